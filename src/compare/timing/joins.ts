/** Finds the waits that are for another thread of the service, as when JPA starts in the background. */
import { sumOf } from '../../model/stats.ts';
import { paceOf, type Series, type SpanTable, usual } from './series.ts';
import { WAITING } from './tuning.ts';

/** For each boot, the part of a span's wait that follows the machine's load, as CPU time does. */
export type JoinedMs = (series: Series, queuePerCpu: readonly number[]) => number[];

/** By the key of the span. */
export type Joins = ReadonlyMap<string, JoinedMs>;

const wholeWait: JoinedMs = ({ wait }) => wait;

/** The helpers are taken to queue for a processor as much as the startup thread does. */
const helpersTime: JoinedMs = ({ wait, helperCpu }, queuePerCpu) =>
  wait.map((ms, boot) => Math.min(ms, (helperCpu[boot] ?? 0) * (1 + (queuePerCpu[boot] ?? 0))));

/** The baseline's joins, which hold for the head too, so that an old wait is never calibrated on one side alone. */
export function joinsOf(base: SpanTable): Joins {
  const helped = helpedIn(base).map((key): [string, JoinedMs] => [key, helpersTime]);
  return new Map([...helped, ...[...classLoadingJoinsIn(base)].map((key): [string, JoinedMs] => [key, wholeWait])]);
}

/** With the head's own joins, where the baseline waited no more than any busy span does. */
export function withNewJoins(known: Joins, base: SpanTable, head: SpanTable): Joins {
  const waited = (series?: Series): boolean =>
    !!series && usual(series.wait) >= WAITING.joinHelperMs + WAITING.ofBusyTime * busyMs(series);
  const added = helpedIn(head).filter((key) => !waited(base.get(key)));
  return new Map([...added.map((key): [string, JoinedMs] => [key, helpersTime]), ...known]);
}

/** The keys of the spans whose wait is mostly the time that other threads compute. */
function helpedIn(table: SpanTable): string[] {
  const candidates = [...table].filter(([, { helperCpu }]) => usual(helperCpu) >= WAITING.joinHelperMs);
  const pace = candidates.length > 0 ? paceOf(table) : 1;
  return candidates
    .filter(([, { helperCpu, wait }]) => usual(helperCpu) * pace >= WAITING.joinHelperShare * usual(wait))
    .map(([key]) => key);
}

/** The keys of the spans that mostly wait while other threads load classes. It needs no `helperCpu`. */
export function classLoadingJoinsIn(table: SpanTable): Set<string> {
  const otherClasses = ({ allClasses, classes }: Series): number => usual(allClasses) - usual(classes);
  const all = [...table.values()];
  const classesPerMs = sumOf(all, otherClasses) / (sumOf(all, busyMs) || 1);
  const isJoin = (series: Series): boolean =>
    usual(series.wait) > busyMs(series) &&
    usual(series.trips) < WAITING.fewestTrips &&
    otherClasses(series) - classesPerMs * busyMs(series) >=
      Math.max(WAITING.joinClasses, WAITING.joinClassRate * classesPerMs * usual(series.wait));
  return new Set([...table].filter(([, series]) => isJoin(series)).map(([key]) => key));
}

function busyMs({ cpu, queue }: Series): number {
  return usual(cpu) + usual(queue);
}
