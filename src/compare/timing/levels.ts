import type { Finding } from '../../model/finding.ts';
import type { TimingLimits } from '../../model/limits.ts';
import { sumOf } from '../../model/stats.ts';
import { levelOf } from '../levels.ts';

/**
 * Sure slowdowns are warnings, and fail when together they pass the limit. Beside one that fails alone, the small
 * ones stay warnings unless they would fail without it.
 */
export function levelSlowdowns(findings: readonly Finding[], baseMs: number, limits: TimingLimits): Finding[] {
  const over = (ms: number): boolean => isOverLimit(ms, baseMs, limits);
  const small = findings.filter((finding) => isSureSlowdown(finding) && !over(countedMs(finding)));
  const smallFail = over(sumOf(small, countedMs));
  return findings.map((finding) => {
    if (!isSureSlowdown(finding)) return finding;
    const fails = countedMs(finding) > 0 && (smallFail || over(countedMs(finding)));
    return { ...finding, level: levelOf('slower', fails ? ['over-the-limit'] : []) };
  });
}

export function isOverLimit(ms: number, baseMs: number, limits: TimingLimits): boolean {
  return ms >= limits.alwaysFailMs || (ms > limits.failMs && ms > (baseMs * limits.failPercent) / 100);
}

function isSureSlowdown({ kind, level }: Finding): boolean {
  return kind === 'slower' && level !== 'note';
}

function countedMs({ evidence: { timing } }: Finding): number {
  return timing?.countedMs ?? timing?.deltaMs ?? 0;
}
