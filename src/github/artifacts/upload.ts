import { copyFile, realpath } from 'node:fs/promises';
import { dirname, join } from 'node:path';
import { setTimeout as sleep } from 'node:timers/promises';
import client, { type UploadArtifactOptions } from '@actions/artifact';
import { group } from '@actions/core';
import { context } from '@actions/github';
import { BootgateError, messageOf } from '../../model/errors.ts';
import type { ActionJob } from '../job.ts';
import { warn } from '../log.ts';
import { type ArtifactKind, artifactName, spareName } from './names.ts';
import { retentionDaysOf } from './retention.ts';

/** Long enough for another job to finish uploading a result. */
const UPLOAD_IN_FLIGHT_MS = 3000;

/** The toolkit's own rule: any other host is GitHub Enterprise Server. */
export function artifactsAvailable(): boolean {
  const supported = /^github\.com$|\.ghe\.com$|\.localhost$/i.test(new URL(context.serverUrl).hostname);
  return supported && Boolean(process.env.ACTIONS_RUNTIME_TOKEN);
}

export const NO_ARTIFACTS = 'Artifacts are not available on this server';

export class StorageFullError extends BootgateError {
  constructor() {
    super(
      "The account's artifact storage is full, so Bootgate could upload nothing. Delete old artifacts or raise the " +
        'spending limit; GitHub takes up to 12 hours to notice. To use less, lower `retention-days` or set ' +
        '`report-artifact: none`.',
    );
  }
}

export function runUrl(runId = context.runId): string {
  return `${context.serverUrl}/${context.repo.owner}/${context.repo.repo}/actions/runs/${runId}`;
}

// The toolkit throws plain errors, so only their text tells them apart.
const STORAGE_FULL = /storage quota has been hit/;
const NAME_TAKEN = /Failed to CreateArtifact.*\(409\)/;
const LEFT_UNFINISHED = /Failed to FinalizeArtifact/;

async function isListed(name: string): Promise<boolean> {
  const look = async (): Promise<boolean> =>
    (await client.listArtifacts()).artifacts.some((each) => each.name === name);
  return (await look()) || sleep(UPLOAD_IN_FLIGHT_MS).then(look);
}

/**
 * Returns the artifact's id, or nothing when the name is lost. An upload that GitHub began and did not finish holds
 * its name for the rest of the run, unlisted and undeletable, so even the toolkit's retry conflicts with it.
 */
async function claim(name: string, send: (name: string) => Promise<number | undefined>): Promise<number | undefined> {
  for (const mayReplace of [true, false]) {
    try {
      return await send(name);
    } catch (error) {
      if (LEFT_UNFINISHED.test(messageOf(error)) && !STORAGE_FULL.test(messageOf(error))) break;
      if (!NAME_TAKEN.test(messageOf(error))) throw error;
    }
    if (!mayReplace || !(await isListed(name))) break;
    // In a first attempt the other artifact is another job's, and replacing it would hide that job's result.
    if (context.runAttempt === 1) {
      throw new Error('another job or step of this run has the same name. Give each service its own `name`');
    }
    await client.deleteArtifact(name);
  }
  return undefined;
}

/** Uploads one file and returns the artifact's address. */
export async function upload(
  job: ActionJob,
  kind: ArtifactKind,
  key: string,
  file: string,
  options: UploadArtifactOptions = {},
): Promise<string> {
  const send = async (name: string): Promise<number | undefined> => {
    // The toolkit names an unzipped artifact after its file.
    const source = options.skipArchive ? join(job.temp, name) : file;
    if (source !== file) await copyFile(file, source);
    const path = await realpath(source);
    const settings = { retentionDays: retentionDaysOf(job.inputs, kind), ...options };
    return (await group(`Upload ${name}`, () => client.uploadArtifact(name, [path], dirname(path), settings))).id;
  };
  const name = artifactName(kind, key);
  try {
    const id = (await claim(name, send)) ?? (await claim(spareName(name), send));
    if (id === undefined) throw new Error('GitHub left two uploads unfinished. Start a new run');
    return `${runUrl()}/artifacts/${id}`;
  } catch (error) {
    if (STORAGE_FULL.test(messageOf(error))) throw new StorageFullError();
    throw new BootgateError(`Could not upload ${name}: ${messageOf(error)}.`);
  }
}

/** Whether the upload found room. Full storage is the account's problem and not the commit's, so it only warns. */
export async function foundRoom(uploading: Promise<unknown>): Promise<boolean> {
  try {
    await uploading;
    return true;
  } catch (error) {
    if (!(error instanceof StorageFullError)) throw error;
    warn(error.message);
    return false;
  }
}
