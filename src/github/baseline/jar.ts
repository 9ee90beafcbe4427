import { download } from '../artifacts/download.ts';
import { artifactsOfRun } from '../artifacts/list.ts';
import { artifactName, keyOf } from '../artifacts/names.ts';
import { upload } from '../artifacts/upload.ts';
import type { ActionJob } from '../job.ts';

const MAX_JAR_BYTES = 1024 << 20;

export async function storeJar(job: ActionJob, service: string, jar: string): Promise<void> {
  await upload(job, 'jar', keyOf(service), jar, { compressionLevel: 0 });
}

/** It is going to be executed, so it is taken only from the trusted run that stored the baseline. */
export async function fetchJar(
  job: ActionJob,
  service: string,
  runId: number,
  file: string,
): Promise<string | undefined> {
  const artifact = (await artifactsOfRun(job, runId)).find(({ name }) => name === artifactName('jar', keyOf(service)));
  return artifact && download(job, artifact, { file, maxBytes: MAX_JAR_BYTES });
}
