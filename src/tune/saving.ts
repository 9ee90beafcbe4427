/** Decides from a few boots of two copies whether one is measurably faster. */
import { mean, studentT, sumOf } from '../model/stats.ts';

/** Until boots show the machine's noise, one boot is taken to vary by this share, with the weight of three boots. */
const ASSUMED_NOISE = { share: 0.04, degreesOfFreedom: 2 };
/** The chance that a useless change passes one test. It is that small because a trial tests again after every round. */
const CHANCE = 0.003;
/** A smaller saving is not worth a change, even where a quiet machine can show it. */
const LEAST_SHARE = 0.01;
/** Enough for a saving of a tenth where boots vary by 6%. */
const MOST_TRIAL_ROUNDS = 12;

/** The standard deviation of one boot's time, as a share of it. */
export interface BootNoise {
  share: number;
  degreesOfFreedom: number;
}

export interface Saving {
  beforeMs: number;
  afterMs: number;
  /** The standard error of their difference. */
  errorMs: number;
}

/** Each series holds the times of one copy. Pooling them lets every trial learn from the earlier ones. */
export function bootNoiseOf(series: number[][]): BootNoise {
  const logs = series.filter((times) => times.length > 1).map((times) => times.map(Math.log));
  const squares = sumOf(logs, (values) => sumOf(values, (value) => (value - mean(values)) ** 2));
  const degreesOfFreedom = ASSUMED_NOISE.degreesOfFreedom + sumOf(logs, (values) => values.length - 1);
  const assumed = ASSUMED_NOISE.degreesOfFreedom * ASSUMED_NOISE.share ** 2;
  return { share: Math.sqrt((assumed + squares) / degreesOfFreedom), degreesOfFreedom };
}

export function savingOf(before: number[], after: number[], { share }: BootNoise): Saving {
  const errorOf = (times: number[]): number => (share * mean(times)) / Math.sqrt(times.length);
  return { beforeMs: mean(before), afterMs: mean(after), errorMs: Math.hypot(errorOf(before), errorOf(after)) };
}

/** `before` and `after` hold equally many boots. */
export function speedVerdict(before: number[], after: number[], noise: BootNoise): 'faster' | 'not-faster' | 'unsure' {
  const rounds = after.length;
  const gain = Math.log(mean(before) / mean(after));
  const errors = gain / (noise.share * Math.sqrt(2 / rounds));
  if (gain > LEAST_SHARE && errors > studentT(CHANCE, noise.degreesOfFreedom)) return 'faster';
  // The remaining rounds are only spent on a saving that they could still prove.
  const isHopeless = rounds >= 2 && errors <= (rounds - 2) / 4;
  return isHopeless || rounds >= MOST_TRIAL_ROUNDS ? 'not-faster' : 'unsure';
}
