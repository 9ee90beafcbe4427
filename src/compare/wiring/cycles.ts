import type { Finding } from '../../model/finding.ts';
import { counted, say } from '../../model/text.ts';
import type { Bean } from '../../model/wiring.ts';
import { isSprings } from './beans.ts';
import { idOf } from './ids.ts';
import type { Diff } from './match.ts';
import type { Side } from './side.ts';

const MOST_SHOWN = 8;

/** One warning for each tangle that joins beans which were not tangled together before. */
export function cycleFindings({ base, head, twins }: Diff): Finding[] {
  const tangles = tanglesIn(head).filter((tangle) => !tangle.every(isSprings));
  if (tangles.length === 0) return [];
  const oldTangleOf = new Map(tanglesIn(base).flatMap((tangle) => tangle.map((bean) => [twins.get(bean), tangle])));

  return tangles.flatMap((tangle) => {
    const members = tangle.filter((bean) => !isSprings(bean)).sort((a, b) => (a.name < b.name ? -1 : 1));
    const old = members.map((bean) => oldTangleOf.get(bean));
    const start = members[old.indexOf(undefined)] ?? members[old.findIndex((each) => each !== old[0])];
    // A cycle that is as large as it was, and kept some of its beans, only had one renamed.
    if (!start || old.some((each) => each?.length === tangle.length)) return [];
    const ring = ringThrough(start, new Set(tangle), head);
    const names = ring.map(({ name }) => name);
    const shown = [...names.slice(0, MOST_SHOWN), ...(ring.length > MOST_SHOWN ? ['…'] : []), start.name];
    return {
      id: idOf(
        'dependency-cycle',
        start.name,
        tangle.map(({ name }) => name),
      ),
      kind: 'dependency-cycle',
      subject: start.name,
      level: 'warn',
      title: say`${counted(ring.length, 'bean')} now depend on each other in a cycle: ${shown.join(' → ')}.`,
      fix: say`Move what they share into a bean of its own. One of them is injected before it is ready.`,
      evidence: {
        classes: ring.slice(0, MOST_SHOWN).map(({ origin }) => origin.class),
        frame: { class: start.origin.class, method: start.origin.method ?? '' },
      },
    };
  });
}

function dependenciesOf(bean: Bean, side: Side): Bean[] {
  return bean.dependencies.flatMap((name) => side.bean(name) ?? []);
}

/** The strongly connected components with more than one bean. Kosaraju's method, without recursion. */
function tanglesIn(side: Side): Bean[][] {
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

  const tangles: Bean[][] = [];
  for (const root of finished.reverse()) {
    const tangle = unassigned.delete(root) ? [root] : [];
    for (const bean of tangle) {
      for (const user of side.dependentsOf(bean)) if (unassigned.delete(user)) tangle.push(user);
    }
    if (tangle.length > 1) tangles.push(tangle);
  }
  return tangles;
}

/** The shortest way from a bean back to itself. */
function ringThrough(start: Bean, tangle: Set<Bean>, side: Side): Bean[] {
  const reachedFrom = new Map<Bean, Bean | undefined>([[start, undefined]]);
  for (const bean of reachedFrom.keys()) {
    for (const next of dependenciesOf(bean, side)) {
      if (tangle.has(next) && !reachedFrom.has(next)) reachedFrom.set(next, bean);
    }
  }
  const ring: Bean[] = [];
  let bean = [...reachedFrom.keys()].find(({ dependencies }) => dependencies.includes(start.name));
  for (; bean; bean = reachedFrom.get(bean)) ring.push(bean);
  return ring.reverse();
}
