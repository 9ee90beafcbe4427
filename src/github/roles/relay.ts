import { BootgateError, messageOf } from '../../model/errors.ts';
import { callApi, listParameters } from '../api.ts';
import { download } from '../artifacts/download.ts';
import { JSON_FILE, readJson } from '../artifacts/json.ts';
import { type Artifact, artifactsOfRun } from '../artifacts/list.ts';
import { artifactName, KEY_PATTERN } from '../artifacts/names.ts';
import { runUrl } from '../artifacts/upload.ts';
import type { FinishedRun } from '../event.ts';
import type { ActionJob } from '../job.ts';
import { log } from '../log.ts';
import { checkOutcomeSchema } from '../outcome.ts';
import { postComment } from '../pull/comment.ts';
import { readPull } from '../pull/state.ts';

const PREFIX = artifactName('outcome', '');
/** A fork chooses how many artifacts it uploads, and must not choose how many comments are written. */
const MAX_COMMENTS = 20;

/** The payload lists no pull request for a fork, and a number in an artifact is the fork's own claim. */
async function pullsOf({ api }: ActionJob, { headRepository, headBranch, headSha }: FinishedRun): Promise<number[]> {
  if (!headRepository || !headBranch) return [];
  const request = api.rest.pulls.list({ ...listParameters(), head: `${headRepository.owner.login}:${headBranch}` });
  const { data } = await callApi("find the run's pull request", 'pull-requests: read', request);
  return data
    .filter(({ head }) => head.sha === headSha && head.repo?.id === headRepository.id)
    .map((pull) => pull.number);
}

async function relayOne(job: ActionJob, run: FinishedRun, pulls: number[], artifact: Artifact): Promise<void> {
  const outcome = await readJson(await download(job, artifact, JSON_FILE), artifact.name, checkOutcomeSchema);
  // One branch can have pull requests into several bases. The claim only chooses among those.
  const number = pulls.find((candidate) => candidate === outcome.pull);
  if (!number) return log(`${artifact.name} is not for an open pull request of this commit.`);
  const pull = await readPull(job, number);
  const key = artifact.name.slice(PREFIX.length);
  await postComment(job, { pull, key, outcome, head: run.headSha, run: run.id, reportUrl: runUrl(run.id) });
}

/** `workflow_run`: posts what a run with a read-only token could not. It boots nothing and needs no checkout. */
export async function relayComments(job: ActionJob, run: FinishedRun): Promise<void> {
  if (run.event !== 'pull_request') return log('That run was not for a pull request, so there is nothing to post.');
  if (job.inputs.comment === 'never') return log('Comments are turned off.');
  const pulls = await pullsOf(job, run);
  if (pulls.length === 0) return log('No open pull request is at the commit of that run, so there is nothing to post.');
  const outcomes = (await artifactsOfRun(job, run.id)).filter(
    ({ name }) => name.startsWith(PREFIX) && KEY_PATTERN.test(name.slice(PREFIX.length)),
  );
  if (outcomes.length === 0) return log('That run left no result to post.');

  const problems: string[] = [];
  for (const artifact of outcomes.slice(0, MAX_COMMENTS)) {
    await relayOne(job, run, pulls, artifact).catch((error) => problems.push(messageOf(error)));
  }
  if (outcomes.length > MAX_COMMENTS) {
    problems.push(`Only ${MAX_COMMENTS} of ${outcomes.length} results were posted. Join them with \`role: merge\`.`);
  }
  if (problems.length > 0) throw new BootgateError(problems.join('\n'));
}
