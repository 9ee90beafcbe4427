import { mkdtemp, readdir, readFile } from 'node:fs/promises';
import { join } from 'node:path';
import { setTimeout as sleep } from 'node:timers/promises';
import client from '@actions/artifact';
import { group } from '@actions/core';
import { context } from '@actions/github';
import { unzipSync } from 'fflate';
import { writeWhole } from '../../measure/disk.ts';
import { BootgateError, messageOf } from '../../model/errors.ts';
import { ApiError, callApi } from '../api.ts';
import type { ActionJob } from '../job.ts';
import type { Artifact } from './list.ts';
import { digestOf } from './names.ts';

const RETRY_PAUSES_MS = [500, 2000];

/** The one file that an artifact should hold: what to call it on disk, and its largest size, zipped or not. */
export interface ExpectedFile {
  file: string;
  maxBytes: number;
}

/** The bytes that arrived are not those that GitHub lists. */
class TransferError extends BootgateError {}

/** The artifact has expired or was deleted since it was listed. */
export function isGone(error: unknown): boolean {
  return error instanceof ApiError && (error.status === 404 || error.status === 410);
}

/** This artifact could not be had, but another one might. Not so for a refused token or a rate limit. */
export function isUnreachable(error: unknown): boolean {
  return error instanceof TransferError || (error instanceof ApiError && (error.status ?? 500) >= 500);
}

function refusal(name: string, problem: string): BootgateError {
  return new BootgateError(`The artifact ${name} ${problem}. Re-run the workflow that stored it.`);
}

function checkSize(name: string, bytes: number, { maxBytes }: ExpectedFile): void {
  if (bytes > maxBytes) throw refusal(name, `is larger than the limit of ${maxBytes >> 20} MB`);
}

/** Both clients take a connection that breaks halfway for a success, so only the digest shows it. */
function checkDigest({ name, digest, size_in_bytes }: Artifact, zip: Uint8Array): void {
  if (digest === `sha256:${digestOf(zip)}`) return;
  if (zip.length < size_in_bytes) throw new TransferError(`The artifact ${name} arrived incomplete. Re-run the job.`);
  throw new TransferError(refusal(name, 'does not match its digest').message);
}

/** Server errors are left out because the clients have already retried them. */
async function withRetries(fetchZip: () => Promise<Uint8Array>): Promise<Uint8Array> {
  for (const pause of RETRY_PAUSES_MS) {
    try {
      return await fetchZip();
    } catch (error) {
      if (!(error instanceof TransferError || (error instanceof ApiError && error.status === 404))) throw error;
      await sleep(pause);
    }
  }
  return fetchZip();
}

/** The toolkit would unzip before checking the digest, without a size limit, and under the archive's own paths. */
async function unpack(job: ActionJob, name: string, zip: Uint8Array, expected: ExpectedFile): Promise<string> {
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
  await writeWhole(path, content);
  return path;
}

/** Fetches an artifact of any run, and returns the path of its file. */
export async function download(job: ActionJob, artifact: Artifact, expected: ExpectedFile): Promise<string> {
  const { id, name } = artifact;
  checkSize(name, artifact.size_in_bytes, expected);
  const zip = await withRetries(async () => {
    const request = job.api.rest.actions.downloadArtifact({ ...context.repo, artifact_id: id, archive_format: 'zip' });
    const bytes = new Uint8Array((await callApi(`download ${name}`, 'actions: read', request)).data as ArrayBuffer);
    checkDigest(artifact, bytes);
    return bytes;
  });
  return unpack(job, name, zip, expected);
}

/** Fetches an artifact of this run, which costs no REST request. */
export async function downloadOwn(job: ActionJob, artifact: Artifact, expected: ExpectedFile): Promise<string> {
  const { id, name } = artifact;
  checkSize(name, artifact.size_in_bytes, expected);
  const zip = await withRetries(async () => {
    const directory = await mkdtemp(join(job.temp, 'zip-'));
    await group(`Download ${name}`, () => client.downloadArtifact(id, { path: directory, skipDecompress: true }));
    const [file = ''] = await readdir(directory);
    const bytes = await readFile(join(directory, file));
    if (artifact.digest) checkDigest(artifact, bytes);
    return bytes;
  });
  return unpack(job, name, zip, expected);
}

/** Undefined when the artifact is gone. */
export async function unlessGone<T>(downloading: Promise<T>): Promise<T | undefined> {
  try {
    return await downloading;
  } catch (error) {
    if (isGone(error)) return undefined;
    throw error;
  }
}
