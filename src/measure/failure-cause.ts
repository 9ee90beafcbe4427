import type { Failure } from '../model/measurement.ts';
import { describeExit } from './child.ts';
import { insistedOnCache } from './class-cache.ts';
import { uncaughtClass } from './log.ts';
import type { Ending } from './watch.ts';

type FailureCause = Pick<Failure, 'reason' | 'cause' | 'fix'>;

const REFUSED = /java\.net\.ConnectException|Connection refused/i;

/** A server that is down may also drop the connection or stay silent, as the port of a starting container does. */
const NO_ANSWER = new RegExp(
  [
    'java\\.net\\.NoRouteToHostException',
    'connect(ion attempt)? timed out',
    'The connection attempt failed',
    'Communications link failure',
    'the database system is (starting up|shutting down)',
    'SQL ?State *: 08(001|006|S01)',
  ].join('|'),
  'i',
);

/** The cause and the fix in Bootgate's own words, which are safe to post: they quote nothing from the service. */
export function failureCause(ending: Ending): FailureCause {
  const { recording, exit, log } = ending;
  const { thrown } = recording;
  if (/java\.lang\.OutOfMemoryError/.test(thrown ?? log)) {
    return {
      reason: 'out-of-memory',
      cause: 'The service ran out of memory while it started.',
      fix: 'Load less at startup, or give the JVM more memory, as with --java-arg=-Xmx2g.',
    };
  }
  if (thrown !== undefined) return exceptionCause(thrown, log);
  if (!recording.start && insistedOnCache(log)) {
    return {
      reason: 'exited',
      cause: 'The JVM rejected its CDS archive or AOT cache, and was told not to start without it.',
      fix: 'Repeat the training run with the same jars, JDK and JVM options that the service runs with.',
    };
  }
  if (ending.timedOut) return timeoutCause(ending);
  if (!exit) {
    return {
      reason: 'exited',
      cause: 'The service began to shut down before it was ready, and did not finish.',
      fix: 'Find the call that exits the JVM or closes the context; the stack shows where startup was.',
    };
  }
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

function exceptionCause(thrown: string, log: string): FailureCause {
  if (/PortInUseException|BindException: Address already in use|bind\(\.\.\) failed.*already in use/.test(thrown)) {
    return {
      reason: 'port-taken',
      cause: 'The port that the service listens on is taken.',
      fix: 'Stop what holds the port, or pass the service argument --server.port=0.',
    };
  }
  // Hibernate only logs the refusal, and then fails for want of a dialect.
  const swallowed = /Unable to determine Dialect|DialectResolutionInfo cannot be null/.test(thrown);
  if (showsServerDown(swallowed ? log : thrown)) {
    return {
      reason: 'connection-refused',
      cause: 'A database or another server that the service needs refused the connection, or did not answer.',
      fix: 'Start that server first (a service container in a workflow), or choose a profile that does without it. To check the wiring with no server, pass --dry (in the Action, dry: true).',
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

function showsServerDown(text: string): boolean {
  // Drivers word an unknown host like a server that does not answer, but that one is a fault in the settings.
  return REFUSED.test(text) || (NO_ANSWER.test(text) && !text.includes('java.net.UnknownHostException'));
}

function timeoutCause({ launch, recording }: Ending): FailureCause {
  if (recording.open.some((span) => span.kind === 'runner')) {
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
