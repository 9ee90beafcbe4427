/** How two beans differ inside, be it one bean in both builds or a bean and what took its place. */
import type { Measurement } from '../../model/measurement.ts';
import { type BeanState, beanKey } from '../../model/state.ts';
import type { Bean } from '../../model/wiring.ts';
import type { Comparison } from '../comparison.ts';
import { changedFacts, type FactChange, type Surroundings } from './facts.ts';
import { machineCheck } from './machine.ts';

export type Differ = (before: Bean, after: Bean) => FactChange[];

export function differOf(comparison: Comparison): Differ {
  const { base, head } = comparison;
  if (!comparison.compares('state')) return () => [];
  const statesOf = ({ state }: Measurement): Map<string, BeanState> =>
    new Map(state?.beans.map((bean) => [beanKey(bean), bean]));
  const [old, now, around] = [statesOf(base), statesOf(head), surroundingsOf(comparison)];
  return (before, after) => {
    const [was, is] = [old.get(beanKey(before)), now.get(beanKey(after))];
    return was && is ? changedFacts(was, is, around) : [];
  };
}

function surroundingsOf({ base, head, beanChanges }: Comparison): Surroundings {
  const successors = new Map<string, string>();
  const cameOrWent = new Set<string>();
  for (const { kind, bean, successor } of beanChanges) {
    if (kind === 'came' || kind === 'gone') cameOrWent.add(`bean:${bean.name}`);
    else if (successor && kind !== 'outranked') successors.set(`bean:${bean.name}`, `bean:${successor.name}`);
  }
  return {
    inHead: (value) => successors.get(value) ?? value,
    cameOrWent: (value) => cameOrWent.has(value),
    followsMachine: machineCheck(base, head),
  };
}
