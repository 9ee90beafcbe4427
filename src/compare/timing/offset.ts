/** Stage 3: takes out the cost that only changed place, as when another bean is now the first to need something. */
import type { SpanKind } from '../../model/span.ts';
import { groupBy, sumOf } from '../../model/stats.ts';
import type { CalibratedBuild, Calibration } from './calibrate.ts';
import { byKey, type Nature, natures, type RisesAndFalls, type SpanDelta, scaledBy, sizeOf } from './difference.ts';
import { totals, usual } from './series.ts';
import { CPU, GROUPS, MOVED, WAITING } from './tuning.ts';

/** Where a bean's code runs. Work passes between these freely: the first to need something pays for it. */
const BEAN_CODE = new Set<SpanKind>(['bean', 'product', 'listener', 'smart-initializer', 'lifecycle', 'runner']);

/** The same work does not take exactly the same time in its new place. */
const TOLERANCE: Record<Nature, number> = { cpu: CPU.margin.overUsual, wait: WAITING.jitter };

export interface NetChanges extends RisesAndFalls {
  /** The spans that noticeably lost or gained such cost, each with the amount. */
  moved: { from: SpanDelta[]; to: SpanDelta[] };
  /** What the work that moved takes longer in its new place; negative for shorter. */
  movedChangeMs: number;
}

export function offsetMoved(gross: RisesAndFalls, calibration: Calibration, noticeableMs: number): NetChanges {
  const loaded = withoutMovedClasses(gross, calibration);
  const [risesOf, fallsOf] = [groupBy(loaded.rises, familyOf), groupBy(loaded.falls, familyOf)];
  const families = [...new Set([...risesOf.keys(), ...fallsOf.keys()])].map((family) => {
    const members = { rises: risesOf.get(family) ?? [], falls: fallsOf.get(family) ?? [] };
    return natures.reduce<RisesAndFalls>((left, nature) => setAgainst(left, nature, noticeableMs), members);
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
  return { rises, falls, moved, movedChangeMs: netOf(gross) - netOf({ rises, falls }) };
}

function netOf({ rises, falls }: RisesAndFalls): number {
  return sumOf(rises, sizeOf) - sumOf(falls, sizeOf);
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

/**
 * A class is loaded once, by whichever span needs it first. Only what the startup loads on top is new cost. The
 * classes that one build loads on other threads instead, as with JPA's deferred bootstrap, go with the wait for those.
 */
function withoutMovedClasses({ rises, falls }: RisesAndFalls, { base, head }: Calibration): RisesAndFalls {
  const costMs = classCostMs(base);
  const toBackground = head.backgroundClasses - base.backgroundClasses || 0;
  const [away, back] = [awaiting(rises, head, toBackground), awaiting(falls, base, -toBackground)];
  const without = (deltas: readonly SpanDelta[], awaited: Awaited, newClasses: number): readonly SpanDelta[] => {
    const movedShare = Math.min(1, 1 - newClasses / (sumOf(deltas, ({ allClasses }) => allClasses) + awaited.classes));
    if (!(movedShare > 0)) return deltas;
    const left = (classes: number, ms: number): number =>
      classes > 0 ? 1 - movedShare * Math.min(1, (classes * costMs) / ms) : 1;
    return deltas.map((delta) =>
      scaledBy(delta, {
        cpu: left(delta.allClasses, delta.ms.cpu),
        wait: delta === awaited.waiter ? left(awaited.classes, delta.ms.wait) : 1,
      }),
    );
  };
  const newClasses = classesIn(head) + away.classes - classesIn(base) - back.classes;
  return { rises: without(rises, away, newClasses), falls: without(falls, back, -newClasses) };
}

interface Awaited {
  waiter?: SpanDelta;
  classes: number;
}

/** The largest added wait for other threads, when those load more classes. */
function awaiting(deltas: readonly SpanDelta[], { table }: CalibratedBuild, classes: number): Awaited {
  const [waiter] = deltas
    .filter(({ key, ms }) => ms.wait > 0 && usual(table.get(key)?.helperCpu ?? []) > 0)
    .sort((a, b) => b.ms.wait - a.ms.wait);
  return waiter && classes >= GROUPS.pervasiveClasses ? { waiter, classes } : { classes: 0 };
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

function classesIn(build: CalibratedBuild): number {
  return usual(totals(build, 'allClasses'));
}

function familyOf({ span }: SpanDelta): string {
  return BEAN_CODE.has(span.kind) ? 'bean' : span.kind;
}
