import { worthSampling } from '../advise/slow-lines.ts';
import { compareTiming } from '../compare/timing/index.ts';
import { profileOf, samplingFlags } from '../measure/profile.ts';
import type { Launch, Progress } from '../model/launch.ts';
import type { TimingLimits } from '../model/limits.ts';
import type { Measurement } from '../model/measurement.ts';
import type { Profile } from '../model/profile.ts';
import { groupBy, sumOf } from '../model/stats.ts';
import { recordingBooter } from './measure-service.ts';
import type { Booter, MeasuredSides } from './settle.ts';

/** What one sample is assumed to cost the boot: a stop of all threads, and the walk of one stack. */
const PAUSE_MS = 0.5;
/** Keeps the assumed cost at 2% of any bean and of the whole boot. */
const SHORTEST_INTERVAL_MS = 25;
/** The slowdown must be this many times the assumed cost of all samples... */
const DWARFS = 10;
/** ...and still get this many of them. */
const SAMPLES_FOR_A_SLOWDOWN = 50;
/** With fewer, which line a bean's samples show is chance. */
const SAMPLES_FOR_A_LINE = 5;

/** How often a timed boot can be sampled without blurring a slowdown; nothing when it is too small for that. */
export function samplingIntervalMs(slowdownMs: number, bootMs: number): number | undefined {
  const interval = Math.ceil(Math.max(SHORTEST_INTERVAL_MS, (DWARFS * PAUSE_MS * bootMs) / slowdownMs));
  return slowdownMs >= interval * SAMPLES_FOR_A_SLOWDOWN ? interval : undefined;
}

/** The largest slowdown, confirmed or not, that stack samples would explain. */
function largestSlowdownMs({ base, head }: MeasuredSides, limits: TimingLimits): number {
  const explainable = compareTiming(base, head, { limits }).findings.filter(
    (finding) => finding.kind === 'slower' && worthSampling([{ ...finding, level: 'warn' }], head, true),
  );
  return Math.max(0, ...explainable.map(({ evidence }) => evidence.timing?.deltaMs ?? 0));
}

export interface SamplingBooter {
  boot: Booter;
  /** Set once a confirming boot has taken the samples, so that no extra boot is needed. */
  profile?: Profile;
}

/** Boots the head, and takes the stack samples in a confirming boot when the slowdown dwarfs what they cost. */
export function samplingBooter(
  launch: Launch,
  label: string,
  limits: TimingLimits,
  progress?: Progress,
): SamplingBooter {
  const record = recordingBooter(launch, label, progress);
  const booter: SamplingBooter = {
    async boot(soFar) {
      const interval = soFar && !booter.profile && intervalFor(soFar, limits);
      if (!interval) return (await record()).measurement;
      const recorded = await record(samplingFlags(interval), ', with stack sampling');
      const profile = profileOf(recorded, soFar.head);
      booter.profile = profile && withoutChanceSamples(profile, interval);
      return recorded.measurement;
    },
  };
  return booter;
}

function intervalFor(sides: MeasuredSides, limits: TimingLimits): number | undefined {
  return samplingIntervalMs(largestSlowdownMs(sides, limits), lastBootMs(sides.head));
}

function lastBootMs({ boots }: Measurement): number {
  return boots.at(-1)?.wallMs ?? 0;
}

function withoutChanceSamples(profile: Profile, intervalMs: number): Profile {
  const bySpan = [...groupBy(profile.stacks, ({ span }) => span).values()];
  const isSampledEnough = (stacks: Profile['stacks']): boolean =>
    sumOf(stacks, ({ ms }) => ms) >= SAMPLES_FOR_A_LINE * intervalMs;
  return { ...profile, stacks: bySpan.filter(isSampledEnough).flat() };
}
