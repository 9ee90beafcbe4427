/**
 * Puts each finding in the place of those that only explain it, and shows once what several profiles share. The policy
 * judges them all first, under their own ids and kinds, so that an entry for a folded finding still means what it did.
 */
import { byLevel, type Finding } from '../model/finding.ts';
import { groupBy } from '../model/stats.ts';
import { worstOf } from './levels.ts';
import { foldedLines } from './wording/phrases.ts';

export interface Linked {
  finding: Finding;
  /** The ids of the findings with the same cause. A policy that plays all of those down covers this one too. */
  causes: string[];
  /** The ids of the findings that say nothing beyond this one. */
  folds: string[];
  /** What happened, in terms that a timed and a dry boot share though their ids differ. */
  event?: string;
}

export interface JudgedBoot {
  profile: string;
  linked: Linked[];
  applyPolicy: (findings: Finding[]) => Finding[];
}

/** A finding is at least as bad as those that it hides. */
export function withLevelsOfFolded(all: Linked[]): Linked[] {
  const levelsById = new Map(all.map(({ finding }) => [finding.id, finding.level]));
  return all.map((linked) => {
    const { finding, folds } = linked;
    const level = worstOf([finding.level, ...folds.flatMap((id) => levelsById.get(id) ?? [])]);
    return finding.level === 'note' ? linked : { ...linked, finding: { ...finding, level } };
  });
}

export function fold(boots: JudgedBoot[]): Finding[] {
  const idsByEvent = new Map<string | undefined, string>();
  const all = boots.flatMap(({ profile, linked, applyPolicy }) => {
    const shared = withSharedIds(linked, idsByEvent);
    for (const { event, finding } of shared) if (event) idsByEvent.set(event, finding.id);
    const judged = applyPolicy(shared.map(({ finding }) => finding));
    return foldCauses(shared, judged).map((finding) => ({ profile, finding }));
  });
  return (boots.length > 1 ? mergeProfiles(all) : all.map(({ finding }) => finding)).sort(byLevel);
}

/** A dry boot does not know a bean's real class. It takes the earlier boot's id, so that one `accept` covers both. */
function withSharedIds(all: Linked[], idsByEvent: Map<string | undefined, string>): Linked[] {
  const ids = new Map(all.map(({ finding: { id }, event }) => [id, idsByEvent.get(event) ?? id]));
  const shared = (id: string): string => ids.get(id) ?? id;
  return all.map(({ finding, causes, folds, event }) => ({
    ...{ event, causes: causes.map(shared), folds: folds.map(shared) },
    finding: { ...finding, id: shared(finding.id) },
  }));
}

/** `judged` is what the policy made of the findings. It has dropped those that it ignores. */
function foldCauses(all: Linked[], judged: Finding[]): Finding[] {
  const now = new Map(judged.map((finding) => [finding.id, finding]));
  const among = (ids: string[]): Finding[] => all.flatMap(({ finding }) => (ids.includes(finding.id) ? finding : []));
  const replaced = new Map<Finding, Finding[]>();
  for (const { finding, causes, folds } of all) {
    const own = now.get(finding.id);
    if (!own || finding.level === 'note' || causes.length + folds.length === 0) continue;
    // Where the policy plays a finding down, its causes speak for themselves.
    if (!own.accepted && byLevel(own, finding) > 0) continue;
    const settled = own.accepted || byLevel(own, finding) < 0 ? own : coveredBy(among(causes), own, now);
    const folded = settled ? among(folds).flatMap(({ id }) => now.get(id) ?? []) : [];
    replaced.set(own, settled ? [withFolded(settled, folded)] : []);
    for (const cause of folded) replaced.set(cause, []);
  }
  return judged.flatMap((finding) => replaced.get(finding) ?? finding).sort(byLevel);
}

/** The finding, lowered as far as the policy lowered every failure and warning behind it; none if it ignores them. */
function coveredBy(causes: Finding[], finding: Finding, now: Map<string, Finding>): Finding | undefined {
  const problems = causes.filter(({ level }) => level !== 'note');
  const isLowered = (cause: Finding): boolean => !now.has(cause.id) || byLevel(now.get(cause.id) ?? cause, cause) > 0;
  if (problems.length === 0 || !problems.every(isLowered)) return finding;
  const left = problems.flatMap(({ id }) => now.get(id) ?? []);
  if (left.length === 0) return undefined;
  const level = worstOf(left.map((cause) => cause.level));
  const accepted = level === 'note' ? left.find((cause) => cause.accepted)?.accepted : undefined;
  return { ...finding, level, ...(accepted && { accepted: { ...accepted, was: finding.level } }) };
}

function withFolded(finding: Finding, folded: Finding[]): Finding {
  if (folded.length === 0) return finding;
  const all = [finding, ...folded];
  const traces = (part: 'classes' | 'jars'): string[] => [
    ...new Set(all.flatMap(({ evidence }) => evidence[part] ?? [])),
  ];
  return {
    ...finding,
    level: finding.accepted ? finding.level : worstOf(all.map(({ level }) => level)),
    cascade: [...(finding.cascade ?? []), ...folded.flatMap(foldedLines)],
    explainedBy: folded.map(({ id, kind, subject }) => ({ id, kind, subject })),
    evidence: { ...finding.evidence, classes: traces('classes'), jars: traces('jars') },
  };
}

/** Each finding at its worst level, with the profiles that have it. Where only some accept it, it appears twice. */
function mergeProfiles(all: { profile: string; finding: Finding }[]): Finding[] {
  const keyOf = (id: string, { accepted }: Finding): string => `${id} ${accepted !== undefined}`;
  // A timed boot may show a job that stopped, where a dry boot sees only the lost bean beneath it.
  const hosts = new Map(
    all
      .toReversed()
      .flatMap(({ finding }) => (finding.explainedBy ?? []).map(({ id }) => [keyOf(id, finding), finding])),
  );
  const groups = groupBy(all, ({ finding }) => keyOf((hosts.get(keyOf(finding.id, finding)) ?? finding).id, finding));
  return [...groups.values()].flatMap((group) => {
    const [worst] = group.map(({ finding }) => finding).sort(byLevel);
    if (!worst) return [];
    return worst.evidence.timing ? worst : { ...worst, profiles: [...new Set(group.map(({ profile }) => profile))] };
  });
}
