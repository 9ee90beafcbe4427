import { z } from 'zod';
import { isWithin } from '../model/java-names.ts';
import type { Launch, Progress } from '../model/launch.ts';
import { frameSchema, type Measurement } from '../model/measurement.ts';
import { ownJarPackages, withOwnership } from '../model/ownership.ts';
import type { Profile, SampledFrame } from '../model/profile.ts';
import { activityOf } from './activity.ts';
import { type RecordedBoot, recordBoot } from './boot.ts';

const recordSchema = z.object({
  /** `root` is the URL of the class's jar or directory, and empty for a generated class. */
  frames: z.array(frameSchema.extend({ root: z.string() })),
  stacks: z.array(z.object({ span: z.number(), blocked: z.boolean(), ms: z.number(), frames: z.array(z.number()) })),
});
type RecordedFrame = z.infer<typeof recordSchema>['frames'][number];

const PLATFORM = /^(java|javax|jakarta|jdk|sun|com\.sun|kotlin|bootgate\.agent)\./;
const CLASS_DIRECTORY = /^file:|-INF\/classes!?\/?!?$/;

/** Where a class lies decides, not its name: a service may well live under `org.springframework`. */
function ownerOf(frame: RecordedFrame, mainRoot: string | undefined, ownPackages: string[]): SampledFrame['owner'] {
  if (frame.root === '' || frame.class.includes('$$') || PLATFORM.test(frame.class)) return 'framework';
  if (frame.class.startsWith('org.springframework.boot.loader.')) return 'framework';
  if (frame.root === mainRoot || CLASS_DIRECTORY.test(frame.root)) return 'own';
  if (ownPackages.some((name) => isWithin(frame.class, name))) return 'own';
  return frame.class.startsWith('org.springframework.') ? 'framework' : 'library';
}

/** The JVM flags that have the agent sample the startup thread, by default as often as an untimed boot allows. */
export function samplingFlags(intervalMs?: number): string[] {
  return ['-Dbootgate.sample=true', ...(intervalMs ? [`-Dbootgate.sampleMs=${intervalMs}`] : [])];
}

/** One extra boot with stack sampling. If that boot fails, the profile holds what was sampled until then. */
export async function sampleBoot(launch: Launch, progress?: Progress): Promise<Profile> {
  const recorded = await recordBoot(
    { ...launch, noRequests: true },
    {
      agentFlags: samplingFlags(),
      progress: (line) => progress?.(`${launch.name}, sampling: ${line}`),
    },
  );
  const profile = profileOf(recorded, recorded.measurement);
  if (!profile) progress?.('The sampling boot gave no stacks, so no source lines are named.');
  return profile ?? { frames: [], stacks: [] };
}

/** The samples of a boot. `wired` is a measurement of the same build that has the wiring, which tells its own code. */
export function profileOf({ extra, spanKeys }: RecordedBoot, wired: Measurement): Profile | undefined {
  const record = recordSchema.safeParse(extra.find(({ t }) => t === 'samples')).data;
  if (!record) return undefined;

  const mainRoot = record.frames.find((frame) => frame.class === wired.wiring?.mainClass)?.root;
  const ownPackages = ownJarPackages(withOwnership({ head: wired }).head.wiring);
  const frames = record.frames.map((recorded) => {
    const { root: _, ...frame } = recorded;
    return { ...frame, owner: ownerOf(recorded, mainRoot, ownPackages) };
  });
  const stacks = record.stacks.map((stack) => ({
    span: spanKeys.get(stack.span) ?? '',
    frames: stack.frames,
    activity: activityOf(
      stack.frames.flatMap((index) => frames[index] ?? []),
      stack.blocked,
    ),
    ms: stack.ms,
  }));
  return { frames, stacks };
}
