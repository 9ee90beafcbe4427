import { Comparison } from '../compare/comparison.ts';
import { countsOf } from '../compare/counts.ts';
import { CONFIGURATION } from '../compare/detectors.ts';
import { fold, type JudgedBoot, type Linked } from '../compare/fold.ts';
import { compareBuilds, detect } from '../compare/index.ts';
import { failedBoot } from '../compare/launch/failure.ts';
import { configServerOutages } from '../compare/settings/config-server.ts';
import type { Estimate } from '../compare/timing/estimate.ts';
import { compareTiming } from '../compare/timing/index.ts';
import { levelSlowdowns } from '../compare/timing/levels.ts';
import { launchNotices } from '../compare/wording/launch.ts';
import { notChecked } from '../compare/wording/not-checked.ts';
import { hookNotices, refusalNotices } from '../compare/wording/notices.ts';
import { ONE_BOOT } from '../compare/wording/timing-notices.ts';
import { withAlignedRoutes } from '../model/aligned-routes.ts';
import { byLevel, type Finding } from '../model/finding.ts';
import type { Measurement } from '../model/measurement.ts';
import { withOwnership } from '../model/ownership.ts';
import type { Policy } from '../model/policy.ts';
import type { Counts, Headline } from '../model/result.ts';
import type { Text } from '../model/text.ts';
import { counterpartIn, dryBootsOf, profileOf } from './dry-pairs.ts';
import { applyPolicy } from './policy/apply.ts';
import { uncheckedExpectations } from './policy/profiles.ts';

export interface Judgement {
  findings: Finding[];
  headline?: Headline;
  /** The head in the verdict's time, when the timings were compared. */
  estimate?: Estimate;
  notices: Text[];
  counts?: Counts;
  notChecked: Text[];
}

interface Case {
  base?: Measurement;
  head: Measurement;
  policy: Policy;
  paired?: boolean;
}

interface BootJudgement extends JudgedBoot, Pick<Judgement, 'headline' | 'estimate' | 'notices'> {
  comparison: Comparison;
}

/** Everything that two measurements and the policy say, worst first. */
export function judge(given: Case): Judgement {
  const sides = withAlignedRoutes(given);
  const { base, head, policy } = sides;
  const dryBoots = dryBootsOf(head);
  const dry = dryBoots.map((boot) => judgeBoot({ base: counterpartIn(base, boot), head: boot, policy }, boot !== head));
  const boots = head.dry ? dry : [judgeBoot({ ...sides, base: base?.dry ? undefined : base }, false), ...dry];
  const unchecked = head.failure ? [] : uncheckedExpectations(policy, [head, ...dryBoots]);
  const main = boots[0]?.comparison;
  return {
    findings: [...fold(boots), ...unchecked].sort(byLevel),
    headline: boots[0]?.headline,
    estimate: boots[0]?.estimate,
    notices: [...(boots[0]?.notices ?? []), ...refusalNotices(dryBoots)],
    counts: main?.hasBaseline && !head.failure ? countsOf(main) : undefined,
    notChecked: notChecked(boots, base !== undefined),
  };
}

/** A dry boot takes the same path as the timed ones, with fewer facts. `extra` is true for that of a further profile. */
function judgeBoot({ policy, paired, ...sides }: Case, extra: boolean): BootJudgement {
  const isUsable = !(sides.head.dry && sides.base?.failure);
  const { base, head } = withOwnership({ ...sides, base: isUsable ? sides.base : undefined }, policy.ownJars);
  const comparison = new Comparison(base, head);
  const profile = profileOf(head);
  const underPolicy = (findings: Finding[]): Finding[] => applyPolicy(findings, { policy, base, head, extra });
  const judged = (linked: Linked[], notices: Text[]): BootJudgement => ({
    ...{ comparison, profile, linked, applyPolicy: underPolicy },
    notices: [...hookNotices(comparison), ...notices],
  });
  const { failure } = head;
  if (failure) {
    const failed = failedBoot(head, failure, profile, !extra || isUsable);
    return judged(detect(comparison, [() => [failed], ...CONFIGURATION]), []);
  }
  if (head.dry) return judged(compareBuilds(comparison), []);
  const untimed = judged(compareBuilds(comparison), launchNotices(comparison));
  // Other settings make another startup, and so does the wait for a server that is down.
  if (!base || configServerOutages(comparison).length > 0) return untimed;

  const timing = compareTiming(base, head, { limits: policy.limits, paired }, comparison);
  const { headline, estimate } = timing;
  const isUnsure = head.boots.length === 1 && underPolicy(timing.findings).some((finding) => finding.unsure);
  return {
    ...{ ...untimed, headline, estimate },
    notices: [...timing.notices, ...untimed.notices, ...(isUnsure ? [ONE_BOOT] : [])],
    applyPolicy: (findings) => {
      const all = underPolicy([...findings, ...timing.findings]);
      // What the policy accepted or ignored no longer adds to the sum that fails the others.
      return headline && !policy.levels.slower ? levelSlowdowns(all, headline.baseMs, policy.limits) : all;
    },
  };
}
