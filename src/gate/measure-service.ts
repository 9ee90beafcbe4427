import { type RecordedBoot, recordBoot } from '../measure/boot.ts';
import type { Launch, Progress } from '../model/launch.ts';
import { defaultLimits, type TimingLimits } from '../model/limits.ts';
import type { Measurement } from '../model/measurement.ts';
import { formatDuration } from '../model/text.ts';
import { canAfford, MOST_BOOTS, withBoot } from './boots.ts';
import { measureDry, unlessBlocked, withDryProfiles } from './dry-boots.ts';
import { withFingerprint } from './unchanged.ts';

interface MeasureOptions {
  /** Unset: five, or as many as the boot budget allows. */
  runs?: number;
  limits?: TimingLimits;
  progress?: Progress;
}

/** Boots the service for a baseline. It stops at a boot that fails. */
export function measureService(launch: Launch, options: MeasureOptions = {}): Promise<Measurement> {
  return withFingerprint(launch, (watched) => bootRepeatedly(watched, options));
}

async function bootRepeatedly(launch: Launch, options: MeasureOptions): Promise<Measurement> {
  const { runs, limits = defaultLimits, progress } = options;
  if (launch.dry) return unlessBlocked(await measureDry(launch, progress));
  const boot = booter(launch, launch.name, progress);
  let measurement = await boot();
  const wantsMore = ({ boots }: Measurement): boolean =>
    runs === undefined ? boots.length < MOST_BOOTS && canAfford(measurement, limits) : boots.length < runs;
  while (!measurement.failure && wantsMore(measurement)) measurement = withBoot(measurement, await boot());
  return withDryProfiles(measurement, launch, progress);
}

/** A function that boots the service once, and says so. Only its first boot has the wiring. */
export function booter(launch: Launch, label: string, progress?: Progress): () => Promise<Measurement> {
  const record = recordingBooter(launch, label, progress);
  return async () => (await record()).measurement;
}

/** As `booter`, for a caller that steers the agent, remarks on it, and reads what else it recorded. */
export function recordingBooter(
  launch: Launch,
  label: string,
  progress: Progress = () => {},
): (agentFlags?: string[], remark?: string) => Promise<RecordedBoot> {
  let count = 0;
  return async (agentFlags, remark = '') => {
    const prefix = `${label}, boot ${++count}`;
    progress(`${prefix}: starting${remark}`);
    const recorded = await recordBoot(launch, {
      agentFlags,
      progress: (line) => progress(`${prefix}: ${line}`),
      wiring: count === 1,
      state: !launch.skipsState,
    });
    const { boots, failure } = recorded.measurement;
    progress(`${prefix}: ${failure ? 'failed after' : 'ready in'} ${formatDuration(boots[0]?.wallMs ?? 0)}`);
    return recorded;
  };
}
