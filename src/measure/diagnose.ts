import { BootgateError } from '../model/errors.ts';
import type { Failure, Frame, Measurement } from '../model/measurement.ts';
import type { FailureRecord } from '../model/recording.ts';
import { spanKey } from '../model/span.ts';
import { attachError, ranWithoutAgent } from './attach.ts';
import { describeExit } from './child.ts';
import { insistedOnCache } from './class-cache.ts';
import { failureCause } from './failure-cause.ts';
import { lastLines, mainThreadDump, uncaughtClass } from './log.ts';
import type { Ending } from './watch.ts';

const FRAMEWORK =
  /^(javax?|jakarta|jdk|sun|com\.sun|kotlinx?|reactor|io\.netty|com\.zaxxer|com\.mysql|com\.fasterxml|ch\.qos|liquibase|bootgate|org\.(springframework(?!\.samples)|apache|hibernate|eclipse|postgresql|h2|flywaydb|aspectj))\./;

/** Nothing for a valid boot, else the failure. Throws when the service is not to blame. */
export function diagnose(ending: Ending): Failure | undefined {
  const { recording, log } = ending;
  if (recording.end?.reason === 'ready' || isFinishedJob(ending)) return undefined;
  refuseIfNotStarted(ending);
  refuseIfDiskFull(ending);

  const causes = recording.failure?.causes ?? [];
  const stack = causes.length > 0 ? causes.toReversed().flatMap((cause) => cause.frames) : (recording.end?.stack ?? []);
  const open = recording.failure ? [] : recording.open;
  const innermost = open.at(-1);
  return {
    ...failureCause(ending),
    exceptionClass: causes.at(-1)?.class ?? uncaughtClass(log),
    bean: recording.failure?.bean ?? open.findLast((span) => span.kind === 'bean')?.name,
    frame: stack.find((frame) => !FRAMEWORK.test(frame.class) && !frame.class.includes('$$')),
    openSpan: innermost && spanKey({ ...innermost, context: '' }),
    sensitive: {
      analysis: analysisOf(recording.failure),
      stack: causes.length > 0 ? traceOf(causes) : framesOf(stack, 40) || mainThreadDump(log),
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
  return exit?.code === 0 && !recording.failure && recording.end?.reason === 'shutdown' && recording.hasStarted;
}

function refuseIfNotStarted({ launch, recording, exit, log }: Ending): void {
  const tooOld = /UnsupportedClassVersionError.*?class file version (\d+).*?up to (\d+)/.exec(recording.thrown ?? log);
  if (tooOld && (recording.failure || !recording.start)) {
    const [needed, present] = [Number(tooOld[1]) - 44, Number(tooOld[2]) - 44];
    throw new BootgateError(
      `The JDK is too old: the service needs Java ${needed}, and this is Java ${present}. Choose a newer one with --java or JAVA_HOME.`,
    );
  }
  if (recording.start) return;

  const unrecorded = attachError(log) ?? ranWithoutAgent(launch, log);
  if (unrecorded) throw new BootgateError(`The agent cannot measure this service: ${unrecorded}`);
  if (insistedOnCache(log)) return;

  const refuse = (message: string): BootgateError => new BootgateError(`${message}\n${lastLines(log, 20)}`.trim());
  if (
    /Could not create the Java Virtual Machine|Error occurred during initialization of|^Error: .*(jarfile|open file)/m.test(
      log,
    )
  ) {
    throw refuse('The JVM did not start. Check the JVM arguments and the JDK.');
  }
  // A Boot archive's main method, or one that throws, is the service's own code.
  if ('jar' in launch.target || uncaughtClass(log)) return;
  throw refuse(
    `The command ${exit ? describeExit(exit) : `ran for ${launch.timeoutSeconds} s`} without calling SpringApplication.run. It must start a Spring Boot service on this machine, and pass JAVA_TOOL_OPTIONS on to it.`,
  );
}

/** The service's own temporary folder need not be Bootgate's, and a web server writes there as it starts. */
function refuseIfDiskFull({ recording }: Ending): void {
  if (!/No space left on device|Disk quota exceeded/.test(recording.thrown ?? '')) return;
  throw new BootgateError(
    `A disk was full while the service started, so nothing was judged. Free some space where the service writes.\n${recording.thrown}`,
  );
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
