import { context } from '@actions/github';
import { callApi } from '../api.ts';
import type { ActionJob } from '../job.ts';
import { secondsOf } from './ledger.ts';

/** A pull request as it is now. The event's payload is frozen, and a re-run gets the same one. */
export interface Pull {
  number: number;
  headSha: string;
  headBranch: string;
  headRepositoryId?: number;
  labels: string[];
  /** GitHub's clock, in seconds. */
  now: number;
}

export async function readPull({ api }: ActionJob, number: number): Promise<Pull> {
  const request = api.rest.pulls.get({ ...context.repo, pull_number: number });
  const { data, headers } = await callApi('read the pull request', 'pull-requests: read', request);
  return {
    number,
    headSha: data.head.sha,
    headBranch: data.head.ref,
    headRepositoryId: data.head.repo?.id,
    labels: data.labels.map(({ name }) => name),
    now: secondsOf(headers.date),
  };
}
