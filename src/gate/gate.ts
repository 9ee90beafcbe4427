import { advise } from '../advise/index.ts';
import { addSlowLines, worthSampling } from '../advise/slow-lines.ts';
import { estimateBoot } from '../compare/timing/estimated-boot.ts';
import { sampleBoot } from '../measure/profile.ts';
import { BootgateError } from '../model/errors.ts';
import { type Finding, verdictOf } from '../model/finding.ts';
import type { Boot, Measurement } from '../model/measurement.ts';
import { withOwnership } from '../model/ownership.ts';
import type { Profile } from '../model/profile.ts';
import { RESULT_FORMAT, type Result } from '../model/result.ts';
import { say, type Text } from '../model/text.ts';
import { summarise } from '../report/summary.ts';
import { outlineDryBoots } from './dry-pairs.ts';
import { judge } from './judge.ts';
import { type BuildSource, type GateRequest, type Measured, measureBuilds } from './measure-builds.ts';

export type { BuildSource, BuildSource as Side, GateRequest };

export interface GateOutcome {
  result: Result;
  base?: Measurement;
  head: Measurement;
  profile?: Profile;
  /** The head's boot in the verdict's time. */
  estimate?: Boot;
}

/** Boots until the verdict is settled, then judges, explains and advises. */
export async function runGate(request: GateRequest): Promise<GateOutcome> {
  const { policy } = request;
  const measured = await measureBuilds(request);
  const { base, head, paired, unchanged } = measured;
  const judgement = judge({ base, head, policy, paired });
  const { profile, notices } = await sampleIfNeeded(measured, judgement.findings, request);

  const findings = profile ? addSlowLines(judgement.findings, profile) : judgement.findings;
  const estimate = head.failure ? undefined : estimateBoot(head, judgement.estimate);
  const owned = withOwnership({ base, head }, policy.ownJars);
  const result: Result = {
    format: RESULT_FORMAT,
    name: head.name,
    verdict: verdictOf(findings, policy.reportOnly),
    reportOnly: policy.reportOnly,
    findings,
    advice: head.dry ? [] : advise(owned.head, profile, findings, estimate),
    baseHints: owned.base && hintsIn(owned.base),
    notices: [...measured.notices, ...notices, ...judgement.notices],
    notChecked: judgement.notChecked,
    counts: judgement.counts,
    headline: judgement.headline,
    base: base && summarise(base, estimateBoot(base)),
    head: summarise(head, estimate),
    unchanged,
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

/** Boots once more with stack sampling, where there is a slow line of code to find and no boot has looked for it. */
async function sampleIfNeeded(
  { base, head, launch, profile }: Measured,
  findings: Finding[],
  { sample = true, progress }: GateRequest,
): Promise<{ profile?: Profile; notices: Text[] }> {
  if (profile || !launch || !sample || head.dry || !worthSampling(findings, head, base !== undefined)) {
    return { profile, notices: [] };
  }
  progress?.(`${head.name}: one more boot, with stack sampling; it is not timed`);
  try {
    return { profile: await sampleBoot(launch, progress), notices: [] };
  } catch (error) {
    if (!(error instanceof BootgateError)) throw error;
    return {
      notices: [say`The extra boot that finds the slow line did not start, which does not affect the verdict.`],
    };
  }
}
