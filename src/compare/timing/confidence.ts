/** How many boots it takes to be confident of a change. */
import type { Finding } from '../../model/finding.ts';
import { levelOf } from '../levels.ts';
import type { Calibration } from './calibrate.ts';
import { changesWork, type SpanDelta, sizeOf } from './difference.ts';
import { type CostGroup, netMs } from './group.ts';
import { usual } from './series.ts';
import { CONFIDENCE } from './tuning.ts';

export function unsure(finding: Finding): Finding {
  return { ...finding, level: levelOf(finding.kind, ['not-held-against']), unsure: true };
}

export function magnitude({ evidence }: Finding): number {
  return Math.abs(evidence.timing?.deltaMs ?? 0);
}

/**
 * The CPU time did not even double, and no work counter backs it. The JIT compiler's timing alone can do that twice
 * running, so it takes a third boot, and any later one may still clear it.
 */
export function restsOnClock(group: CostGroup, { base, head }: Calibration, warnMs: number): boolean {
  const { table } = netMs(group) > 0 ? base : head;
  const restsOnIt = (delta: SpanDelta): boolean =>
    !changesWork(delta) &&
    Math.abs(delta.ms.wait) < warnMs &&
    Math.abs(delta.ms.cpu) < usual(table.get(delta.key)?.cpu ?? []);
  return group.cause?.kind !== 'spread' && group.members.every(restsOnIt);
}

/** Whether there is a slight finding, or added work that the clock has not shown yet. */
export function deservesThirdBoot(findings: Finding[], rises: readonly SpanDelta[], warnMs: number): boolean {
  return (
    findings.some((finding) => magnitude(finding) < CONFIDENCE.obviousRatio * warnMs) ||
    rises.some((rise) => rise.expectedMs >= warnMs && sizeOf(rise) < warnMs)
  );
}
