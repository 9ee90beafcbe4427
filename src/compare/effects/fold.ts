/**
 * Puts each effect in the place of the findings that only explain it. The policy has judged both kinds by then, under
 * their own ids and kinds, so that a policy that was written for the findings on beans still means what it did.
 */
import { byLevel, type Finding, levels } from '../../model/finding.ts';
import { say, type Text } from '../../model/text.ts';
import { type Effect, worstOf } from './effect.ts';

type ById = Map<string, Finding>;

/** An effect is at least as bad as the findings that it hides. */
export function withLevelOfCauses(effect: Effect, found: readonly Finding[]): Effect {
  const hidden = found.filter(({ id }) => effect.folds.includes(id)).map(({ level }) => level);
  return { ...effect, finding: { ...effect.finding, level: worstOf([effect.finding.level, ...hidden]) } };
}

/** `found` are the findings on beans and settings before the policy; `judged` is everything after it. */
export function foldCauses(effects: Effect[], found: readonly Finding[], judged: Finding[]): Finding[] {
  const [before, after] = [byId(found), byId(judged)];
  const replaced = new Map<string, Finding | undefined>();
  for (const effect of effects) {
    const own = after.get(effect.finding.id);
    // Where the policy plays the effect down, its causes speak for themselves, and fail as they always did.
    if (!own || effect.finding.level === 'note' || (!own.accepted && isMilder(own, effect.finding))) continue;
    const settled = own.accepted || isMilder(effect.finding, own) ? own : coveredByCauses(own, effect, before, after);
    const folded = effect.folds.flatMap((id) => after.get(id) ?? []);
    replaced.set(own.id, settled && withFolded(settled, folded));
    for (const { id } of settled ? folded : []) replaced.set(id, undefined);
  }
  return judged
    .flatMap((finding) => (replaced.has(finding.id) ? (replaced.get(finding.id) ?? []) : finding))
    .sort(byLevel);
}

/** The effect, lowered as far as the policy lowered every alarm behind it; undefined when it ignores them all. */
function coveredByCauses(effect: Finding, { causes }: Effect, before: ById, after: ById): Finding | undefined {
  const alarms = causes.flatMap((id) => before.get(id) ?? []).filter(({ level }) => level !== 'note');
  const isLowered = (alarm: Finding): boolean => isMilder(after.get(alarm.id) ?? { level: 'note' }, alarm);
  if (alarms.length === 0 || !alarms.every(isLowered)) return effect;
  const left = alarms.flatMap(({ id }) => after.get(id) ?? []);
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
  const all = (pick: (finding: Finding) => string[] | undefined): string[] => [
    ...new Set([effect, ...folded].flatMap((finding) => pick(finding) ?? [])),
  ];
  return {
    ...effect,
    level: effect.accepted ? effect.level : worstOf([effect, ...folded].map(({ level }) => level)),
    cascade: [...(effect.cascade ?? []), ...folded.flatMap(linesOf)],
    explainedBy: folded.map(({ id, kind, subject }) => ({ id, kind, subject })),
    evidence: {
      ...effect.evidence,
      classes: all(({ evidence }) => evidence.classes),
      jars: all(({ evidence }) => evidence.jars),
    },
  };
}

function isMilder(a: Pick<Finding, 'level'>, b: Pick<Finding, 'level'>): boolean {
  return levels.indexOf(a.level) > levels.indexOf(b.level);
}

function byId(findings: readonly Finding[]): ById {
  return new Map(findings.map((finding) => [finding.id, finding]));
}
