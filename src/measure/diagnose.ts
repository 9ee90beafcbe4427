import { BootgateError } from '../model/errors.ts';
import type { Launch } from '../model/launch.ts';
import type { Failure, Frame, Measurement } from '../model/measurement.ts';
import type { FailureRecord } from '../model/recording.ts';
import { spanKey } from '../model/span.ts';
import { describeExit, type Exit } from './child.ts';
import { lastLines } from './log.ts';
import type { Recording } from './recording.ts';

/** How a boot ended. */
export interface Ending {
  launch: Launch;
  recording: Recording;
  /** Set when the process ended by itself. */
  exit?: Exit;
  timedOut: boolean;
  log: string;
}

type Explanation = Pick<Failure, 'reason' | 'cause' | 'fix'>;

const FRAMEWORK =
  /^(javax?|jakarta|jdk|sun|com\.sun|kotlinx?|reactor|io\.netty|com\.zaxxer|com\.mysql|com\.fasterxml|ch\.qos|liquibase|dev\.bootgate|bootgate|org\.(springframework(?!\.samples)|apache|hibernate|eclipse|postgresql|h2|flywaydb|aspectj))\./;

/** Nothing for a valid boot, else the failure. Throws when the service is not to blame. */
export function diagnose(ending: Ending): Failure | undefined {
  const { recording, log } = ending;
  if (recording.end?.reason === 'ready' || isFinishedJob(ending)) return undefined;
  refuseIfNotStarted(ending);

  const causes = recording.failure?.causes ?? [];
  const stack = causes.length > 0 ? causes.toReversed().flatMap((cause) => cause.frames) : (recording.end?.stack ?? []);
  const open = recording.failure ? [] : (recording.end?.open ?? recording.progress?.open ?? []);
  const innermost = open.at(-1);
  return {
    ...explain(ending),
    exceptionClass: causes.at(-1)?.class ?? uncaughtClass(log),
    bean: recording.failure?.bean ?? open.findLast((span) => span.kind === 'bean')?.name,
    frame: stack.find((frame) => !FRAMEWORK.test(frame.class) && !frame.class.includes('$$')),
    openSpan: innermost && spanKey({ ...innermost, context: '' }),
    sensitive: {
      analysis: analysisOf(recording.failure),
      stack: causes.length > 0 ? traceOf(causes) : framesOf(stack, 40),
      log: lastLines(log, 60),
    },
  };
}

/** An exit inside a runner is how a job ends, so only the baseline can tell that it is a fault. */
export function fellShort(base: Measurement, head: Measurement): Failure | undefined {
  const becameReady = ({ boots }: Measurement): boolean => boots.every((boot) => boot.milestones.ready !== undefined);
  if (base.failure || head.failure || head.environment.readyAt !== 'ready') return undefined;
  if (!becameReady(base) || becameReady(head)) return undefined;
  return {
    reason: 'exited',
    cause: 'The service exited while its runners ran, but the baseline became ready.',
    fix: 'Remove the call that exits the JVM from the runner.',
  };
}

function isFinishedJob({ recording, exit }: Ending): boolean {
  return exit?.code === 0 && !recording.failure && recording.end?.reason === 'shutdown' && hasStarted(recording);
}

function hasStarted(recording: Recording): boolean {
  return recording.milestones.some(({ name, context }) => name === 'started' && context === recording.ownContext);
}

function uncaughtClass(log: string): string | undefined {
  return /^Exception in thread "main" ((?:[a-z_][\w$]*\.)+[A-Z][\w$]*)/m.exec(log)?.[1];
}

function refuseIfNotStarted({ launch, recording, exit, log }: Ending): void {
  const messages = recording.failure?.causes.map((cause) => `${cause.class}: ${cause.message}`).join('\n');
  const tooOld = /UnsupportedClassVersionError.*?class file version (\d+).*?up to (\d+)/.exec(messages ?? log);
  if (tooOld && (recording.failure || !recording.start)) {
    const [needed, present] = [Number(tooOld[1]) - 44, Number(tooOld[2]) - 44];
    throw new BootgateError(
      `The JDK is too old: the service needs Java ${needed}, and this is Java ${present}. Choose a newer one with --java or JAVA_HOME.`,
    );
  }
  if (recording.start) return;

  const refuse = (message: string): BootgateError => new BootgateError(`${message}\n${lastLines(log, 20)}`.trim());
  if (
    /Could not create the Java Virtual Machine|Error occurred during initialization of|^Error: .*(jarfile|open file)/m.test(
      log,
    )
  ) {
    throw refuse('The JVM did not start. Check the JVM arguments and the JDK.');
  }
  const unrecorded = /^bootgate: (.*)$/m.exec(log);
  if (unrecorded) throw refuse('The agent could not record. Check that the temporary directory is writable.');
  // A Boot archive's main method, or one that throws, is the service's own code.
  if ('jar' in launch.target || uncaughtClass(log)) return;
  throw refuse(
    `The command ${exit ? describeExit(exit) : `ran for ${launch.timeoutSeconds} s`} without calling SpringApplication.run. It must start a Spring Boot service on this machine, and pass JAVA_TOOL_OPTIONS on to it.`,
  );
}

