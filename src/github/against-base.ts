import { basename } from 'node:path';
import { type GateOutcome, runGate, type Side } from '../gate/gate.ts';
import { withLaunchEdit } from '../gate/launch/edit.ts';
import { findJar } from '../measure/find-jar.ts';
import { BootgateError } from '../model/errors.ts';
import type { Finding } from '../model/finding.ts';
import type { LaunchRecord } from '../model/launch-settings.ts';
import { plain, say, type Text, words } from '../model/text.ts';
import { artifactsAvailable, NO_ARTIFACTS } from './artifacts/upload.ts';
import { launchOfBase } from './base-launch.ts';
import { fetchJar } from './baseline/jar.ts';
import { type Baseline, loadBaseline } from './baseline/load.ts';
import { blameFairly } from './blame/older-baseline.ts';
import { shortSha, type TestedCommits } from './commits.ts';
import type { ProposedChange } from './event.ts';
import type { ActionJob } from './job.ts';
import { bestEffort, log } from './log.ts';
import { type GatedService, limitsOfSum } from './service.ts';

function gateAgainst(
  { inputs }: ActionJob,
  { launch, policy }: GatedService,
  base: Side | undefined,
): Promise<GateOutcome> {
  return runGate({ base, head: { launch }, policy, runs: inputs.runs, sample: inputs.sample, progress: log });
}

function gateAgainstJar(job: ActionJob, service: GatedService, jar: string): Promise<GateOutcome> {
  return gateAgainst(job, service, { launch: { ...service.launch, target: { jar } } });
}

function withNotice(gate: GateOutcome, notice: Text): GateOutcome {
  return { ...gate, result: { ...gate.result, notices: [notice, ...gate.result.notices] } };
}

function whyNoBaseline({ inputs }: ActionJob, { baseBranch }: ProposedChange, service: string): Text {
  if (inputs.baselineFile) return say`The baseline file ${basename(inputs.baselineFile)} does not exist.`;
  if (!artifactsAvailable())
    return say`${words(NO_ARTIFACTS)}. Pass a baseline with ${'baseline-file'} or ${'base-jar'}.`;
  return say`${baseBranch} has no baseline for ${service}, or it has expired. A push, a schedule or a manual run on that branch stores one.`;
}

function isTimingInDoubt({ kind, level, unsure }: Finding): boolean {
  return (kind === 'slower' && level === 'fail') || unsure === true;
}

/** Boots the baseline's own jar on this runner, which takes the other machine out of the comparison. */
async function onSameRunner(
  job: ActionJob,
  service: GatedService,
  baseline: Baseline,
  first: GateOutcome,
): Promise<GateOutcome> {
  const { name, target } = service.launch;
  const { runId, measurement } = baseline;
  const pair = async (): Promise<GateOutcome | undefined> => {
    const jar = runId && 'jar' in target && (await fetchJar(job, name, runId, basename(target.jar)));
    return jar ? gateAgainstJar(job, service, jar) : undefined;
  };
  const paired = await bestEffort(pair());
  // The base's jar may not start any more, for instance on a database that the head has just migrated.
  if (!paired?.result.base) {
    return withNotice(first, say`The baseline's jar could not be fetched or started, so no paired run confirms this.`);
  }
  const base = { ...paired.result.base, commit: measurement.commit };
  return { ...paired, result: { ...paired.result, base, history: first.result.history } };
}

/** `baseLaunch` comes with a baseline of the base commit itself. */
async function compareWithBase(
  job: ActionJob,
  change: ProposedChange,
  service: GatedService,
  tested: TestedCommits,
): Promise<GateOutcome & { baseLaunch?: LaunchRecord }> {
  const { baseJar, launch, requireBaseline, sameRunnerCheck } = job.inputs;
  if (baseJar) return gateAgainstJar(job, service, await findJar(baseJar, launch.workingDirectory));

  const { base } = await tested.range();
  const baseline = await loadBaseline(job, service.launch.name, { commit: base, branch: change.baseBranch });
  if (!baseline) {
    const reason = whyNoBaseline(job, change, service.launch.name);
    if (requireBaseline)
      throw new BootgateError(`${plain(reason)} The input \`require-baseline\` makes this a failure.`);
    return withNotice(await gateAgainst(job, service, undefined), reason);
  }

  log(`Comparing with the baseline of ${shortSha(baseline.measurement.commit ?? base)}.`);
  const first = await gateAgainst(job, service, { measurement: baseline.measurement });
  const inDoubt = sameRunnerCheck && first.result.findings.some(isTimingInDoubt);
  const gate = inDoubt ? await onSameRunner(job, service, baseline, first) : first;
  if (baseline.behind === 0) return { ...gate, baseLaunch: baseline.measurement.launchRecord };
  return { ...gate, result: await blameFairly(job, gate, { baseline, tested, limits: limitsOfSum(service) }) };
}

/** Runs the gate on a pull request or a queued merge, against the right base. */
export async function gateAgainstBase(
  job: ActionJob,
  change: ProposedChange,
  service: GatedService,
  tested: TestedCommits,
): Promise<GateOutcome> {
  const { baseLaunch, ...gate } = await compareWithBase(job, change, service, tested);
  // Unless the workflow names the service, the change's own `launch` has chosen the baseline.
  const isSettled = baseLaunch && job.inputs.launch.name;
  const edited = isSettled ? undefined : await launchOfBase(job, service, tested, gate.base !== undefined);
  const base = edited ?? baseLaunch;
  return withLaunchEdit(gate, { base, head: service.launchRecord }, service.policy);
}
