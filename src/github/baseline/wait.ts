import { setTimeout as sleep } from 'node:timers/promises';
import { context } from '@actions/github';
import { callApi, listParameters, PAGE_SIZE } from '../api.ts';
import { artifactsOfRun } from '../artifacts/list.ts';
import { shortSha } from '../commits.ts';
import { BASELINE_EVENTS, isThisWorkflow } from '../event.ts';
import type { ActionJob } from '../job.ts';
import { log } from '../log.ts';

/** Shares of the wait. Few and growing, because every job of a large matrix polls against one rate limit. */
const PAUSES = [1, 2, 4, 8, 8, 9].map((share) => share / 32);
const MAX_RUNS_POLLED = 3;
/** The others have ended, or stand still until a person approves them (`waiting`, `action_required`). */
const MOVING_STATUSES = ['requested', 'pending', 'queued', 'in_progress'];

interface WorkflowRun {
  id: number;
  workflow_id: number;
  path: string;
  event: string;
  head_sha: string;
  status: string | null;
}

export interface AwaitedBaseline {
  commit: string;
  /** The wait ends when a run has uploaded one of these. */
  artifacts: string[];
  /** The workflow that stored an earlier baseline on a push. */
  workflowId?: number;
}

/**
 * A filtered list comes from a search index that can lag by hours, and the plain list does not. So the filter is
 * only for a repository in which the commit's runs may have left the first page.
 */
async function runsOf({ api }: ActionJob, commit: string): Promise<WorkflowRun[]> {
  const list = async (filter: { head_sha?: string }): Promise<WorkflowRun[]> => {
    const request = api.rest.actions.listWorkflowRunsForRepo({ ...listParameters(), ...filter });
    return (await callApi("list the base commit's runs", 'actions: read', request)).data.workflow_runs;
  };
  const recent = await list({});
  const indexed = recent.length < PAGE_SIZE ? [] : await list({ head_sha: commit });
  return [...recent, ...indexed.filter(({ id }) => !recent.some((run) => run.id === id))].filter(
    (run) => run.head_sha === commit && run.id !== context.runId && BASELINE_EVENTS.includes(run.event),
  );
}

function isOfThisWorkflow({ path }: WorkflowRun): boolean {
  return isThisWorkflow(path.replace(/@.*/, ''));
}

/** Those of the workflow that stored the last baseline, else of this workflow. If it has none, any may be the one. */
function mayStoreBaseline(runs: WorkflowRun[], workflowId: number | undefined): WorkflowRun[] {
  if (workflowId !== undefined) return runs.filter((run) => run.workflow_id === workflowId);
  return runs.some(isOfThisWorkflow) ? runs.filter(isOfThisWorkflow) : runs;
}

function isMoving({ status }: Pick<WorkflowRun, 'status'>): boolean {
  return MOVING_STATUSES.includes(status ?? '');
}

async function isWorthWaiting(job: ActionJob, runs: WorkflowRun[], awaited: string[]): Promise<boolean> {
  let moving = false;
  for (const { id } of runs) {
    if ((await artifactsOfRun(job, id)).some(({ name }) => awaited.includes(name))) return false;
    const request = job.api.rest.actions.getWorkflowRun({ ...context.repo, run_id: id });
    moving ||= isMoving((await callApi("read the base commit's run", 'actions: read', request)).data);
  }
  return moving;
}

/** Waits until a run of the commit has uploaded, has stopped, or has taken too long. Says whether there was such a run. */
export async function awaitBaseRun(
  job: ActionJob,
  { commit, artifacts, workflowId }: AwaitedBaseline,
): Promise<boolean> {
  const seconds = job.inputs.baselineWaitSeconds;
  if (seconds === 0) return false;
  const runs = mayStoreBaseline(await runsOf(job, commit), workflowId).filter(isMoving);
  if (runs.length === 0) return false;
  log(`The run of the base commit ${shortSha(commit)} is in progress; waiting up to ${seconds} s for its baseline.`);
  for (const share of PAUSES) {
    await sleep(share * seconds * 1000);
    if (!(await isWorthWaiting(job, runs.slice(0, MAX_RUNS_POLLED), artifacts))) break;
  }
  return true;
}
