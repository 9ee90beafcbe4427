/**
 * Puts each effect in the place of the findings that only explain it. The policy has judged both kinds by then, under
 * their own ids and kinds, so that a policy that was written for the findings on beans still means what it did.
 */
import { byLevel, type Finding, levels } from '../../model/finding.ts';
import { plain, say, type Text } from '../../model/text.ts';
import { type Effect, worstOf } from './effect.ts';

/** What the policy made of a finding; undefined when it ignores it. */
type Judged = (finding: Finding) => Finding | undefined;

/** An effect is at least as bad as the findings that it hides. */
export function withLevelOfCauses(effect: Effect, found: readonly Finding[]): Effect {
  if (effect.finding.level === 'note') return effect;
  const hidden = found.filter(({ id }) => effect.folds.includes(id)).map(({ level }) => level);
  return { ...effect, finding: { ...effect.finding, level: worstOf([effect.finding.level, ...hidden]) } };
}

/** `found` are the findings on beans and settings before the policy; `all` is everything after it. */
export function foldCauses(effects: Effect[], found: readonly Finding[], all: Finding[]): Finding[] {
  // Not by id: a dry boot's finding takes the id that the timed boot gave the same change.
  const keyOf = ({ kind, subject, title }: Finding): string => `${kind} ${subject} ${plain(title)}`;
  const byKey = new Map(all.map((finding) => [keyOf(finding), finding]));
  const judged: Judged = (finding) => byKey.get(keyOf(finding));
  const among = (ids: string[]): Finding[] => found.filter(({ id }) => ids.includes(id));

  const replaced = new Map<Finding, Finding[]>();
  for (const { finding, causes, folds } of effects) {
    const own = judged(finding);
    // Where the policy plays the effect down, its causes speak for themselves, and fail as they always did.
    if (!own || finding.level === 'note' || (!own.accepted && isMilder(own, finding))) continue;
    const settled = own.accepted || isMilder(finding, own) ? own : coveredByCauses(own, among(causes), judged);
    const folded = settled ? among(folds).flatMap((cause) => judged(cause) ?? []) : [];
    replaced.set(own, settled ? [withFolded(settled, folded)] : []);
    for (const cause of folded) replaced.set(cause, []);
  }
  return all.flatMap((finding) => replaced.get(finding) ?? finding).sort(byLevel);
}

/** The effect, lowered as far as the policy lowered every alarm behind it; undefined when it ignores them all. */
function coveredByCauses(effect: Finding, causes: Finding[], judged: Judged): Finding | undefined {
  const alarms = causes.filter(({ level }) => level !== 'note');
  const isLowered = (alarm: Finding): boolean => isMilder(judged(alarm) ?? { level: 'note' }, alarm);
  if (alarms.length === 0 || !alarms.every(isLowered)) return effect;
  const left = alarms.flatMap((alarm) => judged(alarm) ?? []);
  if (left.length === 0) return undefined;
  const level = worstOf(left.map((alarm) => alarm.level));
  const accepted = level === 'note' ? left.find((alarm) => alarm.accepted)?.accepted : undefined;
  return { ...effect, level, ...(accepted && { accepted: { ...accepted, was: effect.level } }) };
}

function withFolded(effect: Finding, folded: Finding[]): Finding {
  if (folded.length === 0) return effect;
  const linesOf = ({ title, cascade = [], accepted }: Finding): Text[] => [
    accepted ? say`${title} The policy accepts this.` : title,
    ...cascade,
  ];
  const traces = (part: 'classes' | 'jars'): string[] => [
    ...new Set([effect, ...folded].flatMap(({ evidence }) => evidence[part] ?? [])),
  ];
  return {
    ...effect,
    level: effect.accepted ? effect.level : worstOf([effect, ...folded].map(({ level }) => level)),
    cascade: [...(effect.cascade ?? []), ...folded.flatMap(linesOf)],
    explainedBy: folded.map(({ id, kind, subject }) => ({ id, kind, subject })),
    evidence: { ...effect.evidence, classes: traces('classes'), jars: traces('jars') },
  };
}

function isMilder(a: Pick<Finding, 'level'>, b: Pick<Finding, 'level'>): boolean {
  return levels.indexOf(a.level) > levels.indexOf(b.level);
}
