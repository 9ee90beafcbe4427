import { join, resolve } from 'node:path';
import { context } from '@actions/github';
import { launchRecord } from '../gate/launch/edit.ts';
import { resolveLaunch } from '../gate/launch/resolve.ts';
import { loadPolicy, policyFileIn } from '../gate/policy/load.ts';
import type { Launch } from '../model/launch.ts';
import type { LaunchRecord, LaunchSettings } from '../model/launch-settings.ts';
import type { TimingLimits } from '../model/limits.ts';
import { POLICY_FILES, type Policy, underPolicy } from '../model/policy.ts';
import { repositoryPath } from './checkout.ts';
import type { ActionJob } from './job.ts';

/** The service that this job boots, and the rules that it is judged by. */
export interface GatedService {
  launch: Launch;
  launchRecord: LaunchRecord;
  policy: Policy;
  /** Every path in the repository whose edit or removal changes the policy. */
  policyPaths: string[];
  /** Every path in the repository where the policy is looked for. The first that exists counts. */
  policyPlaces: string[];
}

function launchUnder({ inputs: { launch } }: ActionJob, written: LaunchSettings): Promise<Launch> {
  return resolveLaunch(launch, written, { directory: launch.workingDirectory, commandName: context.repo.repo });
}

function policyHome({ inputs: { config, launch }, checkout }: ActionJob): string {
  return policyFileIn(config, launch.workingDirectory) ? launch.workingDirectory : checkout.root;
}

export async function findService(job: ActionJob): Promise<GatedService> {
  const { config, launch: given } = job.inputs;
  const [own, home] = [given.workingDirectory, policyHome(job)];
  const pathsIn = (...directories: string[]): string[] => {
    const usual = directories.flatMap((directory) => POLICY_FILES.map((name) => join(directory, name)));
    return [...new Set(config ? [resolve(own, config)] : usual)].map((path) => repositoryPath(job.checkout, path));
  };
  const policy = await loadPolicy(config, home);
  const written = policy.launch ?? {};
  return {
    launch: underPolicy(await launchUnder(job, written), policy),
    launchRecord: launchRecord(written, given),
    policy,
    policyPaths: pathsIn(own, home),
    policyPlaces: pathsIn(own, job.checkout.root).filter((path) => !path.startsWith('../')),
  };
}

/** The name of a service that could not be checked, as far as the inputs, the policy and the jar still tell it. */
export async function likelyName(job: ActionJob): Promise<string | undefined> {
  const policy = await loadPolicy(job.inputs.config, policyHome(job)).catch(() => undefined);
  const written = policy?.launch ?? {};
  return job.inputs.launch.name ?? written.name ?? (await launchUnder(job, written).catch(() => undefined))?.name;
}

/** The limits that slowdowns pass together; none when the policy fixes their level. */
export function limitsOfSum({ policy }: GatedService): TimingLimits | undefined {
  return policy.levels.slower ? undefined : policy.limits;
}
