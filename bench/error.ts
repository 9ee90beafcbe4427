import { mean, sumOf } from '../src/model/stats.ts';

/** Of the samples' mean. */
export function standardError(samples: number[]): number {
  const middle = mean(samples);
  return Math.sqrt(sumOf(samples, (value) => (value - middle) ** 2) / (samples.length - 1) / samples.length);
}
