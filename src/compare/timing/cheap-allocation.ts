/**
 * A Boot upgrade can change the allocation of nearly every span at once while the same classes are loaded. Such bytes
 * stand for far less time than a span's others.
 */
import { median, sumOf } from '../../model/stats.ts';
import { type Series, type SpanTable, usual } from './series.ts';
import { CALIBRATION, CPU } from './tuning.ts';

/** The head's table, with the `work` of each span whose allocation moved along with all the others. */
export function discountCheapAllocation(head: SpanTable, base: SpanTable): SpanTable {
  const shifts = [...base].flatMap(([key, before]) => {
    const now = head.get(key);
    return now && usual(before.cpu) >= CALIBRATION.shortestSampleMs ? [shiftOf(before, now)] : [];
  });
  if (shifts.length < CALIBRATION.fewestSamples) return head;
  // As far as the count of classes moved the same way, the work is real.
  const shift = median(shifts);
  const reach =
    CPU.commonAllocation.reach * (shift - upTo(Math.log(classPathClassesIn(head) / classPathClassesIn(base)), shift));
  const discounted = (now: Series, before: Series | undefined): Series => {
    if (!before) return now;
    const common = upTo(shiftOf(before, now), reach);
    const factor = Math.exp(-common * (1 - CPU.commonAllocation.weight));
    return { ...now, work: now.bytes.map((bytes) => bytes * factor) };
  };
  return new Map([...head].map(([key, now]) => [key, discounted(now, base.get(key))]));
}

/** The value, kept between 0 and a bound of either sign. */
function upTo(value: number, bound: number): number {
  return Math.min(Math.max(value, Math.min(0, bound)), Math.max(0, bound));
}

function classPathClassesIn(table: SpanTable): number {
  return sumOf([...table.values()], ({ classes }) => usual(classes)) || 1;
}

/** The logarithm of the ratio of the allocations. */
function shiftOf(before: Series, now: Series): number {
  return Math.log((usual(now.bytes) + CPU.bytesMargin.floor) / (usual(before.bytes) + CPU.bytesMargin.floor));
}
