import { hasUnconfirmedState } from '../compare/state/confirm.ts';
import { compareTiming } from '../compare/timing/index.ts';
import type { TimingLimits } from '../model/limits.ts';
import type { Measurement } from '../model/measurement.ts';
import { shuffled } from '../model/random.ts';
import { canAfford, MOST_BOOTS, MOST_PAIRED_BOOTS, withBoot } from './boots.ts';

export interface MeasuredSides {
  base: Measurement;
  head: Measurement;
}

/** Boots once more. From the second boot on, it is told what has been measured so far. */
export type Booter = (soFar?: MeasuredSides) => Promise<Measurement>;

export type Source = Measurement | Booter;

interface SettleOptions {
  limits: TimingLimits;
  /** The fewest boots. */
  runs?: number;
  mostBoots?: number;
  random?: () => number;
}

export interface Settled extends MeasuredSides {
  paired: boolean;
}

/** Boots each side that can be booted once, and again in shuffled turns while something is suspect. */
export async function settle(sources: { base: Source; head: Source }, options: SettleOptions): Promise<Settled> {
  const live = (['base', 'head'] as const).filter((side) => typeof sources[side] === 'function');
  const paired = live.length === 2;
  const { limits, runs = 1, mostBoots = paired ? MOST_PAIRED_BOOTS : MOST_BOOTS, random = Math.random } = options;
  const take = async (source: Source, soFar?: MeasuredSides): Promise<Measurement> =>
    typeof source === 'function' ? source(soFar) : source;
  // The base goes first, so that the head's first boot pays only for its own migrations.
  const sides = { base: await take(sources.base), head: await take(sources.head) };

  const wantsMore = (): boolean => {
    if (live.length === 0 || sides.base.failure || sides.head.failure) return false;
    const booted = live.map((side) => sides[side]);
    if (booted.some(({ boots }) => boots.length < runs)) return true;
    if (!booted.every((side) => side.boots.length < mostBoots && canAfford(side, limits))) return false;
    if (live.includes('head') && hasUnconfirmedState(sides.base, sides.head)) return true;
    return compareTiming(sides.base, sides.head, { limits, paired }).suspect;
  };
  while (wantsMore()) {
    for (const side of shuffled(live, random)) sides[side] = withBoot(sides[side], await take(sources[side], sides));
  }
  return { ...sides, paired };
}
