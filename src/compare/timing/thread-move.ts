/**
 * Work that moved between the startup thread and a background thread, as with JPA's deferred bootstrap. The agent does
 * not time that thread, and it runs for free only where a core is idle, so neither side can be called the faster one.
 */
import type { Measurement } from '../../model/measurement.ts';
import { sumOf } from '../../model/stats.ts';
import { classLoadingJoinsIn } from './joins.ts';
import { emptySeries, paceOf, type Series, type SpanTable, totalOf, usual } from './series.ts';
import { GROUPS, MOVED } from './tuning.ts';

export interface ThreadMove {
  toBackground: boolean;
  /** What did the work on the startup thread, in the one build. */
  workers: string[];
  /** The keys of those spans, and of the ones that wait for the work in the other build. */
  keys: string[];
}

interface Side {
  measurement: Measurement;
  table: SpanTable;
}

export function threadMoveBetween(base: Side, head: Side): ThreadMove | undefined {
  const [away, back] = [movedOff(base, head), movedOff(head, base)];
  return (away && { ...away, toBackground: true }) ?? (back && { ...back, toBackground: false });
}

/** Only where `background` loads the classes on other threads, waits for those, and the times fit that work. */
function movedOff(foreground: Side, background: Side): Omit<ThreadMove, 'toBackground'> | undefined {
  const classes = backgroundClasses(background) - backgroundClasses(foreground);
  if (!(classes >= GROUPS.pervasiveClasses)) return undefined;
  const known = classLoadingJoinsIn(foreground.table);
  const joins = [...classLoadingJoinsIn(background.table)].filter((key) => !known.has(key));
  const lost = ([key, series]: [string, Series]): number =>
    usual(series.classes) - usual(background.table.get(key)?.classes ?? []);
  const workers = [...foreground.table].filter((entry) => lost(entry) >= classes / 2);
  if (joins.length === 0 || workers.length === 0) return undefined;

  const workMs = sumOf(workers, ([, { cpu, wait }]) => usual(cpu) + usual(wait));
  const waitMs = sumOf(joins, (key) => usual(background.table.get(key)?.wait ?? [])) / paceOf(background.table);
  const mostMs =
    (MOVED.classCostRatio * sumOf(workers, lost) * totalOf(background.table, 'cpu')) /
    totalOf(background.table, 'allClasses');
  if (Math.max(workMs, waitMs) > mostMs) return undefined;
  return { workers: workers.map(([, { span }]) => span.name), keys: [...workers.map(([key]) => key), ...joins] };
}

/** Not a number when the measurement has no count of the classes that each jar gave. */
function backgroundClasses({ measurement, table }: Side): number {
  return (sumOf(measurement.wiring?.jars ?? [], ({ loaded }) => loaded ?? 0) || Number.NaN) - totalOf(table, 'classes');
}

/** The table in which these spans take, in every boot, what they usually take in `reference`. */
export function heldAt(table: SpanTable, reference: SpanTable, keys: readonly string[], boots: number): SpanTable {
  const held = new Map(table);
  for (const key of keys) {
    const [before, now] = [reference.get(key), table.get(key)];
    if (!before) {
      held.delete(key);
      continue;
    }
    const series = emptySeries((now ?? before).span, boots);
    for (const figure of ['cpu', 'wait', 'bytes', 'classes', 'allClasses', 'trips'] as const) {
      series[figure].fill(usual(before[figure]));
    }
    held.set(key, series);
  }
  return held;
}
