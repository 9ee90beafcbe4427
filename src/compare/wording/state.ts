/** Words what was altered inside the beans. */
import type { AlteredRow, Finding } from '../../model/finding.ts';
import { simpleName } from '../../model/java-names.ts';
import { groupBy } from '../../model/stats.ts';
import { joinedBy, listOf, say, type Text, words } from '../../model/text.ts';
import { sourceOf } from '../../model/wiring.ts';
import type { BeanGroup } from '../bean-groups.ts';
import type { Blame } from '../blame/blame.ts';
import type { Comparison } from '../comparison.ts';
import type { Edits } from '../edits/index.ts';
import { describeDependency } from './dependencies.ts';
import { clauses, oneOrMany, type Reason, SHOWN_NAMES, type Wording } from './phrases.ts';
import { jsonRows, phrasesOf, rowsOf, withRows } from './state-rows.ts';

const BEANS_IN_TITLE = 3;

export const alteredWords: Wording<'bean-altered'> = ({ level, changes, blame, blames }, comparison) => {
  const { edits } = comparison;
  const altered = rowsOf(changes);
  const bySubject = [...groupBy(altered, ({ subject }) => subject)];
  const subjects = bySubject.map(([subject]) => subject);
  const { headline, title: short } = clauses(subjects, 'was altered', 'were altered');
  const isUnconfirmed = blame.stakes?.includes('unconfirmed');
  const why = whyOf(blames.every(({ at }) => at === blame.at) ? blame : { ...blame, at: undefined }, edits);
  if (level === 'note' && !isUnconfirmed) return { title: short, altered, fix: [], ...why };

  const sentences = bySubject.slice(0, BEANS_IN_TITLE).map(([subject, rows]) => sentenceOn(subject, rows));
  const others = subjects.slice(BEANS_IN_TITLE);
  const title = joinedBy(' ', [
    ...sentences,
    ...(others.length > 0 ? [say`So ${oneOrMany(others, 'was', 'were')} ${listOf(others)}.`] : []),
  ]);
  const observed = changes[0]?.observed && OBSERVED[changes[0].subject];
  const json = changes.find(({ observed }) => observed?.of === 'json')?.observed;
  return {
    title: isUnconfirmed ? say`${title} One boot cannot confirm that: measure the head with ${'--runs 2'}.` : title,
    headline: json ? say`JSON responses are written differently` : observed ? say`the ${observed} changed` : headline,
    prominent: isUnconfirmed,
    altered,
    ...why,
    fix: fixOfJar(blame, comparison),
    evidence: json?.of === 'json' ? { before: json.before, after: json.after } : {},
  };
};

/** What is observed without a bean, by its subject. */
const OBSERVED: Record<string, Text> = {
  logging: say`logging system`,
  '@Scheduled': say`executor of ${'@Scheduled'}`,
  '@Async': say`executor of ${'@Async'}`,
};

function sentenceOn(subject: string, rows: AlteredRow[]): Text {
  const [row] = rows;
  return row && Object.hasOwn(OBSERVED, subject)
    ? say`The ${OBSERVED[subject] ?? []} changed: ${row.before} → ${row.after}.`
    : say`${subject} was altered: ${phrasesOf(rows)}.`;
}

function whyOf({ dependency, edited, at, how }: Blame, { dependencies }: Edits): Reason {
  if (edited) return { why: say`You ${words(edited.kind === 'changed' ? 'edited' : edited.kind)} ${edited.name}.` };
  if (!dependency) return {};
  if (how === 'one-of') {
    const more = dependencies.length > SHOWN_NAMES ? words(' or another dependency') : [];
    return {
      why: say`It came with ${joinedBy(' or ', dependencies.slice(0, SHOWN_NAMES).map(describeDependency))}${more}.`,
    };
  }
  const source = at ? simpleName(sourceOf(at.origin)) : '';
  const means = {
    injected: say` Its ${source} is given the shared bean.`,
    customizes: say` Its ${source} takes part in setting the bean up.`,
    processes: say` Its post-processor ${source} sees every bean.`,
  }[how ?? ''];
  return { why: say`It came with ${describeDependency(dependency)}.${(at && means) ?? []}` };
}

function fixOfJar({ dependency, at, how }: Blame, { dialect, edits }: Comparison): Text {
  const source = at?.origin.autoConfiguration;
  const name = dependency?.name ?? '';
  if (how === 'one-of') return say`Set the old value in your own configuration.`;
  // The key replaces any earlier value, so it repeats what is excluded already.
  const excluded = [...edits.head.exclusions, source].join(',');
  return source
    ? say`If the service can do without that configuration, set ${dialect.setting('spring.autoconfigure.exclude', excluded)}. Otherwise have ${name} leave shared beans as they are.`
    : say`Set the old value in your own configuration, or do without ${name}.`;
}

/** The finding on a bean, which also says how the bean that took its place differs from it. */
export function withDifference(finding: Finding, { changes: [lead] }: BeanGroup, comparison: Comparison): Finding {
  const { kind, bean, successor } = lead;
  if (!successor || !['replaced', 'overridden', 'outranked'].includes(kind)) return finding;
  const altered = comparison.insides(bean, successor);
  const rows = [
    ...(bean.name === comparison.base.http?.json?.bean ? jsonRows(comparison) : []),
    ...rowsOf([{ subject: successor.name, is: successor, altered, matters: true }]),
  ];
  return { ...finding, ...withRows(finding.title, rows) };
}

/** The words for another mapper, which also say how that one writes the sample. */
export function withJsonSample(wording: Wording<'json-mapper'>): Wording<'json-mapper'> {
  return (group, comparison) => {
    const said = wording(group, comparison);
    return { ...said, ...withRows(said.title, jsonRows(comparison)) };
  };
}
