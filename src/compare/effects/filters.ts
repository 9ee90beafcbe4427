/** The filters of the service and its libraries. Spring's own are left to the wiring, which follows their renames. */
import type { HttpFilter } from '../../model/effects.ts';
import { simpleName } from '../../model/java-names.ts';
import type { PlainChange } from '../change.ts';
import type { Comparison } from '../comparison.ts';
import { isDeclaredBySpring } from '../wiring/beans.ts';
import { changesStack } from './routes.ts';

export interface FilterChange extends PlainChange<'filter-changed'> {
  filter: HttpFilter;
  /** The filter that it now runs before. Absent for a filter that no longer runs. */
  passed?: HttpFilter;
}

export function filterChanges(comparison: Comparison): FilterChange[] {
  if (!comparison.compares('filters') || changesStack(comparison)) return [];
  const [before = [], after = []] = [comparison.base, comparison.head].map(({ http }) =>
    http?.filters?.filter(({ context }) => context === ''),
  );
  const placed = before
    .filter((filter) => isSecurity(filter) || !isDeclaredBySpring(comparison.before(filter), filter.class))
    .map((filter) => ({ filter, now: placeOf(filter, before, after, comparison) }));
  const lost = placed.flatMap(({ filter, now }): FilterChange[] =>
    now < 0 && !isSecurity(filter) ? [{ kind: 'filter-changed', subject: nameOf(filter), filter, note: 'none' }] : [],
  );
  const kept = placed.filter(({ now }) => now >= 0);
  const swaps = kept.flatMap((first, index) =>
    kept.slice(index + 1).flatMap((second) => (second.now < first.now ? [[second.filter, first.filter]] : [])),
  );
  const crossing = swaps.find((pair) => pair.some(isSecurity));
  const [filter, passed] = crossing ?? swaps[0] ?? [];
  if (!filter || !passed) return lost;
  const [subject, stake] = [nameOf(filter), crossing ? 'crosses-security' : 'order'] as const;
  return [...lost, { kind: 'filter-changed', subject, facts: [nameOf(passed)], filter, passed, stakes: [stake] }];
}

/** By its bean, else by a class that only it had, else by what the wiring knows of a rename. */
function placeOf(filter: HttpFilter, before: HttpFilter[], after: HttpFilter[], comparison: Comparison): number {
  const byBean = (name: string | undefined): number => after.findIndex(({ bean }) => !!bean && bean === name);
  if (byBean(filter.bean) >= 0) return byBean(filter.bean);
  const isNew = (other: HttpFilter): boolean => !other.bean || !before.some(({ bean }) => bean === other.bean);
  const byClass = after.findIndex((other) => simpleName(other.class) === simpleName(filter.class) && isNew(other));
  return byClass >= 0 ? byClass : byBean(comparison.fateOf(comparison.before(filter))?.successor?.name);
}

function isSecurity(filter: HttpFilter): boolean {
  return /^org\.springframework\.security\..*(FilterChainProxy|DebugFilter)$/.test(filter.class);
}

export function nameOf(filter: HttpFilter): string {
  return filter.bean ?? simpleName(filter.class);
}
