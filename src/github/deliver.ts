import { notice } from '@actions/core';
import { context } from '@actions/github';
import { messageOf } from '../model/errors.ts';
import { ApiError } from './api.ts';
import { uploadJson } from './artifacts/json.ts';
import { keyOf } from './artifacts/names.ts';
import { artifactsAvailable, foundRoom, runUrl } from './artifacts/upload.ts';
import type { ProposedChange } from './event.ts';
import type { ActionJob } from './job.ts';
import { bestEffort, warn } from './log.ts';
import { type CheckOutcome, outcomeOf, type Part, withoutOutput } from './outcome.ts';
import { enforce } from './publish.ts';
import { postComment } from './pull/comment.ts';
import type { Review } from './pull/review.ts';

interface Delivery {
  key: string;
  outcome: CheckOutcome;
  review: Review;
  reportUrl?: string;
}

/** The merge job holds the verdict, since it reads the label for all. A part fails only if it cannot hand over. */
export async function handToMergeJob(job: ActionJob, part: Part): Promise<void> {
  const { result } = part;
  const handed = await foundRoom(
    uploadJson(job, 'part', keyOf(result.name), { ...part, result: withoutOutput(result) }),
  );
  if (!handed) enforce(outcomeOf({ results: [result] }));
}

/** Comments, and stores the outcome for the workflow that comments on forks. Neither can change the verdict. */
export async function deliver(
  job: ActionJob,
  change: ProposedChange,
  { key, review, reportUrl, ...delivery }: Delivery,
): Promise<void> {
  if (change.kind !== 'pull') return;
  const results = delivery.outcome.results.map(withoutOutput);
  const outcome = { ...delivery.outcome, results, pull: change.number, ledger: review.ledger };
  if (artifactsAvailable()) await bestEffort(uploadJson(job, 'outcome', key, outcome));

  const { pull, comments } = review;
  if (!pull || !comments) return;
  try {
    const source = { head: change.headSha, run: context.runId, reportUrl: reportUrl ?? runUrl() };
    await postComment(job, { pull, key, outcome, ...source }, comments);
  } catch (error) {
    if (change.fromFork && error instanceof ApiError && error.denied) {
      notice(
        "A fork's token is read-only, so the report is in the job summary. A workflow on workflow_run can post it.",
      );
    } else {
      warn(`${messageOf(error)} The verdict stands, and the report is in the job summary.`);
    }
  }
}
