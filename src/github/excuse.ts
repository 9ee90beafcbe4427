import { levelSlowdowns } from '../compare/timing/levels.ts';
import { byLevel, type Finding, verdictOf } from '../model/finding.ts';
import type { TimingLimits } from '../model/limits.ts';
import type { Result } from '../model/result.ts';

/**
 * Replaces findings by milder ones and judges again. Slowdowns fail by their sum, so those that remain may no longer
 * fail once others are excused. Without `limits`, they keep their level.
 */
export function excuse(
  result: Result,
  limits: TimingLimits | undefined,
  milder: (finding: Finding) => Finding | undefined,
): Result {
  const excused = new Map(result.findings.map((finding) => [finding, milder(finding)]));
  const remaining = result.findings.filter((finding) => !excused.get(finding));
  const sumChanged = result.findings.some((finding) => finding.kind === 'slower' && excused.get(finding));
  const levelled = sumChanged && limits ? levelSlowdowns(remaining, result.headline?.baseMs ?? 0, limits) : remaining;
  const failing = new Set(levelled.filter(({ level }) => level === 'fail').map(({ id }) => id));
  const kept = (finding: Finding): Finding =>
    finding.level === 'fail' && !failing.has(finding.id) ? { ...finding, level: 'warn' } : finding;
  const findings = result.findings.map((finding) => excused.get(finding) ?? kept(finding)).sort(byLevel);
  return { ...result, findings, verdict: verdictOf(findings, result.reportOnly) };
}
