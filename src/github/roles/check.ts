import type { GateOutcome } from '../../gate/gate.ts';
import { gateAgainstBase } from '../against-base.ts';
import { keyOf } from '../artifacts/names.ts';
import { runUrl } from '../artifacts/upload.ts';
import { type TestedCommits, testedBy } from '../commits.ts';
import { deliver, handToMergeJob } from '../deliver.ts';
import type { ProposedChange } from '../event.ts';
import type { ActionJob } from '../job.ts';
import { bestEffort } from '../log.ts';
import { outcomeOf, partOf } from '../outcome.ts';
import { enforce, publishOutcome, publishService } from '../publish.ts';
import { review } from '../pull/review.ts';
import { findService, type GatedService, likelyName } from '../service.ts';

async function conclude(
  job: ActionJob,
  change: ProposedChange,
  tested: TestedCommits,
  service: GatedService,
  gate: GateOutcome,
): Promise<void> {
  const key = keyOf(service.launch.name);
  const reviewed = await review(job, change, key, [partOf(gate.result, service)], tested);
  const [result = gate.result] = reviewed.results;
  const outcome = outcomeOf({ results: [result] });
  const reportUrl = await publishService(job, { ...gate, result }, service.launch);
  await deliver(job, change, { key, outcome, review: reviewed, reportUrl });
  enforce(outcome);
}

/** An earlier green comment must not stand for a commit that was not checked. */
async function reportUnchecked(
  job: ActionJob,
  change: ProposedChange,
  tested: TestedCommits,
  name: string,
): Promise<void> {
  const [key, outcome] = [keyOf(name), outcomeOf({ missing: [name] })];
  await publishOutcome(job, outcome, runUrl());
  await deliver(job, change, { key, outcome, review: await review(job, change, key, [], tested) });
}

/** A pull request or a queued merge: checks one service. */
export async function checkChange(job: ActionJob, change: ProposedChange): Promise<void> {
  const isPart = job.inputs.role === 'part';
  const tested = testedBy(job, change);
  let service: GatedService;
  let gate: GateOutcome;
  try {
    service = await findService(job);
    gate = await gateAgainstBase(job, change, service, tested);
  } catch (error) {
    const name = !isPart && (await likelyName(job));
    if (name) await bestEffort(reportUnchecked(job, change, tested, name));
    throw error;
  }
  if (!isPart) return conclude(job, change, tested, service, gate);
  await publishService(job, gate, service.launch);
  await handToMergeJob(job, partOf(gate.result, service));
}
