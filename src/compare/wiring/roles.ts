/** Pairs each bean that went with the one that now does its job. */
import { groupBy } from '../../model/stats.ts';
import type { Bean } from '../../model/wiring.ts';
import { isInfrastructure, typesOf } from './beans.ts';
import type { ContextIndex } from './context-index.ts';
import type { BeanPair, ContextDiff } from './match.ts';

export function pairByRole(diff: ContextDiff): BeanPair[] {
  const { base, head, gone, came } = diff;
  const successors = new Map<Bean, Bean>();
  const taken = new Set<Bean>();
  const pair = (before: Bean | undefined, after: Bean | undefined): void => {
    if (!before || !after || successors.has(before) || diff.counterparts.has(before) || diff.counterparts.has(after))
      return;
    successors.set(before, after);
    taken.add(after);
  };

  for (const bean of gone) pair(bean, bean.name.includes('#') ? undefined : head.bean(bean.name));
  for (const bean of gone) pair(bean, blockerOf(bean, base, head));
  for (const bean of came) pair(blockerOf(bean, head, base), bean);
  for (const bean of gone) {
    const successor = onlySuccessorOf(bean, diff);
    if (successor && !taken.has(successor)) pair(bean, successor);
  }
  return [...successors].map(([before, after]) => ({ before, after }));
}

/** The bean in `lacks` for which this one backs off there, if both are of the type in question. */
function blockerOf(bean: Bean, has: ContextIndex, lacks: ContextIndex): Bean | undefined {
  for (const source of has.pathTo(bean)) {
    const { without = [], blockers = [] } = lacks.failureOf(source) ?? {};
    const roles = without.filter((type) => typesOf(bean).includes(type));
    const blocker = blockers
      .flatMap((name) => lacks.bean(name) ?? [])
      .find((other) => roles.some((type) => typesOf(other).includes(type)));
    if (blocker) return blocker;
  }
  return undefined;
}

/** The only bean of a type that this one was alone in, where a condition or a consumer treats that type as a role. */
function onlySuccessorOf(before: Bean, { base, head, counterparts }: ContextDiff): Bean | undefined {
  if (isInfrastructure(before)) return undefined;
  for (const type of typesOf(before)) {
    const [after, second] = head.ofType(type);
    if (!after || second || base.ofType(type).length > 1 || counterparts.has(after)) continue;
    const sameConsumer = base
      .dependentsOf(before)
      .some((user) => counterparts.get(user)?.dependencies.includes(after.name));
    if (sameConsumer || guards(base, before, type) || guards(head, after, type)) return after;
  }
  return undefined;
}

function guards(side: ContextIndex, bean: Bean, type: string): boolean {
  return side.pathTo(bean).some((source) => side.outcomesOf(source).some(({ without }) => without?.includes(type)));
}

/** Beans that are still there, but whose consumers now get a new `@Primary` bean in their place. */
export function outrankedBeans({ base, head, came, counterparts }: ContextDiff): BeanPair[] {
  const pairs = came
    .filter((after) => after.primary)
    .flatMap((after) =>
      head.dependentsOf(after).flatMap((user) => {
        const dropped = counterparts.get(user)?.dependencies.flatMap((name) => base.bean(name) ?? []) ?? [];
        return dropped
          .filter(
            (before) => counterparts.has(before) && !user.dependencies.includes(counterparts.get(before)?.name ?? ''),
          )
          .filter((before) => typesOf(before).some((type) => typesOf(after).includes(type)))
          .map((before) => ({ before, after }));
      }),
    );
  return [...groupBy(pairs, ({ before }) => before.name).values()].flatMap((same) => same.slice(0, 1));
}
