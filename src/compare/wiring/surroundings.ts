/** What surrounds the beans: the contexts, Spring AOT, the profiles, Boot's version and the jars. */
import type { PlainChange } from '../change.ts';
import type { Comparison } from '../comparison.ts';
import { jarChanges } from '../edits/jars.ts';

export type SurroundingChange = PlainChange<'bean-added' | 'bean-removed' | 'upgrade' | 'profiles' | 'jar'>;

export function surroundingChanges(comparison: Comparison): SurroundingChange[] {
  if (!comparison.compares('beans')) return [];
  const { base, head, profiles } = comparison.edits;
  const change = (kind: SurroundingChange['kind'], subject: string, ...names: string[]): SurroundingChange => ({
    ...{ kind, subject, names },
    group: subject,
  });
  const { added, removed, changed } = jarChanges(base, head);
  const [jar, second] = [...added, ...removed, ...changed.map(({ name }) => name)];
  // Released ids hold each jar in this form.
  const fact = (...parts: string[]): string =>
    JSON.stringify([...parts.map((part, at) => (at % 2 ? { code: part } : part)), '.']);
  const jarFacts = [
    ...added.map((name) => fact('Added ', name)),
    ...removed.map((name) => fact('Removed ', name)),
    ...changed.map(({ name, from, to }) => fact('Changed ', name, ' from ', from, ' to ', to)),
  ];
  const [from, to] = [base.bootVersion, head.bootVersion];
  return [
    ...contextChanges(comparison),
    ...(base.aot === head.aot ? [] : [change('upgrade', 'spring-aot', `${head.aot}`)]),
    ...(profiles ? [change('profiles', 'profiles', profiles.join(' > '))] : []),
    ...(from === to ? [] : [change('upgrade', 'spring-boot', `${from} > ${to}`)]),
    ...(jar === undefined ? [] : [change('jar', second === undefined ? jar : 'jars', ...jarFacts)]),
  ];
}

/** Child contexts that start on first use, such as Feign's, come and go by chance and are left out. */
function contextChanges(comparison: Comparison): SurroundingChange[] {
  const { base, head, edits } = comparison;
  if (base.missingHooks.length + head.missingHooks.length > 0) return [];
  return ['bootstrap', 'management', 'parent'].flatMap((subject) => {
    const [was, is] = [edits.base, edits.head].map(({ beans }) => beans.some(({ context }) => context === subject));
    if (was === is) return [];
    // Where the settings are compared, they tell whether anything was lost with it.
    const stakes = subject === 'bootstrap' && !comparison.compares('settings') ? ['bootstrap' as const] : [];
    return { kind: is ? 'bean-added' : 'bean-removed', subject, group: subject, names: [`context ${subject}`], stakes };
  });
}
