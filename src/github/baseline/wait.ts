import { setTimeout as sleep } from 'node:timers/promises';
import { context } from '@actions/github';
import { ask, listing } from '../api.ts';
import { artifactsNamed } from '../artifacts/list.ts';
import { shortSha } from '../commits.ts';
import { BASELINE_EVENTS } from '../event.ts';
import type { Job } from '../job.ts';
import { log } from '../log.ts';
import type { Search } from './find.ts';

/** Shares of the wait. Few and growing, because every job of a large matrix polls against one rate limit. */
const PAUSES = [1, 2, 4, 8, 8, 9].map((share) => share / 32);

async function runsInProgress({ api }: Job, commit: string, workflowId: number | undefined): Promise<number[]> {
  const request = api.rest.actions.listWorkflowRunsForRepo({ ...listing(), head_sha: commit });
  const { data } = await ask("list the base commit's runs", 'actions: read', request);
  return data.workflow_runs
    .filter((run) => run.status !== 'completed' && run.id !== context.runId && BASELINE_EVENTS.includes(run.event))
    .filter((run) => workflowId === undefined || run.workflow_id === workflowId)
    .map((run) => run.id);
}

async function hasUploaded(job: Job, name: string, runs: number[]): Promise<boolean> {
  for await (const newest of artifactsNamed(job, name)) {
    return newest.some((artifact) => runs.includes(artifact.workflow_run?.id ?? 0));
  }
  return false;
}

/**
 * Waits until a run of the commit has uploaded the artifact, has ended, or has taken too long. Says whether there was
 * such a run. `workflowId` names the workflow that stores baselines, so that a long deployment is not waited for.
 */
export async function awaitBaseRun(job: Job, { name, commit }: Search, workflowId?: number): Promise<boolean> {
  const seconds = job.inputs.baselineWaitSeconds;
  const runs = seconds > 0 ? await runsInProgress(job, commit, workflowId) : [];
  if (runs.length === 0) return false;
  log(`The run of the base commit ${shortSha(commit)} is in progress; waiting up to ${seconds} s for its baseline.`);
  for (const share of PAUSES) {
    await sleep(share * seconds * 1000);
    if ((await hasUploaded(job, name, runs)) || (await runsInProgress(job, commit, workflowId)).length === 0) break;
  }
  return true;
}
