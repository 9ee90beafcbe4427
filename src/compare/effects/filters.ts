/** The filters of the service and its libraries. Spring's own are left to the wiring, which follows their renames. */
import type { HttpFilter } from '../../model/effects.ts';
import { simpleName } from '../../model/java-names.ts';
import { isOwnBean } from '../../model/ownership.ts';
import { say } from '../../model/text.ts';
import { type Comparison, isDeclaredBySpring } from './comparison.ts';
import { clauses, type Effect, effectOf, effectsByReason, type Reason } from './effect.ts';
import { levelOfLoss, pointingAt, reasonFromBean, reasonFromUpgrade, unknownReason, upgradeBehind } from './reasons.ts';

interface Placed {
  filter: HttpFilter;
  /** Its place in the head's order; -1 when it has none. */
  now: number;
}

export function filterEffects(comparison: Comparison): Effect[] {
  const [before, after] = [comparison.base, comparison.head].map(({ http }) =>
    http?.filters?.filter(({ context }) => context === ''),
  );
  if (!before || !after) return [];
  const placed = before
    .filter((filter) => isSecurity(filter) || !isDeclaredBySpring(comparison.before(filter), filter.class))
    .map((filter) => ({ filter, now: placeOf(filter, before, after, comparison) }));
  const lost = placed.flatMap(({ filter, now }) => {
    const reason = now < 0 && !isSecurity(filter) ? reasonForLoss(filter, comparison) : undefined;
    return reason && reason.level !== 'note' ? { item: nameOf(filter), reason } : [];
  });
  return [
    ...effectsByReason(lost, (names) => ({
      kind: 'filter-changed',
      names,
      ...clauses(names, 'no longer filters requests', 'no longer filter requests'),
    })),
    ...swapEffect(
      placed.filter(({ now }) => now >= 0),
      comparison,
    ),
  ];
}

/** By its bean, else by a class that only it had, else by what the wiring knows of a rename. */
function placeOf(filter: HttpFilter, before: HttpFilter[], after: HttpFilter[], comparison: Comparison): number {
  const byBean = (name: string | undefined): number => after.findIndex(({ bean }) => !!bean && bean === name);
  if (byBean(filter.bean) >= 0) return byBean(filter.bean);
  const isNew = (other: HttpFilter): boolean => !other.bean || !before.some(({ bean }) => bean === other.bean);
  const byClass = after.findIndex((other) => simpleName(other.class) === simpleName(filter.class) && isNew(other));
  return byClass >= 0 ? byClass : byBean(comparison.explain(comparison.before(filter))?.successor?.name);
}

function reasonForLoss(filter: HttpFilter, comparison: Comparison): Reason | undefined {
  const bean = comparison.before(filter);
  const survivor = comparison.survivorOf(bean);
  if (!survivor) {
    const explanation = comparison.explain(bean);
    // The wiring knows when an upgrade gave a library's filter a successor.
    if (!explanation || (explanation.level === 'note' && explanation.cause.kind === 'upgrade')) return undefined;
    return reasonFromBean(explanation, levelOfLoss(explanation, comparison), comparison);
  }
  if (survivor.types.includes('javax.servlet.Filter') && comparison.reachesBoot(3)) {
    const why = say`It is a ${'javax.servlet.Filter'}, and since Spring Boot 3 only a ${'jakarta.servlet.Filter'} is registered.`;
    const fix = say`Move ${survivor.origin.jar ?? survivor.class} to ${'jakarta.servlet'}.`;
    return { key: `javax ${survivor.origin.jar}`, level: 'fail', why, fix, ...pointingAt(survivor) };
  }
  if (![survivor.class, ...survivor.types].some((type) => /Filter(RegistrationBean)?$/.test(type))) return undefined;
  const upgrade = upgradeBehind(survivor, comparison);
  const hint = say`${survivor.name} is still a bean. Look for a ${'FilterRegistrationBean'} that is disabled.`;
  return upgrade ? reasonFromUpgrade(upgrade) : { ...unknownReason(survivor.name, hint), ...pointingAt(survivor) };
}

/** Only a filter that crosses Spring Security's is sure to see other requests or users, so other swaps are notes. */
function swapEffect(kept: Placed[], comparison: Comparison): Effect[] {
  const swaps = kept.flatMap((first, index) =>
    kept.slice(index + 1).flatMap((second) => (second.now < first.now ? [[first.filter, second.filter] as const] : [])),
  );
  const crossing = swaps.find((pair) => pair.some(isSecurity));
  const [first, second] = crossing ?? swaps[0] ?? [];
  if (!first || !second) return [];
  const headline = say`${nameOf(second)} now runs before ${nameOf(first)}`;
  const beans = [first, second].map((filter) => comparison.after(filter));
  const reason: Reason = {
    key: 'order',
    level: crossing ? 'warn' : 'note',
    why: say`The order value of one of them changed, or they have the same one and are now found in another sequence.`,
    fix: say`To keep the order, give each its place with ${'@Order'} or in a ${'FilterRegistrationBean'}.`,
    ...pointingAt(beans.find((bean) => bean && isOwnBean(bean))),
  };
  const names = [nameOf(second), nameOf(first)];
  return [effectOf({ kind: 'filter-changed', names, title: say`The filter ${headline}.`, headline }, [reason])];
}

function isSecurity(filter: HttpFilter): boolean {
  return /^org\.springframework\.security\..*(FilterChainProxy|DebugFilter)$/.test(filter.class);
}

function nameOf(filter: HttpFilter): string {
  return filter.bean ?? simpleName(filter.class);
}
