/** How the agent gets into the JVM, and why it sometimes cannot. */
import type { Launch } from '../model/launch.ts';
import type { Recording } from './recording.ts';

/**
 * Both flags load the same library. `-javaagent` also adds the module `java.instrument`, which costs the JVM its
 * archived module graph and any AOT cache. Without it, a JVM that starts from the module path cannot load an agent,
 * and a command may start one, if only `keytool`.
 */
export type AgentOption = '-agentlib:instrument=' | '-javaagent:';

/** What the agent prints when it has no recording to say it in. */
const NOTHING_RECORDED = /bootgate: (nothing is recorded.*)/;
const NO_INSTRUMENT_MODULE =
  /Could not find agent library instrument|Module java\.instrument not found|find class on InstrumentationImpl failed/;
const WRITES_A_CACHE = /dumping does not support native JVMTI agent|Must enable AllowArchivingWithJavaAgent/;
const MODULE_ADDED = /jdk\.module\.addmods.*java\.instrument/;
/** Boot prints these from inside `SpringApplication.run`, where the agent has long written its first record. */
const BOOT_RUNS = /:: Spring Boot ::|Starting \S+ .*with PID \d+|Started \S+ in [\d.]+ seconds/;

/** The options to try in turn. The first comes again when the second does not work either. */
export function agentOptionsFor(target: Launch['target']): [AgentOption, ...AgentOption[]] {
  return 'jar' in target ? ['-agentlib:instrument='] : ['-javaagent:', '-agentlib:instrument=', '-javaagent:'];
}

/** Whether this way of attaching is what keeps the service from starting as it is deployed. */
export function isInTheWay(option: AgentOption, { start }: Recording, log: string): boolean {
  if (option === '-agentlib:instrument=') return NO_INSTRUMENT_MODULE.test(log);
  const cache = start?.classCache;
  if (cache) return cache.kind === 'aot' && cache.exists && !cache.off && cache.mapped === false;
  return !start && MODULE_ADDED.test(log) && /Error occurred during initialization of VM/.test(log);
}

/** What the agent or the JVM said against a recording. */
export function attachError(log: string): string | undefined {
  if (NO_INSTRUMENT_MODULE.test(log)) {
    return "this Java runtime lacks the module java.instrument. Add it, java.management and jdk.management to jlink's --add-modules, or choose a full JDK with --java.";
  }
  if (WRITES_A_CACHE.test(log)) {
    return 'a JVM that writes a CDS archive takes no agent. Do the training run first, in a step of its own or in before-boot, and start the service with -XX:SharedArchiveFile alone.';
  }
  return NOTHING_RECORDED.exec(log)?.[1];
}

/** Why there is no recording, when the log shows Spring Boot at work. */
export function ranWithoutAgent({ target }: Launch, log: string): string | undefined {
  if (!BOOT_RUNS.test(log)) return undefined;
  return 'jar' in target
    ? 'Spring Boot started without the agent. If --java names a wrapper, have it pass all of its arguments on to the JVM.'
    : 'Spring Boot started without the agent. The command must start a JVM on this machine, not in a container, and must add to JAVA_TOOL_OPTIONS and not replace it.';
}
