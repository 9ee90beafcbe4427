/** What the sentences of all areas share. */
import type { Finding } from '../../model/finding.ts';
import { listOf, say, type Text, words } from '../../model/text.ts';
import type { ChangeGroup } from '../change.ts';
import type { Comparison } from '../comparison.ts';
import type { Change, ChangeOf } from '../detectors.ts';

export type Words = Pick<Finding, 'title' | 'headline' | 'why' | 'fix' | 'cascade' | 'prominent' | 'altered'> &
  Partial<Pick<Finding, 'evidence'>>;

export type Reason = Pick<Words, 'why' | 'fix'>;

/** Words the findings of a kind. A `why` or `fix` that it leaves out is taken from the blame. */
export type Wording<Kind extends Change['kind']> = (
  group: ChangeGroup<ChangeOf<Kind>>,
  comparison: Comparison,
) => Words;

export const SHOWN_NAMES = 5;
export const MOST_FOLDED_NAMES = 200;

export function listed(names: readonly string[]): Text {
  return listOf(names, SHOWN_NAMES);
}

/** The words for one thing or for several. */
export function oneOrMany(things: readonly unknown[], one: string, many: string): Text {
  return words(things.length === 1 ? one : many);
}

/** "`a` is gone" or "`a` and `b` are gone", as a title and as a clause of the heading. */
export function clauses(names: string[], one: string, many: string): Words {
  const predicate = oneOrMany(names, one, many);
  const headline = say`${listOf(names, names.length === 2 ? 2 : 1)} ${predicate}`;
  return { ...withOthers(say`${listed(names)} ${predicate}.`, names), headline };
}

/** A title that lists the first names, and the others folded beneath it. */
export function withOthers(title: Text, names: string[]): Words {
  const others = names.slice(SHOWN_NAMES);
  return { title, cascade: others.length > 0 ? [say`The others: ${listOf(others, MOST_FOLDED_NAMES)}.`] : undefined };
}

/** What stands for a finding beneath the one that it explains. */
export function foldedLines({ title, cascade = [], accepted }: Finding): Text[] {
  return [accepted ? say`${title} The policy accepts this.` : title, ...cascade];
}
