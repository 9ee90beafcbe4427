import { mkdtemp, readdir, readFile, writeFile } from 'node:fs/promises';
import { join } from 'node:path';
import client, { type Artifact as OwnArtifact } from '@actions/artifact';
import { group } from '@actions/core';
import { context } from '@actions/github';
import { unzipSync } from 'fflate';
import { BootgateError, messageOf } from '../../model/errors.ts';
import { ask } from '../api.ts';
import type { Job } from '../job.ts';
import type { Artifact } from './list.ts';
import { digestOf } from './names.ts';

/** The one file that an artifact should hold: what to call it on disk, and its largest size, zipped or not. */
export interface Expected {
  file: string;
  maxBytes: number;
}

function refusal(name: string, problem: string): BootgateError {
  return new BootgateError(`The artifact ${name} ${problem}. Re-run the workflow that stored it.`);
}

function checkSize(name: string, bytes: number, { maxBytes }: Expected): void {
  if (bytes > maxBytes) throw refusal(name, `is larger than the limit of ${maxBytes >> 20} MB`);
}

function checkDigest(name: string, zip: Uint8Array, digest: string | null | undefined): void {
  if (digest !== `sha256:${digestOf(zip)}`) throw refusal(name, 'does not match its digest');
}

/** The toolkit would unzip before checking the digest, without a size limit, and under the archive's own paths. */
async function unpack(job: Job, name: string, zip: Uint8Array, expected: Expected): Promise<string> {
  let entries = 0;
  let content: Uint8Array | undefined;
  try {
    [content] = Object.values(
      unzipSync(zip, {
        filter: ({ originalSize }) => {
          checkSize(name, originalSize, expected);
          return ++entries === 1;
        },
      }),
    );
  } catch (error) {
    throw error instanceof BootgateError ? error : refusal(name, `is not a valid zip file (${messageOf(error)})`);
  }
  if (!content || entries !== 1) throw refusal(name, 'does not hold exactly one file');
  const path = join(await mkdtemp(join(job.temp, 'artifact-')), expected.file);
  await writeFile(path, content);
  return path;
}

/** Fetches an artifact of any run, and returns the path of its file. */
export async function download(job: Job, artifact: Artifact, expected: Expected): Promise<string> {
  const { id, name } = artifact;
  checkSize(name, artifact.size_in_bytes, expected);
  const request = job.api.rest.actions.downloadArtifact({ ...context.repo, artifact_id: id, archive_format: 'zip' });
  const zip = new Uint8Array((await ask(`download ${name}`, 'actions: read', request)).data as ArrayBuffer);
  checkDigest(name, zip, artifact.digest);
  return unpack(job, name, zip, expected);
}

/** Fetches an artifact of this run, which costs no REST request. */
export async function downloadOwn(job: Job, artifact: OwnArtifact, expected: Expected): Promise<string> {
  const { id, name, digest } = artifact;
  checkSize(name, artifact.size, expected);
  const directory = await mkdtemp(join(job.temp, 'zip-'));
  await group(`Download ${name}`, () => client.downloadArtifact(id, { path: directory, skipDecompress: true }));
  const [file = ''] = await readdir(directory);
  const zip = await readFile(join(directory, file));
  if (digest) checkDigest(name, zip, digest);
  return unpack(job, name, zip, expected);
}
