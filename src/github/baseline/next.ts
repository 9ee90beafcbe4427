import { context } from '@actions/github';
import { extendHistory } from '../../compare/timing/history.ts';
import { measureService } from '../../gate/measure-service.ts';
import { unchangedBuild } from '../../gate/unchanged.ts';
import type { Measurement } from '../../model/measurement.ts';
import type { Text } from '../../model/text.ts';
import type { Push } from '../event.ts';
import type { ActionJob } from '../job.ts';
import { bestEffort, log } from '../log.ts';
import type { GatedService } from '../service.ts';
import { type Baseline, loadPrevious } from './load.ts';

export interface NextBaseline {
  head: Measurement;
  previous?: Measurement;
  notices: Text[];
}

function following(previous: Measurement | undefined, measured: Measurement, notices: Text[]): NextBaseline {
  const head = { ...measured, commit: context.sha };
  if (head.failure || head.dry) return { head, previous, notices };
  return { head: { ...head, history: extendHistory(previous?.dry ? undefined : previous, head) }, previous, notices };
}

/** Measures the commit, or carries the last baseline forward when a push has left the build unchanged. */
export async function nextBaseline(
  job: ActionJob,
  push: Push,
  { launch, policy }: GatedService,
): Promise<NextBaseline> {
  const { runs } = job.inputs;
  const load = (): Promise<Baseline | undefined> =>
    loadPrevious(job, launch.name, { commit: context.sha, branch: push.branch });

  // A schedule and a manual run are there to measure afresh.
  const mayCarry = context.eventName === 'push' && runs === undefined;
  const earlier = mayCarry ? await load().catch(() => undefined) : undefined;
  const unchanged = await unchangedBuild(earlier?.measurement, launch, { progress: log });
  if (unchanged) return following(earlier?.measurement, unchanged.measurement, [unchanged.notice]);

  const measured = await measureService(launch, { runs, limits: policy.limits, progress: log });
  // The run of the commit before may have finished during the boots.
  const isAdjacent = earlier && earlier.behind <= 1;
  const previous = isAdjacent ? earlier : await bestEffort(load(), 'The history of the branch starts anew.');
  return following(previous?.measurement, measured, []);
}
