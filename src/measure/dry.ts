import { type Dry, profileLabel } from '../model/dry.ts';
import type { Launch, Progress } from '../model/launch.ts';
import type { Measurement } from '../model/measurement.ts';
import type { Span } from '../model/span.ts';
import { recordBoot } from './boot.ts';
import { blockedFailure, refusalsInLog } from './dry-failure.ts';
import { type DryFacts, dryFactsOf } from './dry-record.ts';
import { serviceEnvironment } from './environment.ts';

const DRY_FLAGS = [
  '-Dbootgate.dry=true',
  // Netty's native transports open sockets without the JDK, where the guard sits.
  '-Dio.netty.transport.noNative=true',
  '-Dio.grpc.netty.shaded.io.netty.transport.noNative=true',
  '-Dspring.docker.compose.enabled=false',
  // Production mounts its secrets as files that are not here. The agent notes a file that the jar itself lacks.
  '-Dspring.config.on-not-found=ignore',
  // Both of these only pay off in a boot that goes on.
  '-Dspring.backgroundpreinitializer.ignore=true',
  '-XX:TieredStopAtLevel=1',
];

/** Hooks of these kinds serve a comparison of definitions. The others time what a dry boot never runs. */
const NEEDED_HOOK = /^(wiring|dry|settings):/;
const ACTIVE_PROFILES = /^(--|-D)spring\.profiles\.active=/;

/** The launch with these profiles in place of its own, however those were given. */
export function underProfiles(launch: Launch, profiles: string[]): Launch {
  const others = (args: string[]): string[] => args.filter((arg) => !ACTIVE_PROFILES.test(arg));
  return { ...launch, profiles, javaArgs: others(launch.javaArgs), serviceArgs: others(launch.serviceArgs) };
}

/** Boots the service until every condition is evaluated. The measurement holds no time. */
export async function dryBoot(launch: Launch, progress?: Progress): Promise<Measurement> {
  const agentFlags = [
    ...DRY_FLAGS,
    ...withoutAotCache(launch),
    `-Dbootgate.dry.allow=${(launch.dryAllowedHosts ?? []).join(',')}`,
  ];
  // The reset command is there to change outside state, which a dry boot promises to leave alone.
  const { measurement, extra } = await recordBoot(
    { ...launch, dry: true, beforeBoot: undefined },
    { agentFlags, progress },
  );
  const record = extra.findLast(({ t }) => t === 'dry');
  const facts: DryFacts = record
    ? dryFactsOf(record)
    : { refused: refusalsInLog(measurement.failure), unsatisfied: [] };
  // The message about a broken file or value may quote a placeholder that has nothing to do with it.
  const isExplained = measurement.failure && facts.configuration?.some(({ fault }) => fault !== 'unresolved');
  const blocked = isExplained ? undefined : blockedFailure(measurement, facts.refused, launch.profiles);
  const dry: Dry = {
    profiles: launch.profiles,
    created: createdIn(measurement.boots[0]?.spans ?? []),
    ...facts,
    ...(blocked && { blocked: true }),
  };
  const missingHooks = measurement.missingHooks.filter((hook) => NEEDED_HOOK.test(hook));
  return { ...measurement, boots: [], missingHooks, dry, ...(blocked && { failure: blocked }) };
}

/** How a dry boot is called in progress lines. */
export function dryBootName({ name, profiles }: Launch): string {
  return `${name}, dry boot${profiles.length > 0 ? ` of ${profileLabel(profiles)}` : ''}`;
}

/** That cache loads the JDK's network classes before the agent can guard them. Only JDKs that have it know the flag. */
function withoutAotCache(launch: Launch): string[] {
  const { JAVA_TOOL_OPTIONS, JDK_JAVA_OPTIONS } = serviceEnvironment(launch);
  const command = 'command' in launch.target ? launch.target.command : '';
  const flags = [...launch.javaArgs, command, JAVA_TOOL_OPTIONS, JDK_JAVA_OPTIONS].join(' ');
  return flags.includes('-XX:AOTCache=') ? ['-XX:AOTMode=off'] : [];
}

function createdIn(spans: Span[]): Dry['created'] {
  const forcerOf = (span: Span): string | undefined => {
    let outer = spans[span.parent];
    while (outer && outer.kind !== 'bean' && outer.kind !== 'factory-post-processor') outer = spans[outer.parent];
    return outer?.name;
  };
  const beans = spans.filter(({ kind }) => kind === 'bean');
  const distinct = new Map(beans.toReversed().map((span) => [`${span.context}/${span.name}`, span]));
  return [...distinct.values()]
    .toReversed()
    .map((span) => ({ name: span.name, context: span.context, for: forcerOf(span) }));
}
