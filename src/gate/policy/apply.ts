import { correctedTimes } from '../../compare/timing/corrected.ts';
import { byLevel, type Finding } from '../../model/finding.ts';
import type { Measurement } from '../../model/measurement.ts';
import { type Acceptance, isAcceptable, type Policy } from '../../model/policy.ts';
import { checkBudgets } from './budgets.ts';
import { checkExpectations } from './expectations.ts';
import { expectationsFor, runsUnder } from './profiles.ts';
import { fits } from './spelling.ts';

interface Judged {
  policy: Policy;
  base?: Measurement;
  head: Measurement;
  /** True for the dry boot of a further profile. */
  extra?: boolean;
}

/** Drops ignored findings, adds broken expectations and budgets, sets levels and marks what is accepted. */
export function applyPolicy(findings: readonly Finding[], { policy, base, head, extra = false }: Judged): Finding[] {
  const kept = findings.filter((finding) => finding.kind === 'boot-failed' || !isIgnored(finding, policy.ignore));
  // What a failed boot left behind is partial, and would break every expectation.
  const own = head.failure
    ? []
    : [
        ...checkExpectations(expectationsFor(policy, head, extra), head),
        ...(head.dry ? [] : checkBudgets(policy.budgets, head, base)),
      ];
  const accept = policy.accept.filter(({ profiles = [] }) => runsUnder(head, profiles));
  return [...kept, ...own]
    .map((finding) => withLevel(finding, policy))
    .map((finding) => withAcceptance(finding, accept, base))
    .sort(byLevel);
}

function isIgnored({ id, subject }: Finding, patterns: readonly string[]): boolean {
  return patterns.some((pattern) => fits(pattern, subject) || fits(pattern, id));
}

function withLevel(finding: Finding, policy: Policy): Finding {
  const level = policy.levels[finding.kind];
  const wasOverBudget = finding.kind === 'budget' && finding.level !== 'fail';
  const isUnknowable = finding.kind === 'expectation' && finding.level === 'note';
  if (!level || finding.unsure || isUnknowable || (wasOverBudget && level === 'fail')) return finding;
  return { ...finding, level };
}

export function withAcceptance(
  finding: Finding,
  entries: readonly Acceptance[],
  base: Measurement | undefined,
): Finding {
  if (finding.level === 'note' || !isAcceptable(finding)) return finding;
  const entry = entries.find((candidate) => covers(candidate, finding, base));
  if (!entry) return finding;
  return { ...finding, level: 'note', accepted: { by: 'policy', reason: entry.reason, was: finding.level } };
}

function covers({ id, upTo }: Acceptance, finding: Finding, base: Measurement | undefined): boolean {
  const { timing } = finding.evidence;
  if (id !== finding.id || !timing) return id === finding.id;
  if (!upTo) return false;
  if ('ms' in upTo) return timing.headMs <= upTo.ms;
  return base !== undefined && timing.headMs <= (correctedTimes(base).totalMs * upTo.percent) / 100;
}
