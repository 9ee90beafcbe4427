import { setTimeout as sleep } from 'node:timers/promises';
import { context } from '@actions/github';
import { policyEditedNotice } from '../../model/policy.ts';
import type { Result } from '../../model/result.ts';
import { plain } from '../../model/text.ts';
import { ApiError, callApi } from '../api.ts';
import type { ActionJob } from '../job.ts';
import { log } from '../log.ts';
import { type CheckOutcome, passes, renderOutcome } from '../outcome.ts';
import { firstLine, type OwnComment, ownComments } from './own-comments.ts';
import type { Pull } from './state.ts';

const MAX_COMMENT_CHARS = 65_536;
const RETRY_PAUSES_MS = [1000, 4000, 9000];

export interface Posting {
  pull: Pull;
  key: string;
  outcome: CheckOutcome;
  /** The commit and the run that the outcome is of. */
  head: string;
  run: number;
  reportUrl: string;
}

function hasNews({ findings, notices }: Result): boolean {
  return (
    findings.some(({ level, prominent, accepted }) => level !== 'note' || prominent || accepted) ||
    notices.some((notice) => plain(notice) === plain(policyEditedNotice))
  );
}

function bodyOf({ inputs }: ActionJob, { key, outcome, head, run, reportUrl }: Posting): string {
  const hidden = firstLine(key, { head, run, ledger: outcome.ledger });
  const maxChars = MAX_COMMENT_CHARS - hidden.length;
  return hidden + renderOutcome(outcome, { audience: 'comment', maxChars, reportUrl, acceptLabel: inputs.acceptLabel });
}

async function write({ api }: ActionJob, pull: number, body: string, [own, ...copies]: OwnComment[]): Promise<void> {
  const { issues } = api.rest;
  const send = (request: Promise<unknown>) => callApi('write the comment', 'pull-requests: write', request);
  if (!own) await send(issues.createComment({ ...context.repo, issue_number: pull, body, request: { retries: 0 } }));
  else if (own.body !== body) await send(issues.updateComment({ ...context.repo, comment_id: own.id, body }));
  // GitHub has no atomic upsert, so two runs at once can each have made one.
  for (const { id } of copies) await send(issues.deleteComment({ ...context.repo, comment_id: id }));
}

/** Keeps the one comment up to date. `existing` saves a request when the comments were just read. */
export async function postComment(job: ActionJob, posting: Posting, existing?: OwnComment[]): Promise<void> {
  const { pull, key, outcome, head, run } = posting;
  if (pull.headSha !== head) return log('The pull request has a newer commit, so the comment is left to its run.');
  const worthStarting = job.inputs.comment === 'always' || !passes(outcome) || outcome.results.some(hasNews);
  for (let attempt = 0; ; attempt++) {
    const comments = (attempt === 0 && existing) || (await ownComments(job, pull.number, key));
    if (comments.some(({ stamp }) => stamp?.head === head && stamp.run > run)) {
      return log('A newer run has already commented.');
    }
    if (comments.length === 0 && !worthStarting) return log('There is nothing to comment on.');
    try {
      return await write(job, pull.number, bodyOf(job, posting), comments);
    } catch (error) {
      // A creation that was answered with an error may still have happened, so look before trying it again.
      const status = (error instanceof ApiError && error.status) || 0;
      const pause = RETRY_PAUSES_MS[attempt];
      if (comments.length > 0 || (status < 500 && status !== 429) || pause === undefined) throw error;
      await sleep(pause);
    }
  }
}
