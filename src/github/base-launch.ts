import { context } from '@actions/github';
import { launchRecord } from '../gate/launch/edit.ts';
import { policyIn } from '../gate/policy/load.ts';
import { BootgateError } from '../model/errors.ts';
import type { LaunchRecord } from '../model/launch-settings.ts';
import { ApiError, callApi } from './api.ts';
import { pathsOf, type TestedCommits } from './commits.ts';
import { isThisWorkflow } from './event.ts';
import type { ActionJob } from './job.ts';
import type { GatedService } from './service.ts';

async function fileAt({ api }: ActionJob, path: string, ref: string): Promise<Buffer | undefined> {
  const request = api.rest.repos.getContent({ ...context.repo, path, ref });
  try {
    const { data } = await callApi("read the base branch's policy", 'contents: read', request);
    return 'content' in data ? Buffer.from(data.content, 'base64') : undefined;
  } catch (error) {
    if (error instanceof ApiError && error.status === 404) return undefined;
    throw error;
  }
}

/** The base commit's `launch`, when the change edits the policy file. */
export async function launchOfBase(
  job: ActionJob,
  service: GatedService,
  tested: TestedCommits,
  isCompared: boolean,
): Promise<LaunchRecord | undefined> {
  // The review warns when the files cannot be listed.
  const changed = pathsOf(await tested.files().catch(() => []));
  if (!service.policyPaths.some((path) => changed.includes(path))) return undefined;
  const { base } = await tested.range();
  for (const path of service.policyPlaces) {
    const bytes = await fileAt(job, path, base);
    if (!bytes) continue;
    try {
      return launchRecord(policyIn(bytes, path).launch ?? {}, job.inputs.launch);
    } catch (error) {
      // The change repairs a file by which nothing could be checked.
      if (error instanceof BootgateError) return undefined;
      throw error;
    }
  }
  const setsBootgateUp = !isCompared && changed.some(isThisWorkflow);
  return setsBootgateUp ? undefined : launchRecord({}, job.inputs.launch);
}
