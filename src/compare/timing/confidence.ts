/** How many boots it takes to be confident of a change. */
import type { Finding } from '../../model/finding.ts';
import type { TimingLimits } from '../../model/limits.ts';
import { levelOf } from '../levels.ts';
import { type SpanDelta, sizeOf } from './difference.ts';

export function unsure(finding: Finding): Finding {
  return { ...finding, level: levelOf(finding.kind, ['not-held-against']), unsure: true };
}

export function magnitude({ evidence }: Finding): number {
  return Math.abs(evidence.timing?.deltaMs ?? 0);
}

/** Whether there is a slight finding, or added work that the clock has not shown yet. */
export function deservesThirdBoot(
  findings: Finding[],
  rises: readonly SpanDelta[],
  { warnMs, failMs }: TimingLimits,
): boolean {
  return (
    findings.some((finding) => magnitude(finding) < failMs) ||
    rises.some((rise) => rise.expectedMs >= warnMs && sizeOf(rise) < warnMs)
  );
}
