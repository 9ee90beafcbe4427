import { type Failure, failureSchema, type Measurement } from '../../model/measurement.ts';
import { download, unlessGone } from '../artifacts/download.ts';
import { JSON_FILE, readJson, uploadJson } from '../artifacts/json.ts';
import { artifactName, keyOf } from '../artifacts/names.ts';
import type { ActionJob } from '../job.ts';
import { findNearest } from './find.ts';
import type { Baseline } from './load.ts';

/** Recorded apart from the baseline, so that pull requests are not blamed for a base branch that does not start. */
export function storeFailure(job: ActionJob, service: string, failure: Failure): Promise<void> {
  return uploadJson(job, 'failure', keyOf(service), { ...failure, sensitive: undefined });
}

/** Whether the base branch has failed in the same way since its baseline. */
export async function baseFailsAlike(
  job: ActionJob,
  head: Measurement,
  base: string,
  baseline: Baseline,
): Promise<boolean> {
  const name = artifactName('failure', keyOf(head.name));
  const found = await findNearest(job, { name, commit: base, closeEnough: 0 });
  if (!found || found.behind >= baseline.behind) return false;
  const file = await unlessGone(download(job, found.artifact, JSON_FILE));
  if (!file) return false;
  const theirs = await readJson(file, name, failureSchema);
  return (['reason', 'exceptionClass', 'bean'] as const).every((fact) => theirs[fact] === head.failure?.[fact]);
}
