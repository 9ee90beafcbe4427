import { existsSync } from 'node:fs';
import { MAX_STORED_BYTES, readMeasurement } from '../../measure/store.ts';
import { BootgateError, messageOf } from '../../model/errors.ts';
import type { Measurement } from '../../model/measurement.ts';
import { ApiError } from '../api.ts';
import { download } from '../artifacts/download.ts';
import { artifactName, keyOf } from '../artifacts/names.ts';
import { artifactsAvailable } from '../artifacts/upload.ts';
import { compare } from '../commits.ts';
import type { Job } from '../job.ts';
import { type Found, findNearest, type Search } from './find.ts';
import { awaitBaseRun } from './wait.ts';

export const BASELINE_FILE = 'baseline.json';

export interface Baseline {
  measurement: Measurement;
  /** Commits that the base has and the baseline lacks. Negative for a file that is newer than the base. */
  behind: number;
  /** The run that stored it as an artifact. */
  runId?: number;
}

async function read(job: Job, { artifact, commit, behind, runId }: Found): Promise<Baseline> {
  const path = await download(job, artifact, { file: BASELINE_FILE, maxBytes: MAX_STORED_BYTES });
  const measurement = await readMeasurement(path).catch((error) => {
    const problem = messageOf(error).replace(path, `The artifact ${artifact.name}`);
    throw new BootgateError(`${problem} Running the workflow on the base branch stores a new baseline.`);
  });
  // Where it comes from is for GitHub to say, and not for the file.
  return { measurement: { ...measurement, commit }, behind, runId };
}

async function fromArtifact(job: Job, search: Search, wait: boolean): Promise<Baseline | undefined> {
  const gone = new Set<number>();
  let found = await findNearest(job, search, gone);
  if (wait && found?.behind !== 0 && (await awaitBaseRun(job, search, found?.workflowId))) {
    found = await findNearest(job, search, gone);
  }
  while (found) {
    try {
      return await read(job, found);
    } catch (error) {
      const expiredMeanwhile = error instanceof ApiError && error.status === 410;
      if (!expiredMeanwhile) throw error;
      gone.add(found.artifact.id);
      found = await findNearest(job, search, gone);
    }
  }
  return undefined;
}

async function fromFile(path: string): Promise<Baseline | undefined> {
  return existsSync(path) ? { measurement: await readMeasurement(path), behind: 0 } : undefined;
}

/** A file that the CLI wrote, or that comes from another repository, has no place in the history: it counts as exact. */
async function commitsBehind(job: Job, commit: string | undefined, base: string): Promise<number> {
  if (!commit || commit === base) return 0;
  try {
    const { ahead_by, behind_by } = await compare(job, { base: commit, head: base });
    return ahead_by || -behind_by;
  } catch (error) {
    if (error instanceof ApiError && error.status === 404) return 0;
    throw error;
  }
}

/** The baseline for a change that adds to `commit`. Undefined when there is none; throws when it cannot be fetched. */
export async function loadBaseline(
  job: Job,
  service: string,
  { commit, branch }: Pick<Search, 'commit' | 'branch'>,
): Promise<Baseline | undefined> {
  if (job.inputs.baselineFile) {
    const baseline = await fromFile(job.inputs.baselineFile);
    return baseline && { ...baseline, behind: await commitsBehind(job, baseline.measurement.commit, commit) };
  }
  const search = { name: artifactName('baseline', keyOf(service)), commit, branch, closeEnough: 0 };
  return artifactsAvailable() ? fromArtifact(job, search, true) : undefined;
}

/** The baseline that a new one for `commit` follows: that of the commit itself, or else of an ancestor. */
export async function loadPrevious(
  job: Job,
  service: string,
  { commit, branch }: Pick<Search, 'commit' | 'branch'>,
): Promise<Baseline | undefined> {
  if (job.inputs.baselineFile) return fromFile(job.inputs.baselineFile);
  const search = { name: artifactName('baseline', keyOf(service)), commit, branch, closeEnough: 1 };
  return artifactsAvailable() ? fromArtifact(job, search, false) : undefined;
}
