import { context } from '@actions/github';
import { policyEditedNotice } from '../../model/policy.ts';
import type { Result } from '../../model/result.ts';
import { pathsOf, type TestedCommits } from '../commits.ts';
import type { ProposedChange } from '../event.ts';
import type { ActionJob } from '../job.ts';
import { bestEffort } from '../log.ts';
import type { Part } from '../outcome.ts';
import { acceptLabelOf, applyLabel, readAcceptance } from './label.ts';
import { extended, type Ledger, reportOf, secondsOf } from './ledger.ts';
import { type OwnComment, ownComments } from './own-comments.ts';
import { type Pull, readPull } from './state.ts';

export interface Review {
  results: Result[];
  ledger: Ledger;
  /** Absent when they were not needed or could not be read. */
  pull?: Pull;
  comments?: OwnComment[];
}

function notingPolicyEdit(part: Part, changed: string[]): Part {
  if (!part.policyPaths.some((path) => changed.includes(path))) return part;
  return { ...part, result: { ...part.result, notices: [policyEditedNotice, ...part.result.notices] } };
}

async function livePull(job: ActionJob, number: number | undefined, commenting: boolean): Promise<Pull | undefined> {
  if (!number || !(commenting || job.inputs.acceptLabel)) return undefined;
  const permission = commenting ? ' The comment needs `pull-requests: write`.' : '';
  return bestEffort(readPull(job, number), `Its label and comment are skipped.${permission}`);
}

/** Finishes the results with what only the pull request knows: whether it edits the policy, and its label. */
export async function review(
  job: ActionJob,
  change: ProposedChange,
  key: string,
  checked: Part[],
  tested: TestedCommits,
): Promise<Review> {
  const files = checked.length > 0 ? await bestEffort(tested.files(), 'An edit of the policy would go unnoticed.') : [];
  const changed = pathsOf(files ?? []);
  const parts = checked.map((part) => notingPolicyEdit(part, changed));
  const results = parts.map(({ result }) => result);
  const commenting = change.kind === 'pull' && job.inputs.comment !== 'never';

  const pull = await livePull(job, change.number, commenting);
  const label = pull && acceptLabelOf(job, pull);
  const readComments = pull && job.inputs.comment !== 'never' && (commenting || label);
  const comments = readComments ? await bestEffort(ownComments(job, pull.number, key)) : undefined;
  const ledger = comments?.[0]?.stamp?.ledger;
  const acceptance =
    pull && label
      ? await bestEffort(readAcceptance(job, label, { pull, key, results, ledger }), 'The label accepts nothing.')
      : undefined;

  const latest = reportOf(results, pull?.now ?? secondsOf(undefined), context.runId);
  return {
    results: acceptance ? parts.map((part) => applyLabel(part, acceptance)) : results,
    // A run that checked nothing reported nothing, and a label added now is meant for the report before it.
    ledger: results.length > 0 ? extended(ledger ?? [], acceptance?.report, latest) : (ledger ?? []),
    pull,
    comments,
  };
}
