/** The entries under `accept` that the base branch has no use for any more. */
import { isRecorded } from '../../model/areas.ts';
import type { Finding } from '../../model/finding.ts';
import { dryKindTable } from '../../model/kinds/dry.ts';
import { effectKindTable } from '../../model/kinds/effects.ts';
import { stateKindTable } from '../../model/kinds/state.ts';
import { wiringKindTable } from '../../model/kinds/wiring.ts';
import type { Measurement } from '../../model/measurement.ts';
import type { Acceptance, Policy } from '../../model/policy.ts';
import { listOf, say, type Text, words } from '../../model/text.ts';
import { runsUnder } from './profiles.ts';

const MOST_NAMED = 50;

/** Whether this boot can have a finding of the kind at all. */
function canShow(boot: Measurement, kind: string): boolean {
  if (kind in dryKindTable) return boot.dry !== undefined;
  if (kind in wiringKindTable) return isRecorded('beans', boot);
  if (kind === 'route-lost') return isRecorded('routes', boot);
  if (kind in stateKindTable) return isRecorded('state', boot);
  if (boot.dry) return false;
  return !(kind in effectKindTable) || !isRecorded('access', boot) || isRecorded('requests', boot);
}

/**
 * `findings` are those of a commit on the base branch. An entry for one change matches in the commit that merged it,
 * and never again. An entry that none of the boots could match is left out.
 */
export function unusedAcceptances(policy: Policy, head: Measurement, findings: readonly Finding[]): string[] {
  const boots = [head, ...(head.dryProfiles ?? [])];
  if (boots.some(({ failure }) => failure)) return [];
  const found = new Set(findings.flatMap((each) => [each, ...(each.explainedBy ?? [])].map(({ id }) => id)));
  const isUnused = ({ id, profiles = [] }: Acceptance): boolean =>
    !found.has(id) && boots.some((boot) => runsUnder(boot, profiles) && canShow(boot, id.replace(/:.*/s, '')));
  const kept = new Set(policy.accept.filter((entry) => !isUnused(entry)).map(({ id }) => id));
  return [...new Set(policy.accept.map(({ id }) => id))].filter((id) => !kept.has(id));
}

/** Without `service`, the entries were held against every service that uses them. */
export function unusedNotice(ids: string[], branch: string, service?: string): Text[] {
  if (ids.length === 0) return [];
  const [entries, them] = ids.length === 1 ? ['this entry', 'it'] : ['these entries', 'them'];
  const whose = service === undefined ? [] : say` of ${service}`;
  const unless = service === undefined ? '' : `, unless another job that reads this policy needs ${them}`;
  return [
    say`No finding${whose} on ${branch} matches ${words(entries)} under ${'accept'}: ${listOf(ids, MOST_NAMED)}. Delete ${words(them + unless)}.`,
  ];
}
