/** Names the `accept` entries that the default branch has no use for, in one job summary of the run. */
import { context } from '@actions/github';
import type { GateOutcome } from '../gate/gate.ts';
import { unusedAcceptances, unusedNotice } from '../gate/policy/unused.ts';
import type { Policy } from '../model/policy.ts';
import type { Text } from '../model/text.ts';
import type { Push } from './event.ts';
import type { Part } from './outcome.ts';

/** Another branch may still need an entry for its pull request. A schedule runs on the default branch only. */
function isDefaultBranch({ branch }: Push): boolean {
  return context.eventName === 'schedule' || (!!branch && branch === context.payload.repository?.default_branch);
}

export function acceptancesOn(push: Push, policy: Policy, { head, result }: GateOutcome): Part['acceptances'] {
  if (!isDefaultBranch(push)) return undefined;
  return { all: policy.accept.map(({ id }) => id), unused: unusedAcceptances(policy, head, result.findings) };
}

export function noticeOfService(acceptances: Part['acceptances'], { branch = '' }: Push, service: string): Text[] {
  return unusedNotice(acceptances?.unused ?? [], branch, service);
}

/** For all services of a matrix. Those that share a policy must agree that an entry is unused. */
export function noticeOfParts(parts: Part[], { branch = '' }: Push): Text[] {
  const judged = parts.flatMap(({ acceptances }) => acceptances ?? []);
  if (judged.length < parts.length) return [];
  const kept = new Set(judged.flatMap(({ all, unused }) => all.filter((id) => !unused.includes(id))));
  const unused = new Set(judged.flatMap((each) => each.unused).filter((id) => !kept.has(id)));
  return unusedNotice([...unused], branch);
}
