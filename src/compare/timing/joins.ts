/** Finds the waits that are for another thread of the service, as when JPA starts in the background. */
import { sumOf } from '../../model/stats.ts';
import { type Series, type SpanTable, usual } from './series.ts';
import { WAITING } from './tuning.ts';

/**
 * The keys of the spans that mostly wait while other threads load classes. The agent does not time those threads,
 * but they are on a CPU, so such a wait grows with the load on the machine as CPU time does.
 */
export function joinsIn(table: SpanTable): Set<string> {
  const busyMs = ({ cpu, queue }: Series): number => usual(cpu) + usual(queue);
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
