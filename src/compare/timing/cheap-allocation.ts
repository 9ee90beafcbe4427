/**
 * A Boot upgrade can change the allocation of nearly every span at once. As far as the count of loaded classes does
 * not follow, such bytes stand for far less time than a span's others.
 */

import { bootAtLeast } from '../../model/boot-version.ts';
import { median, sumOf } from '../../model/stats.ts';
import { type Series, type SpanTable, usual } from './series.ts';
import { CALIBRATION, CPU, GROUPS } from './tuning.ts';

/** The head's table, with the `work` of each span whose allocation moved along with all the others. */
export function discountCheapAllocation(head: SpanTable, base: SpanTable, bootVersions: [string, string]): SpanTable {
  const pairs = [...base].flatMap(([key, before]): Pair[] => {
    const now = head.get(key);
    return now ? [{ before, now }] : [];
  });
  const shifts = pairs.filter(({ before }) => usual(before.cpu) >= CALIBRATION.shortestSampleMs).map(shiftOf);
  if (shifts.length < CALIBRATION.fewestSamples) return head;
  const figure = classFigureOf(pairs);
  // A span that gains or loses a whole library says nothing about the others.
  const standsAlone = ({ before, now }: Pair): boolean =>
    Math.abs(usual(now[figure]) - usual(before[figure])) >= GROUPS.pervasiveClasses;
  const ofClasses = classShiftOf(
    pairs.filter((pair) => !standsAlone(pair)),
    figure,
  );
  const reach = CPU.commonAllocation.reach * (median(shifts) - ofClasses);
  const weight = changesLauncher(bootVersions) ? 0 : CPU.commonAllocation.weight;
  const discounted = (now: Series, before: Series | undefined): Series => {
    if (!before) return now;
    const pair = { before, now };
    const common = upTo(shiftOf(pair) - (standsAlone(pair) ? classShiftOf([pair], figure) : ofClasses), reach);
    const factor = Math.exp(-common * (1 - weight));
    return { ...now, work: now.bytes.map((bytes) => bytes * factor) };
  };
  return new Map([...head].map(([key, now]) => [key, discounted(now, base.get(key))]));
}

type ClassFigure = 'classes' | 'allClasses';

/** A span that both builds have. */
interface Pair {
  before: Series;
  now: Series;
}

/** Boot 3.2 rewrote the reading of nested jars. It allocates far less for each class, and takes no less time. */
function changesLauncher([before, now]: [string, string]): boolean {
  return bootAtLeast(before, 3, 2) !== bootAtLeast(now, 3, 2);
}

/** The value, kept between 0 and a bound of either sign. */
function upTo(value: number, bound: number): number {
  return Math.min(Math.max(value, Math.min(0, bound)), Math.max(0, bound));
}

/** The JDK's and generated classes count if both builds recorded them. */
function classFigureOf(pairs: readonly Pair[]): ClassFigure {
  const hasOthers = (side: keyof Pair): boolean =>
    pairs.some((pair) => usual(pair[side].allClasses) > usual(pair[side].classes));
  return hasOthers('before') && hasOthers('now') ? 'allClasses' : 'classes';
}

/** The logarithm of the ratio of the loaded classes. */
function classShiftOf(pairs: readonly Pair[], figure: ClassFigure): number {
  const sum = (side: keyof Pair): number => sumOf(pairs, (pair) => usual(pair[side][figure])) || 1;
  return Math.log(sum('now') / sum('before'));
}

/** The logarithm of the ratio of the allocations. */
function shiftOf({ before, now }: Pair): number {
  return Math.log((usual(now.bytes) + CPU.bytesMargin.floor) / (usual(before.bytes) + CPU.bytesMargin.floor));
}
