import { join, resolve } from 'node:path';
import { context } from '@actions/github';
import { loadPolicy, policyFileIn } from '../gate/policy/load.ts';
import { findJar, serviceName } from '../measure/find-jar.ts';
import type { Launch } from '../model/launch.ts';
import type { TimingLimits } from '../model/limits.ts';
import { POLICY_FILE, type Policy, underPolicy } from '../model/policy.ts';
import { repositoryPath } from './checkout.ts';
import type { ActionJob } from './job.ts';

/** The service that this job boots, and the rules that it is judged by. */
export interface GatedService {
  launch: Launch;
  policy: Policy;
  /** Every path in the repository whose edit or removal changes the policy. */
  policyPaths: string[];
}

export async function findLaunch({ inputs }: ActionJob): Promise<Launch> {
  if (inputs.command) {
    return { ...inputs.launch, target: { command: inputs.command }, name: inputs.name ?? context.repo.repo };
  }
  const jar = await findJar(inputs.jar, inputs.launch.workingDirectory);
  return { ...inputs.launch, target: { jar }, name: inputs.name ?? serviceName(jar) };
}

export async function withPolicy(job: ActionJob, launch: Launch): Promise<GatedService> {
  const { config, launch: settings } = job.inputs;
  const own = settings.workingDirectory;
  const home = policyFileIn(config, own) ? own : job.checkout.root;
  const usual = [own, home].flatMap((directory) =>
    [POLICY_FILE, '.bootgate.yaml'].map((name) => join(directory, name)),
  );
  const paths = config ? [resolve(own, config)] : usual;
  const policy = await loadPolicy(config, home);
  return {
    launch: underPolicy(launch, policy),
    policy,
    policyPaths: paths.map((path) => repositoryPath(job.checkout, path)),
  };
}

/** The limits that slowdowns pass together; none when the policy fixes their level. */
export function limitsOfSum({ policy }: GatedService): TimingLimits | undefined {
  return policy.levels.slower ? undefined : policy.limits;
}
