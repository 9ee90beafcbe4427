import { bootOnce } from '../measure/boot.ts';
import type { Launch, Progress } from '../model/launch.ts';
import { defaultLimits, type TimingLimits } from '../model/limits.ts';
import type { Measurement } from '../model/measurement.ts';
import { formatDuration } from '../model/text.ts';
import { canAfford, MOST_BOOTS, withBoot } from './boots.ts';

interface MeasureOptions {
  /** Unset: five, or as many as the boot budget allows. */
  runs?: number;
  limits?: TimingLimits;
  progress?: Progress;
}

/** Boots the service for a baseline. It stops at a boot that fails. */
export async function measureService(launch: Launch, options: MeasureOptions = {}): Promise<Measurement> {
  const { runs, limits = defaultLimits, progress } = options;
  const boot = booter(launch, launch.name, progress);
  let measurement = await boot();
  const wantsMore = ({ boots }: Measurement): boolean =>
    runs === undefined ? boots.length < MOST_BOOTS && canAfford(measurement, limits) : boots.length < runs;
  while (!measurement.failure && wantsMore(measurement)) measurement = withBoot(measurement, await boot());
  return measurement;
}

/** A function that boots the service once, and says so. Only its first boot has the wiring. */
export function booter(launch: Launch, label: string, progress: Progress = () => {}): () => Promise<Measurement> {
  let count = 0;
  return async () => {
    const prefix = `${label}, boot ${++count}`;
    progress(`${prefix}: starting`);
    const measurement = await bootOnce(launch, {
      progress: (line) => progress(`${prefix}: ${line}`),
      wiring: count === 1,
    });
    const took = formatDuration(measurement.boots[0]?.wallMs ?? 0);
    progress(`${prefix}: ${measurement.failure ? 'failed after' : 'ready in'} ${took}`);
    return measurement;
  };
}
