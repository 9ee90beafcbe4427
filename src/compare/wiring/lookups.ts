/** Own code that asks for a bean by a name which the baseline had, and the head has not. */
import type { Lookup } from '../../model/contents.ts';
import type { Bean, Wiring } from '../../model/wiring.ts';
import type { PlainChange } from '../change.ts';
import type { Comparison } from '../comparison.ts';

export interface BrokenLookup extends PlainChange<'lookup-broken'> {
  lookup: Lookup;
  /** The baseline's bean of that name. */
  bean: Bean;
}

export function lookupChanges(comparison: Comparison): BrokenLookup[] {
  const lookups = comparison.compares('beans') ? (comparison.head.contents?.lookups ?? []) : [];
  const named = ({ beans }: Wiring, name: string): Bean | undefined =>
    beans.find((bean) => bean.name === name || bean.aliases?.includes(name));
  return lookups.flatMap((lookup) => {
    const bean = named(comparison.edits.base, lookup.bean);
    if (!bean || named(comparison.edits.head, lookup.bean)) return [];
    const identity = { subject: lookup.bean, group: lookup.bean, names: [`${lookup.class}#${lookup.method}`] };
    const stakes = lookup.optional ? ['guarded' as const] : [];
    return { kind: 'lookup-broken', ...identity, lookup, bean, stakes, suspects: { beans: [bean] } };
  });
}
