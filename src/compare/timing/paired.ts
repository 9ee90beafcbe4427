/** In a paired run both builds boot on one machine, so a difference in the whole boot's CPU time is the change's. */
import { mean, standardDeviation, studentT } from '../../model/stats.ts';
import type { CalibratedBuild, Calibration } from './calibrate.ts';
import { totals } from './series.ts';
import { INTERVAL, PAIRED } from './tuning.ts';

/** The head's figure over the base's, with its confidence interval. */
export interface PairedRatio {
  ratio: number;
  low: number;
  high: number;
}

/** What calibration takes for a slower machine: a change that slows every span alike. */
export function ratioOfFactors({ base, head }: Calibration): PairedRatio {
  return ratioOf(base.factors, head.factors);
}

export function ratioOfCpuTimes({ base, head }: Calibration): PairedRatio {
  return ratioOf(measuredCpu(base), measuredCpu(head));
}

/** Each boot's CPU time by the plain clock. */
export function measuredCpu({ boots, measured }: CalibratedBuild): number[] {
  return totals({ boots, table: measured }, 'cpu');
}

/** Whether all of the interval lies beyond the machine's own drift, on either side. */
export function isBeyondDrift({ low, high }: PairedRatio): boolean {
  return low > 1 + PAIRED.drift || high < 1 / (1 + PAIRED.drift);
}

/** One round has no interval, and says nothing. */
function ratioOf(base: readonly number[], head: readonly number[]): PairedRatio {
  const logRatios = head.slice(0, base.length).map((value, round) => Math.log((value || 1) / (base[round] || 1)));
  const rounds = logRatios.length;
  // A few rounds can agree by luck.
  const deviation = Math.max(standardDeviation(logRatios), INTERVAL.floor.bytes);
  const margin = rounds < 2 ? Infinity : (studentT(PAIRED.chance, rounds - 1) * deviation) / Math.sqrt(rounds);
  const centre = mean(logRatios);
  return { ratio: Math.exp(centre), low: Math.exp(centre - margin), high: Math.exp(centre + margin) };
}
