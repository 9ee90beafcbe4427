import type { Finding } from '../../model/finding.ts';
import type { Group } from './causes.ts';
import { addsWork, type Change, sizeOf } from './changes.ts';
import { usual } from './series.ts';
import type { Side } from './sides.ts';

/** Two boots confirm a slowdown. A third is worth its time, unless the slowdown is this many times the warning limit. */
const PLAIN_TO_SEE = 10;
export const THOROUGH_BOOTS = 3;

export function unsure(finding: Finding): Finding {
  return { ...finding, level: 'note', unsure: true };
}

export function magnitude({ evidence }: Finding): number {
  return Math.abs(evidence.timing?.deltaMs ?? 0);
}

/**
 * The CPU time did not even double, and no work counter backs it. The compiler's timing alone can do that twice
 * running, so it takes a third boot, and any later one may still clear it.
 */
export function restsOnClock({ changes }: Group, from: Side, warnMs: number): boolean {
  return changes.every(
    (change) =>
      !addsWork(change) && change.ms.wait < warnMs && change.ms.cpu < usual(from.table.get(change.key)?.cpu ?? []),
  );
}

/** Whether there is a slight finding, or added work that the clock has not shown yet. */
export function deservesThirdBoot(findings: Finding[], rises: Change[], warnMs: number): boolean {
  return (
    findings.some((finding) => magnitude(finding) < PLAIN_TO_SEE * warnMs) ||
    rises.some((change) => change.expectedMs >= warnMs && sizeOf(change) < warnMs)
  );
}
