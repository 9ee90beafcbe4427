/** Stage 3: takes out the cost that only changed place, as when another bean is now the first to need something. */
import type { SpanKind } from '../../model/span.ts';
import { groupBy, sumOf } from '../../model/stats.ts';
import type { CalibratedBuild, Calibration } from './calibrate.ts';
import { byKey, type Nature, natures, type RisesAndFalls, type SpanDelta, scaledBy, sizeOf } from './difference.ts';
import { totals, usual } from './series.ts';
import { CPU, MOVED, WAITING } from './tuning.ts';

/** Where a bean's code runs. Work passes between these freely: the first to need something pays for it. */
const BEAN_CODE = new Set<SpanKind>(['bean', 'product', 'listener', 'smart-initializer', 'lifecycle', 'runner']);

/** The same work does not take exactly the same time in its new place. */
const TOLERANCE: Record<Nature, number> = { cpu: CPU.margin.overUsual, wait: WAITING.jitter };

export interface NetChanges extends RisesAndFalls {
  /** The spans that noticeably lost or gained such cost, each with the amount. */
  moved: { from: SpanDelta[]; to: SpanDelta[] };
}

export function offsetMoved(gross: RisesAndFalls, calibration: Calibration, noticeableMs: number): NetChanges {
  const loaded = withoutMovedClasses(gross, calibration);
  const [risesOf, fallsOf] = [groupBy(loaded.rises, familyOf), groupBy(loaded.falls, familyOf)];
  const families = [...new Set([...risesOf.keys(), ...fallsOf.keys()])].map((family) => {
    const members = { rises: risesOf.get(family) ?? [], falls: fallsOf.get(family) ?? [] };
    const net = natures.reduce<RisesAndFalls>((left, nature) => setAgainst(left, nature, noticeableMs), members);
    return withoutLeftovers(net, calibration);
  });
  const rises = families.flatMap((family) => family.rises);
  const falls = families.flatMap((family) => family.falls);

  const noticeable = (delta: SpanDelta): boolean => sizeOf(delta) >= noticeableMs;
  // A span that is slower all the same has a finding of its own.
  const cleared = rises.filter((rise) => !noticeable(rise));
  const moved = {
    from: takenFrom(gross.falls, falls).filter(noticeable),
    to: takenFrom(gross.rises, cleared).filter(noticeable),
  };
  return { rises, falls, moved };
}

/** What each of the `net` deltas lost on the way from its `gross` one. */
function takenFrom(gross: readonly SpanDelta[], net: readonly SpanDelta[]): SpanDelta[] {
  const before = byKey(gross);
  return net.map((delta) => {
    const { ms } = before.get(delta.key) ?? delta;
    return { ...delta, ms: { cpu: ms.cpu - delta.ms.cpu, wait: ms.wait - delta.ms.wait } };
  });
}

/** The most CPU time that loading one class explains. */
export function classCostMs(base: CalibratedBuild): number {
  return (MOVED.classCostRatio * usual(totals(base, 'cpu'))) / (classesIn(base) || 1);
}

/** A class is loaded once, by whichever span needs it first. Only what the startup loads on top is new cost. */
function withoutMovedClasses({ rises, falls }: RisesAndFalls, { base, head }: Calibration): RisesAndFalls {
  const costMs = classCostMs(base);
  const without = (deltas: readonly SpanDelta[], newClasses: number): readonly SpanDelta[] => {
    const movedShare = Math.min(1, 1 - newClasses / sumOf(deltas, ({ allClasses }) => allClasses));
    if (!(movedShare > 0)) return deltas;
    return deltas.map((delta) => {
      const loadingShare = delta.allClasses > 0 ? Math.min(1, (delta.allClasses * costMs) / delta.ms.cpu) : 0;
      return scaledBy(delta, { cpu: 1 - movedShare * loadingShare });
    });
  };
  const newClasses = classesIn(head) - classesIn(base);
  return { rises: without(rises, newClasses), falls: without(falls, -newClasses) };
}

function setAgainst({ rises, falls }: RisesAndFalls, nature: Nature, noticeableMs: number): RisesAndFalls {
  // Falls of a millisecond here and there are noise, and must not eat into one real rise.
  const isLarge = ({ ms }: SpanDelta): boolean => ms[nature] >= noticeableMs / 2;
  const totalOf = (deltas: readonly SpanDelta[]): number => sumOf(deltas.filter(isLarge), ({ ms }) => ms[nature]);
  const common = Math.min(totalOf(rises), totalOf(falls));
  const rest = (deltas: readonly SpanDelta[]): SpanDelta[] => {
    const total = totalOf(deltas);
    const left = total <= common * (1 + TOLERANCE[nature]) ? 0 : 1 - common / total;
    return deltas.map((delta) => (isLarge(delta) ? scaledBy(delta, { [nature]: left }) : delta));
  };
  return { rises: rest(rises), falls: rest(falls) };
}

/**
 * Work that moved meets a colder or warmer JIT compiler. Where the allocation only changed place, what is left of a
 * span's change has nothing but the clock behind it, and must clear the clock's margin.
 */
function withoutLeftovers({ rises, falls }: RisesAndFalls, { base, head }: Calibration): RisesAndFalls {
  const bytesIn = (deltas: readonly SpanDelta[]): number => sumOf(deltas, ({ bytes }) => bytes);
  const without = (deltas: readonly SpanDelta[], opposite: readonly SpanDelta[], build: CalibratedBuild) => {
    if (bytesIn(deltas) > bytesIn(opposite) * (1 + MOVED.bytesTolerance)) return deltas;
    return deltas.map((delta) => {
      const explainedMs = usual(build.table.get(delta.key)?.cpu ?? []) - delta.ms.cpu;
      const isNoise = delta.bytes > 0 && delta.ms.cpu < CPU.margin.overUsual * explainedMs;
      return isNoise ? scaledBy(delta, { cpu: 0 }) : delta;
    });
  };
  return { rises: without(rises, falls, head), falls: without(falls, rises, base) };
}

function classesIn(build: CalibratedBuild): number {
  return usual(totals(build, 'allClasses'));
}

function familyOf({ span }: SpanDelta): string {
  return BEAN_CODE.has(span.kind) ? 'bean' : span.kind;
}
