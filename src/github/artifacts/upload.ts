import { realpath } from 'node:fs/promises';
import { dirname } from 'node:path';
import client, { type UploadArtifactOptions } from '@actions/artifact';
import { group } from '@actions/core';
import { context } from '@actions/github';
import { BootgateError, messageOf } from '../../model/errors.ts';
import type { Job } from '../job.ts';

/** The toolkit's own rule: any other host is GitHub Enterprise Server. */
export function artifactsAvailable(): boolean {
  const supported = /^github\.com$|\.ghe\.com$|\.localhost$/i.test(new URL(context.serverUrl).hostname);
  return supported && Boolean(process.env.ACTIONS_RUNTIME_TOKEN);
}

export const NO_ARTIFACTS = 'Artifacts are not available on this server';

export function runUrl(runId = context.runId): string {
  return `${context.serverUrl}/${context.repo.owner}/${context.repo.repo}/actions/runs/${runId}`;
}

/** Uploads one file and returns the artifact's address. */
export async function upload(job: Job, name: string, file: string, options?: UploadArtifactOptions): Promise<string> {
  const send = async (): Promise<string> => {
    const path = await realpath(file);
    const settings = { retentionDays: job.inputs.retentionDays, ...options };
    const { id } = await group(`Upload ${name}`, () => client.uploadArtifact(name, [path], dirname(path), settings));
    return `${runUrl()}/artifacts/${id}`;
  };
  try {
    return await send().catch(async (error) => {
      if (!messageOf(error).includes('(409)')) throw error;
      // In a first attempt the other artifact is another job's, and replacing it would hide that job's result.
      if (context.runAttempt === 1) {
        throw new Error('another job or step of this run has the same name. Give each service its own `name`');
      }
      await client.deleteArtifact(name);
      return send();
    });
  } catch (error) {
    throw new BootgateError(`Could not upload ${name}: ${messageOf(error)}.`);
  }
}
