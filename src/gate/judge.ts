import { effectNotices, withEffects } from '../compare/effects/index.ts';
import { compareLaunch } from '../compare/launch/index.ts';
import { compareSettings, settingsNotices } from '../compare/settings/index.ts';
import type { Estimate } from '../compare/timing/estimate.ts';
import { compareTiming } from '../compare/timing/index.ts';
import { levelSlowdowns } from '../compare/timing/levels.ts';
import { compareWiring } from '../compare/wiring/index.ts';
import { byLevel, type Finding } from '../model/finding.ts';
import type { Failure, Measurement } from '../model/measurement.ts';
import { withOwnership } from '../model/ownership.ts';
import type { Policy } from '../model/policy.ts';
import type { Headline } from '../model/result.ts';
import { listOf, say, type Text, words } from '../model/text.ts';
import { withDryFindings } from './dry-judge.ts';
import { applyPolicy } from './policy/apply.ts';

export interface Judgement {
  findings: Finding[];
  headline?: Headline;
  /** The head in the verdict's time, when the timings were compared. */
  estimate?: Estimate;
  notices: Text[];
}

interface Case {
  base?: Measurement;
  head: Measurement;
  policy: Policy;
  paired?: boolean;
}

/** Everything that two measurements and the policy say, worst first. */
export function judge(sides: Case): Judgement {
  const { base, head, policy } = sides;
  const timed = head.dry
    ? { findings: [], notices: hookNotices({ 'this build': head }) }
    : judgeTimedBoots(withOwnership({ ...sides, base: base?.dry ? undefined : base }, policy.ownJars));
  return withDryFindings(timed, sides, (before, now) => {
    const owned = withOwnership({ base: before, head: now }, policy.ownJars);
    return compareBehaviour(owned.base, owned.head);
  });
}

/** All that two builds can differ in, but for time. */
function compareBehaviour(base: Measurement, head: Measurement): Finding[] {
  return [...compareSettings(base, head), ...compareWiring(base, head)];
}

function judgeTimedBoots({ base, head, policy, paired }: Case): Judgement {
  const notices = hookNotices({ 'the baseline': base, 'this build': head });
  if (head.failure) return { findings: applyPolicy([bootFailed(head.failure)], { policy, base, head }), notices };
  const launch = compareLaunch(base, head);
  notices.push(...launch.notices, ...effectNotices(base, head));
  if (!base) return { findings: applyPolicy([], { policy, head }), notices };

  notices.push(...settingsNotices(base, head));
  const timing = compareTiming(base, head, { limits: policy.limits, paired });
  const findings = withEffects(compareBehaviour(base, head), base, head, (found) =>
    applyPolicy([...launch.findings, ...found, ...timing.findings], { policy, base, head }),
  );
  // What the policy accepted or ignored no longer adds to the sum that fails the others.
  const levelled =
    timing.headline && !policy.levels.slower
      ? levelSlowdowns(findings, timing.headline.baseMs, policy.limits)
      : findings;
  if (head.boots.length === 1 && findings.some((finding) => finding.unsure)) {
    notices.push(say`One boot cannot confirm a slowdown. Measure the head with ${'--runs 2'} or more.`);
  }
  const { headline, estimate } = timing;
  return { findings: levelled.sort(byLevel), headline, estimate, notices: [...timing.notices, ...notices] };
}

function bootFailed({ reason, cause, fix, bean, frame }: Failure): Finding {
  return {
    id: `boot-failed:${reason}`,
    kind: 'boot-failed',
    subject: bean ?? 'startup',
    level: 'fail',
    title: words(cause),
    fix: words(fix),
    evidence: { ...(frame && { frame, classes: [frame.class] }) },
  };
}

function hookNotices(sides: Record<string, Measurement | undefined>): Text[] {
  return Object.entries(sides).flatMap(([side, measurement]) =>
    measurement?.missingHooks.length
      ? [
          say`In ${words(side)} the agent could not attach ${listOf(measurement.missingHooks)}, so what they record is unknown and was not compared.`,
        ]
      : [],
  );
}
