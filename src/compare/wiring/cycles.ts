import type { Bean } from '../../model/wiring.ts';
import type { PlainChange } from '../change.ts';
import type { Comparison } from '../comparison.ts';
import { isFromSpring } from './beans.ts';
import type { ContextIndex } from './context-index.ts';
import type { ContextDiff } from './match.ts';

export interface NewCycle extends PlainChange<'dependency-cycle'> {
  /** The shortest way from the subject back to itself. */
  cycle: Bean[];
}

/** One change for each group of beans that depend on each other and did not before. */
export function cycleChanges({ diffs }: Comparison): NewCycle[] {
  return diffs.flatMap(newCyclesIn);
}

function newCyclesIn({ base, head, counterparts }: ContextDiff): NewCycle[] {
  const groups = cyclicGroupsIn(head).filter((group) => !group.every(isFromSpring));
  if (groups.length === 0) return [];
  const oldGroupOf = new Map(
    cyclicGroupsIn(base).flatMap((group) => group.map((bean) => [counterparts.get(bean), group])),
  );

  return groups.flatMap((group) => {
    const members = group.filter((bean) => !isFromSpring(bean)).sort((a, b) => (a.name < b.name ? -1 : 1));
    const old = members.map((bean) => oldGroupOf.get(bean));
    const start = members[old.indexOf(undefined)] ?? members[old.findIndex((each) => each !== old[0])];
    // A cycle that is as large as it was, and kept some of its beans, only had one renamed.
    if (!start || old.some((each) => each?.length === group.length)) return [];
    const cycle = shortestCycleThrough(start, new Set(group), head);
    const [subject, names] = [start.name, group.map(({ name }) => name)];
    return { kind: 'dependency-cycle', subject, group: `${head.context} ${subject}`, names, cycle };
  });
}

function dependenciesOf(bean: Bean, side: ContextIndex): Bean[] {
  return bean.dependencies.flatMap((name) => side.bean(name) ?? []);
}

/** The strongly connected components with more than one bean. Kosaraju's method, without recursion. */
function cyclicGroupsIn(side: ContextIndex): Bean[][] {
  const finished: Bean[] = [];
  const unassigned = new Set<Bean>();
  const stack: [bean: Bean, done: boolean][] = side.beans.map((bean) => [bean, false]);
  for (let step = stack.pop(); step; step = stack.pop()) {
    const [bean, done] = step;
    if (done) finished.push(bean);
    else if (!unassigned.has(bean)) {
      unassigned.add(bean);
      stack.push([bean, true]);
      for (const next of dependenciesOf(bean, side)) stack.push([next, false]);
    }
  }

  const groups: Bean[][] = [];
  for (const root of finished.reverse()) {
    const group = unassigned.delete(root) ? [root] : [];
    for (const bean of group) {
      for (const user of side.dependentsOf(bean)) if (unassigned.delete(user)) group.push(user);
    }
    if (group.length > 1) groups.push(group);
  }
  return groups;
}

/** The shortest way from a bean back to itself. */
function shortestCycleThrough(start: Bean, group: Set<Bean>, side: ContextIndex): Bean[] {
  const reachedFrom = new Map<Bean, Bean | undefined>([[start, undefined]]);
  for (const bean of reachedFrom.keys()) {
    for (const next of dependenciesOf(bean, side)) {
      if (group.has(next) && !reachedFrom.has(next)) reachedFrom.set(next, bean);
    }
  }
  const cycle: Bean[] = [];
  let bean = [...reachedFrom.keys()].find(({ dependencies }) => dependencies.includes(start.name));
  for (; bean; bean = reachedFrom.get(bean)) cycle.push(bean);
  return cycle.reverse();
}
