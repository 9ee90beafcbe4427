/** Gets a measurement of each build: stored, carried over from an unchanged baseline, or booted as often as needed. */
import { fellShort } from '../measure/diagnose.ts';
import { BootgateError } from '../model/errors.ts';
import type { Launch, Progress } from '../model/launch.ts';
import type { Measurement } from '../model/measurement.ts';
import { type Policy, underPolicy } from '../model/policy.ts';
import type { Profile } from '../model/profile.ts';
import { say, type Text } from '../model/text.ts';
import { measureWithDryBoots } from './dry-boots.ts';
import { booter, measureService } from './measure-service.ts';
import { samplingBooter } from './sampling.ts';
import { type Source, settle } from './settle.ts';
import { unchangedBuild } from './unchanged.ts';

export type BuildSource = { launch: Launch } | { measurement: Measurement };

export interface GateRequest {
  /** Without one, nothing is compared, though the policy's expectations and budgets hold. Two launches are a paired run. */
  base?: BuildSource;
  head: BuildSource;
  policy: Policy;
  /** The fewest boots of each side that is launched. */
  runs?: number;
  progress?: Progress;
  /** False spares the extra boot that finds the line of code behind a slowdown. */
  sample?: boolean;
}

export interface Measured {
  base?: Measurement;
  head: Measurement;
  paired?: boolean;
  /** Taken in a confirming boot. */
  profile?: Profile;
  /** The head is the baseline's build, and was not booted. */
  unchanged?: boolean;
  /** How the head was started, when it was. */
  launch?: Launch;
  notices: Text[];
}

export async function measureBuilds(given: GateRequest): Promise<Measured> {
  const { policy } = given;
  const request = { ...given, base: given.base && allowed(given.base, policy), head: allowed(given.head, policy) };
  const stored = request.base && 'measurement' in request.base ? request.base.measurement : undefined;
  const unchanged = 'launch' in request.head ? await unchangedBuild(stored, request.head.launch, request) : undefined;
  const base = request.base && likeStored(request.base, request.head);
  const head = unchanged ?? likeStored(request.head, request.base);
  const measured: Measured = await measureWithDryBoots({ ...request, base, head }, (withBase) =>
    measureTimed({ ...request, base: withBase ? base : undefined, head }),
  );
  if (unchanged) return { ...measured, unchanged: true, notices: [unchanged.notice, ...measured.notices] };
  return { ...measured, launch: 'launch' in head ? head.launch : undefined };
}

async function measureTimed({
  base,
  head,
  policy: { limits },
  runs,
  progress,
  sample,
}: GateRequest): Promise<Measured> {
  if (!base) {
    const measurement =
      'launch' in head ? await measureService(head.launch, { runs: runs ?? 1, limits, progress }) : head.measurement;
    return { head: measurement, notices: [] };
  }
  const source = (side: BuildSource, label: string): Source =>
    'launch' in side ? booter(side.launch, `${side.launch.name} (${label})`, progress) : side.measurement;
  const sampling =
    'launch' in head && sample !== false
      ? samplingBooter(head.launch, `${head.launch.name} (head)`, limits, progress)
      : undefined;
  const settled = await settle(
    { base: source(base, 'base'), head: sampling?.boot ?? source(head, 'head') },
    { limits, runs },
  );

  const { failure } = settled.base;
  if (failure && settled.head.failure) {
    const { cause, fix, sensitive } = settled.head.failure;
    throw new BootgateError(
      `Neither the base nor the head starts, so the change is not to blame. ${cause} ${fix}\n${sensitive?.analysis ?? ''}`,
    );
  }
  if (failure)
    return { head: settled.head, notices: [say`The base does not start, so nothing was compared. ${[failure.cause]}`] };
  const shortfall = fellShort(settled.base, settled.head);
  return {
    ...settled,
    head: shortfall ? { ...settled.head, failure: shortfall } : settled.head,
    profile: sampling?.profile,
    notices: [],
  };
}

/** The side with no more than the policy allows to be recorded. */
function allowed(side: BuildSource, policy: Policy): BuildSource {
  if ('launch' in side) return { launch: underPolicy(side.launch, policy) };
  return policy.state === false ? { measurement: { ...side.measurement, state: undefined } } : side;
}

/** Boot shapes its startup by the processor count, so a launched side gets the count of the stored one. */
function likeStored(side: BuildSource, other: BuildSource | undefined): BuildSource {
  if (!('launch' in side) || !other || !('measurement' in other)) return side;
  return { launch: { ...side.launch, processors: side.launch.processors ?? other.measurement.environment.processors } };
}
