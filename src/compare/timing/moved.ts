import type { SpanKind } from '../../model/span.ts';
import { groupBy, sumOf } from '../../model/stats.ts';
import { type Change, type Nature, natures, sizeOf } from './changes.ts';
import { CPU_MARGIN } from './computing.ts';
import { usual } from './series.ts';
import { type Side, type Sides, totals } from './sides.ts';

/** Where a bean's code runs. Work passes between these freely: the first to need something pays for it. */
const BEAN_CODE = new Set<SpanKind>(['bean', 'product', 'listener', 'smart-initializer', 'lifecycle', 'runner']);

/** The same work does not take exactly the same time in its new place. */
const TOLERANCE: Record<Nature, number> = { cpu: CPU_MARGIN.overUsual, wait: 0.05 };

const BYTES_TOLERANCE = 0.25;

/** Loading and warming up a class may cost this many times the startup's average for one. */
const CLASS_PRICE_RATIO = 2;

/** The spans that lost or gained a noticeable amount, and the cost that moved. */
export interface Moved {
  ms: number;
  from: Change[];
  to: Change[];
}

/** Takes the cost that only changed place out of the rises and the falls. */
export function offsetMoved(rises: Change[], falls: Change[], sides: Sides, noticeableMs: number): Moved {
  const sizes = new Map([...rises, ...falls].map((change) => [change, sizeOf(change)]));
  const newClasses = classesIn(sides.head) - classesIn(sides.base);
  const classPriceMs = (CLASS_PRICE_RATIO * usual(totals(sides.base, 'cpu'))) / (classesIn(sides.base) || 1);
  offsetClassLoading(rises, newClasses, classPriceMs);
  offsetClassLoading(falls, -newClasses, classPriceMs);

  const fallsByFamily = groupBy(falls, familyOf);
  for (const [family, up] of groupBy(rises, familyOf)) {
    for (const nature of natures) {
      // Falls of a millisecond here and there are noise, and must not eat into one real rise.
      const large = (change: Change): boolean => change.ms[nature] >= noticeableMs / 2;
      offset(nature, up.filter(large), (fallsByFamily.get(family) ?? []).filter(large));
    }
    clearLeftovers(up, fallsByFamily.get(family) ?? [], sides);
  }

  const movedMs = (change: Change): number => (sizes.get(change) ?? 0) - sizeOf(change);
  const noticeable = (change: Change): boolean => movedMs(change) >= noticeableMs;
  // A span that is slower all the same has a finding of its own.
  const to = rises.filter((change) => noticeable(change) && sizeOf(change) < noticeableMs);
  return { ms: sumOf(to, movedMs), from: falls.filter(noticeable), to };
}

/** A class is loaded once, by whichever span needs it first. Only what the startup loads on top is new cost. */
function offsetClassLoading(changes: Change[], newClasses: number, classPriceMs: number): void {
  const gained = sumOf(changes, (change) => change.allClasses);
  const movedShare = Math.min(1, 1 - newClasses / gained);
  if (!(movedShare > 0)) return;
  for (const change of changes.filter(({ allClasses }) => allClasses > 0)) {
    const loadingShare = Math.min(1, (change.allClasses * classPriceMs) / change.ms.cpu);
    shrink(change, 'cpu', 1 - movedShare * loadingShare);
  }
}

/**
 * Work that moved meets a colder or warmer compiler. Where the allocation only changed place, what is left of a span's
 * change has nothing but the clock behind it, and must clear the clock's margin.
 */
function clearLeftovers(up: Change[], down: Change[], { base, head }: Sides): void {
  const sides = [
    { changes: up, side: head, opposite: down },
    { changes: down, side: base, opposite: up },
  ];
  const bytesIn = (changes: Change[]): number => sumOf(changes, ({ bytes }) => bytes);
  for (const { changes, side, opposite } of sides) {
    if (bytesIn(changes) > bytesIn(opposite) * (1 + BYTES_TOLERANCE)) continue;
    for (const change of changes.filter(({ bytes }) => bytes > 0)) {
      const explainedMs = usual(side.table.get(change.key)?.cpu ?? []) - change.ms.cpu;
      if (change.ms.cpu < CPU_MARGIN.overUsual * explainedMs) shrink(change, 'cpu', 0);
    }
  }
}

function offset(nature: Nature, up: Change[], down: Change[]): void {
  const sides = [up, down].map((changes) => ({ changes, total: sumOf(changes, (change) => change.ms[nature]) }));
  const common = Math.min(...sides.map(({ total }) => total));
  for (const { changes, total } of sides) {
    const left = total <= common * (1 + TOLERANCE[nature]) ? 0 : 1 - common / total;
    for (const change of changes) shrink(change, nature, left);
  }
}

function classesIn(side: Side): number {
  return usual(totals(side, 'allClasses'));
}

function familyOf({ span }: Change): string {
  return BEAN_CODE.has(span.kind) ? 'bean' : span.kind;
}

function shrink(change: Change, nature: Nature, left: number): void {
  change.ms[nature] *= left;
  change.countedMs[nature] *= left;
  if (nature === 'cpu') change.expectedMs *= left;
}
