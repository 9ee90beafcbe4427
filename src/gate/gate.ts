import { advise } from '../advise/index.ts';
import { addSlowLines, worthSampling } from '../advise/slow-lines.ts';
import { estimateBoot } from '../compare/timing/estimated-boot.ts';
import { fellShort } from '../measure/diagnose.ts';
import { sampleBoot } from '../measure/profile.ts';
import { BootgateError } from '../model/errors.ts';
import { verdictOf } from '../model/finding.ts';
import type { Launch, Progress } from '../model/launch.ts';
import type { Boot, Measurement } from '../model/measurement.ts';
import { withOwnership } from '../model/ownership.ts';
import type { Policy } from '../model/policy.ts';
import type { Profile } from '../model/profile.ts';
import { RESULT_FORMAT, type Result } from '../model/result.ts';
import { say, type Text } from '../model/text.ts';
import { summarise } from '../report/summary.ts';
import { measureWithDryBoots } from './dry-boots.ts';
import { outlineDryBoots } from './dry-judge.ts';
import { judge } from './judge.ts';
import { booter, measureService } from './measure-service.ts';
import { type Source, settle } from './settle.ts';

export type Side = { launch: Launch } | { measurement: Measurement };

export interface GateRequest {
  /** Without one, nothing is compared, though the policy's expectations and budgets hold. Two launches are a paired run. */
  base?: Side;
  head: Side;
  policy: Policy;
  /** The fewest boots of each side that is launched. */
  runs?: number;
  progress?: Progress;
  /** False spares the extra boot that finds the line behind a slow span. */
  sample?: boolean;
}

export interface GateOutcome {
  result: Result;
  base?: Measurement;
  head: Measurement;
  profile?: Profile;
  /** The head's boot in the verdict's time. */
  estimate?: Boot;
}

interface Measured {
  base?: Measurement;
  head: Measurement;
  paired?: boolean;
  notices: Text[];
}

/** Boots until the verdict is settled, then judges, explains and advises. */
export async function runGate(request: GateRequest): Promise<GateOutcome> {
  const { policy, progress } = request;
  const baseSide = request.base && likeStored(request.base, request.head);
  const headSide = likeStored(request.head, request.base);
  const sides = { ...request, base: baseSide, head: headSide };
  const { base, head, paired, notices } = await measureWithDryBoots(sides, (withBase) =>
    measureSides(withBase ? sides : { ...sides, base: undefined }),
  );
  const judgement = judge({ base, head, policy, paired });

  let profile: Profile | undefined;
  if (
    !head.dry &&
    'launch' in headSide &&
    request.sample !== false &&
    worthSampling(judgement.findings, head, base !== undefined)
  ) {
    progress?.(`${head.name}: one more boot, with stack sampling; it is not timed`);
    profile = await sampleBoot(headSide.launch, progress).catch((error) => {
      if (!(error instanceof BootgateError)) throw error;
      notices.push(say`The extra boot that finds the slow line did not start, which does not affect the verdict.`);
      return undefined;
    });
  }
  const findings = profile ? addSlowLines(judgement.findings, profile) : judgement.findings;
  const estimate = head.failure ? undefined : estimateBoot(head, judgement.estimate);
  const owned = withOwnership({ base, head }, policy.ownJars);
  const result: Result = {
    format: RESULT_FORMAT,
    name: head.name,
    verdict: verdictOf(findings, policy.reportOnly),
    reportOnly: policy.reportOnly,
    findings,
    advice: head.dry ? [] : advise(owned.head, profile, findings),
    baseHints: owned.base && hintsIn(owned.base),
    notices: [...notices, ...judgement.notices],
    headline: judgement.headline,
    base: base && summarise(base, estimateBoot(base)),
    head: summarise(head, estimate),
    dry: head.dry && true,
    dryBoots: outlineDryBoots(base, head),
    failure: head.failure,
    history: base?.history ?? head.history,
  };
  return { result, base, head, profile, estimate };
}

function hintsIn(measurement: Measurement): string[] {
  return measurement.dry ? [] : advise(measurement).flatMap(({ id, hint }) => (hint ? id : []));
}

async function measureSides({ base, head, policy: { limits }, runs, progress }: GateRequest): Promise<Measured> {
  if (!base) {
    const measurement =
      'launch' in head ? await measureService(head.launch, { runs: runs ?? 1, limits, progress }) : head.measurement;
    return { head: measurement, notices: [] };
  }
  const source = (side: Side, label: string): Source =>
    'launch' in side ? booter(side.launch, `${side.launch.name} (${label})`, progress) : side.measurement;
  const settled = await settle({ base: source(base, 'base'), head: source(head, 'head') }, { limits, runs });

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
  return { ...settled, head: shortfall ? { ...settled.head, failure: shortfall } : settled.head, notices: [] };
}

/** Boot shapes its startup by the processor count, so a launched side gets the count of the stored one. */
function likeStored(side: Side, other: Side | undefined): Side {
  if (!('launch' in side) || !other || !('measurement' in other)) return side;
  return { launch: { ...side.launch, processors: side.launch.processors ?? other.measurement.environment.processors } };
}
