import type { SpanKind } from '../../model/span.ts';
import { sumOf } from '../../model/stats.ts';
import { type Change, type Nature, natures } from './changes.ts';
import { CPU_MARGIN } from './computing.ts';

/** Where a bean's code runs. Work passes between these freely: the first to need something pays for it. */
const BEAN_CODE = new Set<SpanKind>(['bean', 'product', 'listener', 'smart-initializer', 'lifecycle', 'runner']);

/** The same work does not take exactly the same time in its new place. */
const TOLERANCE: Record<Nature, number> = { cpu: CPU_MARGIN, wait: 0.05 };

export interface Moved {
  ms: number;
  from: Change[];
  to: Change[];
}

/** Takes the cost that only changed place out of the rises and the falls. */
export function offsetMoved(rises: Change[], falls: Change[], noticeableMs: number): Moved {
  const moved = { ms: 0, from: new Set<Change>(), to: new Set<Change>() };
  const offset = (nature: Nature, up: Change[], down: Change[], share = 1): void => {
    const gained = sumOf(up, (change) => change.ms[nature]);
    const lost = sumOf(down, (change) => change.ms[nature]);
    const common = Math.min(gained, lost);
    if (common <= 0) return;
    moved.ms += common * share;
    const reach = common * share * (1 + TOLERANCE[nature]);
    for (const [changes, total, seen] of [
      [up, gained, moved.to],
      [down, lost, moved.from],
    ] as const) {
      // What is left after a real difference keeps its full size.
      const left = total <= reach ? 0 : 1 - (common * share) / total;
      for (const change of changes) {
        if (change.ms[nature] * (1 - left) >= noticeableMs) seen.add(change);
        shrink(change, nature, left);
      }
    }
  };

  offsetClassLoading(rises, falls, offset);
  for (const family of new Set(rises.map(familyOf))) {
    const related = (change: Change): boolean => familyOf(change) === family;
    // Falls of a millisecond here and there are noise, and must not eat into one real rise.
    for (const nature of natures) {
      const large = (change: Change): boolean => related(change) && change.ms[nature] >= noticeableMs / 2;
      offset(nature, rises.filter(large), falls.filter(large));
    }
  }
  return { ms: moved.ms, from: [...moved.from], to: [...moved.to] };
}

/** A class is loaded once, by whichever span needs it first, so those that load more are set against those that load fewer. */
function offsetClassLoading(
  rises: Change[],
  falls: Change[],
  offset: (nature: Nature, up: Change[], down: Change[], share: number) => void,
): void {
  const [up, down] = [rises.filter(loadsClasses), falls.filter(loadsClasses)];
  offset('cpu', up, down, 1);
}

function loadsClasses({ classes }: Change): boolean {
  return classes > 0;
}

function familyOf({ span }: Change): string {
  return BEAN_CODE.has(span.kind) ? 'bean' : span.kind;
}

function shrink(change: Change, nature: Nature, left: number): void {
  change.ms[nature] *= left;
  change.countedMs[nature] *= left;
  if (nature === 'cpu') change.expectedMs *= left;
}
