import { existsSync } from 'node:fs';
import { MAX_STORED_BYTES, readMeasurement } from '../../measure/store.ts';
import { BootgateError, messageOf } from '../../model/errors.ts';
import type { Measurement } from '../../model/measurement.ts';
import { ApiError } from '../api.ts';
import { download, isGone, isUnreachable } from '../artifacts/download.ts';
import { artifactName, keyOf } from '../artifacts/names.ts';
import { artifactsAvailable } from '../artifacts/upload.ts';
import { compareCommits } from '../commits.ts';
import type { ActionJob } from '../job.ts';
import { warn } from '../log.ts';
import { type ArtifactSearch, findNearest, type TrustedArtifact } from './find.ts';
import { awaitBaseRun } from './wait.ts';

export const BASELINE_FILE = 'baseline.json';
/** When this many downloads fail, the trouble is GitHub's and not one artifact's. */
const MAX_DOWNLOADS_TRIED = 4;

export interface Baseline {
  measurement: Measurement;
  /** Commits that the base has and the baseline lacks. Negative for a file that is newer than the base. */
  behind: number;
  /** The run that stored it as an artifact. */
  runId?: number;
}

async function read(job: ActionJob, { artifact, commit, behind, runId }: TrustedArtifact): Promise<Baseline> {
  const path = await download(job, artifact, { file: BASELINE_FILE, maxBytes: MAX_STORED_BYTES });
  const measurement = await readMeasurement(path).catch((error) => {
    const problem = messageOf(error).replace(path, `The artifact ${artifact.name}`);
    throw new BootgateError(`${problem} Running the workflow on the base branch stores a new baseline.`);
  });
  // Where it comes from is for GitHub to say, and not for the file.
  return { measurement: { ...measurement, commit }, behind, runId };
}

/** Reads the baseline that was found, or else the next nearest that can be downloaded. */
async function readNearest(
  job: ActionJob,
  search: ArtifactSearch,
  nearest: TrustedArtifact | undefined,
): Promise<Baseline | undefined> {
  const passedOver = new Set<number>();
  const failures: unknown[] = [];
  for (let found = nearest; found; found = await findNearest(job, search, passedOver)) {
    try {
      const baseline = await read(job, found);
      if (failures.length > 0) warn(`${messageOf(failures[0])} An older baseline is used for now.`);
      return baseline;
    } catch (error) {
      if (!isGone(error) && !isUnreachable(error)) throw error;
      if (isUnreachable(error)) failures.push(error);
      passedOver.add(found.artifact.id);
      if (passedOver.size === MAX_DOWNLOADS_TRIED) throw error;
    }
  }
  // A baseline exists, so "not compared" would be a pass that nobody checked.
  if (failures.length > 0) throw failures[0];
  return undefined;
}

/** Waits for the base commit's run first, if that may bring a nearer baseline. */
async function findAfterWaiting(
  job: ActionJob,
  service: string,
  search: ArtifactSearch,
): Promise<TrustedArtifact | undefined> {
  const found = await findNearest(job, search);
  if (found?.behind === 0) return found;
  const artifacts = [search.name, artifactName('failure', keyOf(service))];
  // A schedule has a workflow of its own, which says nothing about the one that runs on a push.
  const workflowId = found?.run.event === 'push' ? found.run.workflow_id : undefined;
  return (await awaitBaseRun(job, { commit: search.commit, artifacts, workflowId })) ? findNearest(job, search) : found;
}

async function fromFile(path: string): Promise<Baseline | undefined> {
  return existsSync(path) ? { measurement: await readMeasurement(path), behind: 0 } : undefined;
}

/** A file that the CLI wrote, or that comes from another repository, has no place in the history: it counts as exact. */
async function commitsBehind(job: ActionJob, commit: string | undefined, base: string): Promise<number> {
  if (!commit || commit === base) return 0;
  try {
    const { ahead_by, behind_by } = await compareCommits(job, { base: commit, head: base });
    return ahead_by || -behind_by;
  } catch (error) {
    if (error instanceof ApiError && error.status === 404) return 0;
    throw error;
  }
}

/** The baseline for a change that adds to `commit`. Undefined when there is none; throws when it cannot be fetched. */
export async function loadBaseline(
  job: ActionJob,
  service: string,
  { commit, branch }: Pick<ArtifactSearch, 'commit' | 'branch'>,
): Promise<Baseline | undefined> {
  if (job.inputs.baselineFile) {
    const baseline = await fromFile(job.inputs.baselineFile);
    return baseline && { ...baseline, behind: await commitsBehind(job, baseline.measurement.commit, commit) };
  }
  const search = { name: artifactName('baseline', keyOf(service)), commit, branch, closeEnough: 0 };
  return artifactsAvailable() ? readNearest(job, search, await findAfterWaiting(job, service, search)) : undefined;
}

/** The baseline that a new one for `commit` follows: that of the commit itself, or else of an ancestor. */
export async function loadPrevious(
  job: ActionJob,
  service: string,
  { commit, branch }: Pick<ArtifactSearch, 'commit' | 'branch'>,
): Promise<Baseline | undefined> {
  if (job.inputs.baselineFile) return fromFile(job.inputs.baselineFile);
  const search = { name: artifactName('baseline', keyOf(service)), commit, branch, closeEnough: 1 };
  return artifactsAvailable() ? readNearest(job, search, await findNearest(job, search)) : undefined;
}
