/** Shows a finding that several profiles share once. */
import { byLevel, type Finding } from '../../model/finding.ts';
import { groupBy } from '../../model/stats.ts';
import { plain } from '../../model/text.ts';

/**
 * A timed boot knows a bean's real class and a dry boot does not, so their ids for one change can differ. The
 * later finding takes the earlier one's id, so that one entry under `accept` covers both.
 */
export function withSharedIds(findings: Finding[], earlier: Finding[]): Finding[] {
  return findings.map((finding) => {
    const timed = earlier.find((other) => isSameChange(finding, other));
    return timed ? { ...finding, id: timed.id } : finding;
  });
}

function isSameChange(a: Finding, b: Finding): boolean {
  if (a.kind !== b.kind || a.subject !== b.subject || a.kind === 'boot-failed') return false;
  return plain(a.title) === plain(b.title) && plain(a.why ?? []) === plain(b.why ?? []);
}

/** A timed boot may show a job that stopped, where a dry boot sees only the lost bean beneath it. */
function isExplainedBy(effect: Finding, cause: Finding): boolean {
  if ((effect.accepted === undefined) !== (cause.accepted === undefined)) return false;
  return effect.explainedBy?.some(({ id }) => id === cause.id) ?? false;
}

/** Each finding at its worst level, with the profiles that have it. Where only some accept it, it appears twice. */
export function mergeProfiles(judged: { profile: string; findings: Finding[] }[]): Finding[] {
  const all = judged.flatMap(({ profile, findings }) => findings.map((finding) => ({ profile, finding })));
  const groups = groupBy(all, ({ finding }) => {
    const { id, accepted } = all.find((other) => isExplainedBy(other.finding, finding))?.finding ?? finding;
    return `${id} ${accepted !== undefined}`;
  });
  return [...groups.values()].flatMap((group) => {
    const [worst] = group.map(({ finding }) => finding).sort(byLevel);
    if (!worst) return [];
    return worst.evidence.timing ? worst : { ...worst, profiles: [...new Set(group.map(({ profile }) => profile))] };
  });
}
