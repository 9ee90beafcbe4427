import { type Finding, type FindingKind, type Level, levels } from '../../model/finding.ts';
import type { Frame } from '../../model/measurement.ts';
import { groupBy } from '../../model/stats.ts';
import { listOf, say, type Text, words } from '../../model/text.ts';
import { idOf } from '../wiring/ids.ts';

/** Why an effect came about, and so how much it matters. */
export interface Reason {
  /** Effects of one kind that share it are one finding. */
  key: string;
  level: Level;
  why: Text;
  fix: Text;
  /** The ids of the findings on beans or settings that have the same cause. */
  causes?: string[];
  /** Those of them that say nothing beyond the effect. */
  folds?: string[];
  classes?: string[];
  jars?: string[];
  frame?: Frame;
}

export interface Effect extends Required<Pick<Reason, 'causes' | 'folds'>> {
  finding: Finding;
}

/** What an effect says. `names` are the routes, jobs or filters that it is about, the most telling first. */
export interface Statement {
  kind: FindingKind;
  names: string[];
  title: Text;
  headline?: Text;
}

export const SHOWN_NAMES = 5;
const MOST_FOLDED_NAMES = 200;

export function effectOf({ kind, names, title, headline }: Statement, reasons: [Reason, ...Reason[]]): Effect {
  const [{ key, why, fix, frame }] = reasons;
  const all = (pick: (reason: Reason) => string[] | undefined): string[] => [
    ...new Set(reasons.flatMap((reason) => pick(reason) ?? [])),
  ];
  const [subject = ''] = names;
  const finding: Finding = {
    id: idOf(kind, subject, [key, ...names]),
    kind,
    subject,
    level: worstOf(reasons.map(({ level }) => level)),
    title,
    ...(headline && { headline }),
    why,
    fix,
    ...furtherNames(names),
    evidence: { classes: all(({ classes }) => classes), jars: all(({ jars }) => jars), ...(frame && { frame }) },
  };
  return { finding, causes: all(({ causes }) => causes), folds: all(({ folds }) => folds) };
}

/** A note, which needs no cause. Nothing when there are no names. */
export function noteOf(kind: FindingKind, aspect: string, names: string[], title: Text): Effect[] {
  if (names.length === 0) return [];
  const id = idOf(kind, aspect, names);
  const finding: Finding = { id, kind, subject: aspect, level: 'note', title, ...furtherNames(names), evidence: {} };
  return [{ finding, causes: [], folds: [] }];
}

/** One effect for each cause among the items. */
export function effectsByReason<Item>(
  items: readonly { item: Item; reason: Reason }[],
  state: (items: Item[]) => Statement,
): Effect[] {
  return [...groupBy(items, ({ reason }) => `${reason.level} ${reason.key}`).values()].map((group) =>
    effectOf(state(group.map(({ item }) => item)), group.map(({ reason }) => reason) as [Reason, ...Reason[]]),
  );
}

export function worstOf(some: readonly Level[]): Level {
  return levels.find((level) => some.includes(level)) ?? 'note';
}

/** "`a` is gone" or "`a` and `b` are gone", as a title's and as a heading's clause. */
export function clauses(names: string[], one: string, many: string): Pick<Statement, 'title' | 'headline'> {
  const predicate = words(names.length === 1 ? one : many);
  return {
    title: say`${listOf(names, SHOWN_NAMES)} ${predicate}.`,
    headline: say`${listOf(names, names.length === 2 ? 2 : 1)} ${predicate}`,
  };
}

function furtherNames(names: string[]): Pick<Finding, 'cascade'> {
  const further = names.slice(SHOWN_NAMES);
  return further.length > 0 ? { cascade: [say`The others: ${listOf(further, MOST_FOLDED_NAMES)}.`] } : {};
}