function explain(ending: Ending): Explanation {
  const { recording, exit, log } = ending;
  const thrown = recording.failure?.causes.map((cause) => `${cause.class}: ${cause.message}`).join('\n');
  if (/java\.lang\.OutOfMemoryError/.test(thrown ?? log)) {
    return {
      reason: 'out-of-memory',
      cause: 'The service ran out of memory while it started.',
      fix: 'Load less at startup, or give the JVM more memory, as with --java-arg=-Xmx2g.',
    };
  }
  if (thrown !== undefined) return explainException(thrown, log);
  if (ending.timedOut || !exit) return explainTimeout(ending);
  // A shell reports its child's signal as 128 plus the signal's number.
  if (exit.signal || [130, 137, 143].includes(exit.code ?? 0)) {
    return {
      reason: 'killed',
      cause: `The service was killed while it started (${exit.signal ?? `exit code ${exit.code}`}).`,
      fix: "Find what sent the signal. SIGKILL usually means that the machine ran out of memory: lower the JVM's -Xmx.",
    };
  }
  if (!recording.start) {
    return {
      reason: uncaughtClass(log) ? 'exception' : 'exited',
      cause: `The service ${describeExit(exit)} before it called SpringApplication.run.`,
      fix: 'Check what its main method does first; the end of its log may say why.',
    };
  }
  return {
    reason: 'exited',
    cause: `The service ${describeExit(exit)} before it was ready.`,
    fix: recording.end
      ? 'Find the call that exits the JVM; the stack shows where startup was.'
      : 'The JVM halted or crashed: look for Runtime.halt, spring.context.exit or an hs_err file.',
  };
}

function explainException(thrown: string, log: string): Explanation {
  if (/PortInUseException|BindException: Address already in use|bind\(\.\.\) failed.*already in use/.test(thrown)) {
    return {
      reason: 'port-taken',
      cause: 'The port that the service listens on is taken.',
      fix: 'Stop what holds the port, or pass the service argument --server.port=0.',
    };
  }
  // Hibernate only logs the refusal, and then fails for want of a dialect.
  const swallowed = /Unable to determine Dialect|DialectResolutionInfo cannot be null/.test(thrown);
  if (/java\.net\.ConnectException|Connection refused/.test(swallowed ? log : thrown)) {
    return {
      reason: 'connection-refused',
      cause: 'A database or another server that the service needs refused the connection.',
      fix: 'Start that server first (a service container in a workflow), or choose a profile that does without it.',
    };
  }
  return {
    reason: 'exception',
    cause: 'The service threw an exception while it started.',
    fix: /InaccessibleObjectException.*java\.lang/.test(thrown)
      ? 'This JDK is newer than the service expects. Choose an older one, or pass --java-arg=--add-opens=java.base/java.lang=ALL-UNNAMED.'
      : 'Correct what the failure analysis and the end of the log point to.',
  };
}

function explainTimeout({ launch, recording }: Ending): Explanation {
  const open = recording.end?.open ?? recording.progress?.open ?? [];
  if (open.some((span) => span.kind === 'runner')) {
    return {
      reason: 'timeout',
      cause: `The service started, but a runner had not returned after ${launch.timeoutSeconds} s.`,
      fix: 'If the runner is meant to run for ever, pass --ready-at started. If it is only slow, raise --timeout.',
    };
  }
  return {
    reason: 'timeout',
    cause: `The service ${recording.start ? 'was not ready' : 'had not called SpringApplication.run'} after ${launch.timeoutSeconds} s.`,
    fix: 'If it hangs, the stack shows what it waits for. If it is only slow, raise --timeout.',
  };
}

function analysisOf(failure: FailureRecord | undefined): string {
  if (failure?.description)
    return [failure.description, failure.action]
      .filter(Boolean)
      .map((part) => part?.trim())
      .join('\n\n');
  const root = failure?.causes.at(-1);
  return root ? `${root.class}: ${root.message}` : '';
}

function traceOf(causes: FailureRecord['causes']): string {
  const shown = (index: number): number => (index === causes.length - 1 ? 25 : 3);
  return causes
    .map((cause, index) => `${cause.class}: ${cause.message}\n${framesOf(cause.frames, shown(index))}`)
    .join('\nCaused by: ');
}

function framesOf(frames: Frame[], count: number): string {
  const place = ({ file = 'Unknown Source', line }: Frame): string => (line ? `${file}:${line}` : file);
  return frames
    .slice(0, count)
    .map((frame) => `    at ${frame.class}.${frame.method}(${place(frame)})`)
    .join('\n');
}
