import { compareTiming } from '../compare/timing/index.ts';
import { levelSlowdowns } from '../compare/timing/levels.ts';
import { compareWiring } from '../compare/wiring/index.ts';
import { byLevel, type Finding } from '../model/finding.ts';
import type { Failure, Measurement } from '../model/measurement.ts';
import type { Policy } from '../model/policy.ts';
import type { Headline } from '../model/result.ts';
import { listOf, say, type Text, words } from '../model/text.ts';
import { applyPolicy } from './policy/apply.ts';

export interface Judgement {
  findings: Finding[];
  headline?: Headline;
  notices: Text[];
}

interface Case {
  base?: Measurement;
  head: Measurement;
  policy: Policy;
  paired?: boolean;
}

/** Everything that two measurements and the policy say, worst first. */
export function judge({ base, head, policy, paired }: Case): Judgement {
  const notices = hookNotices({ 'the baseline': base, 'this build': head });
  if (head.failure) return { findings: applyPolicy([bootFailed(head.failure)], { policy, base, head }), notices };
  if (!base) return { findings: applyPolicy([], { policy, head }), notices };

  const timing = compareTiming(base, head, { limits: policy.limits, paired });
  const findings = applyPolicy([...compareWiring(base, head), ...timing.findings], { policy, base, head });
  // What the policy accepted or ignored no longer adds to the sum that fails the others.
  const levelled =
    timing.headline && !policy.levels.slower
      ? levelSlowdowns(findings, timing.headline.baseMs, policy.limits)
      : findings;
  if (head.boots.length === 1 && findings.some((finding) => finding.unsure)) {
    notices.push(say`One boot cannot confirm a slowdown. Measure the head with ${'--runs 2'} or more.`);
  }
  return { findings: levelled.sort(byLevel), headline: timing.headline, notices: [...timing.notices, ...notices] };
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
