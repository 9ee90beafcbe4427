import { join } from 'node:path';
import { runGate } from '../../gate/gate.ts';
import { writeMeasurement } from '../../measure/store.ts';
import type { Launch } from '../../model/launch.ts';
import type { Measurement } from '../../model/measurement.ts';
import { say, type Text, words } from '../../model/text.ts';
import { keyOf } from '../artifacts/names.ts';
import { artifactsAvailable, foundRoom, NO_ARTIFACTS, upload } from '../artifacts/upload.ts';
import { storeFailure } from '../baseline/failure.ts';
import { storeJar } from '../baseline/jar.ts';
import { BASELINE_FILE } from '../baseline/load.ts';
import { nextBaseline } from '../baseline/next.ts';
import { handToMergeJob } from '../deliver.ts';
import type { Push } from '../event.ts';
import type { ActionJob } from '../job.ts';
import { bestEffort, log, warn } from '../log.ts';
import { outcomeOf, partOf } from '../outcome.ts';
import { enforce, publishService } from '../publish.ts';
import { findService } from '../service.ts';
import { acceptancesOn, noticeOfService } from '../unused-acceptances.ts';

/** Stores the measurement where that is right and possible, and says what was done. */
async function store(job: ActionJob, { branch }: Push, { name, target }: Launch, head: Measurement): Promise<Text> {
  const { baselineFile, sameRunnerCheck } = job.inputs;
  if (!branch) return say`A tag is never a baseline, so nothing was stored.`;
  if (head.failure) {
    if (!baselineFile && artifactsAvailable()) await bestEffort(storeFailure(job, name, head.failure));
    return say`A failed boot is never a baseline, so the last good one stays.`;
  }
  if (!baselineFile && !artifactsAvailable()) {
    const problem = `${NO_ARTIFACTS}, so the baseline was not stored. Set the baseline-file input, and keep that file.`;
    warn(problem);
    return words(problem);
  }
  const path = baselineFile ?? join(job.temp, BASELINE_FILE);
  await writeMeasurement(path, head);
  // The jar goes first, since a waiting pull request goes on as soon as it sees the baseline.
  if (sameRunnerCheck && 'jar' in target) await bestEffort(storeJar(job, name, target.jar));
  if (!baselineFile && !(await foundRoom(upload(job, 'baseline', keyOf(name), path)))) {
    return say`Artifact storage is full, so the baseline was not stored. Pull requests use an older one, if any.`;
  }
  return say`Stored as a baseline of ${branch}.`;
}

/** A push, a schedule or a manual run: measures the branch and stores its baseline. */
export async function storeBaseline(job: ActionJob, push: Push): Promise<void> {
  const service = await findService(job);
  const { launch, policy } = service;
  const { head, previous, notices } = await nextBaseline(job, push, service);
  const stored = await store(job, push, launch, { ...head, launchRecord: service.launchRecord });

  // What is merged is merged: a regression is shown, and only a service that does not start turns the branch red.
  const gate = await runGate({
    base: previous && { measurement: previous },
    head: { measurement: head },
    policy: { ...policy, reportOnly: policy.reportOnly || !head.failure },
    progress: log,
    sample: false,
  });
  const isPart = job.inputs.role === 'part';
  const acceptances = acceptancesOn(push, policy, gate);
  const unused = isPart ? [] : noticeOfService(acceptances, push, launch.name);
  const result = {
    ...gate.result,
    history: head.history ?? gate.result.history,
    notices: [stored, ...unused, ...notices, ...gate.result.notices],
  };
  await publishService(job, { ...gate, result }, launch);
  if (isPart) await handToMergeJob(job, { ...partOf(result, service), acceptances });
  else enforce(outcomeOf({ results: [result] }));
}
