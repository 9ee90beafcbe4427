import { z } from 'zod';
import type { Finding } from '../../model/finding.ts';
import { isAcceptable } from '../../model/policy.ts';
import type { Result } from '../../model/result.ts';
import { digestOf } from '../artifacts/names.ts';

// The ledger travels in the comment, so it must stay well inside a comment's size.
const MAX_REPORTS = 3;
const MAX_FINDINGS = 600;
const MAX_DELTA_MS = 99_999_999;
/** Room for noise, but not for a second change of the same size. */
const SLOWDOWN_ALLOWANCE = 1.5;

const reportSchema = z.object({
  /** Seconds on GitHub's clock, which also dates the label. */
  at: z.int(),
  run: z.int(),
  /** A finding's fingerprint, and by how many milliseconds it was slower. */
  findings: z
    .record(z.string().regex(/^[\da-f]{10}$/), z.int().min(0).max(MAX_DELTA_MS))
    .refine((findings) => Object.keys(findings).length <= MAX_FINDINGS),
});
export type ReportedFindings = z.infer<typeof reportSchema>;

/** What was reported on a pull request and when, oldest first. A label accepts the last report before it. */
export const ledgerSchema = z.array(reportSchema).max(MAX_REPORTS);
export type Ledger = z.infer<typeof ledgerSchema>;

export function secondsOf(date: string | undefined): number {
  return Math.floor((date ? Date.parse(date) : Date.now()) / 1000);
}

function fingerprint(service: string, finding: Finding): string {
  return digestOf(JSON.stringify([service, finding.id])).slice(0, 10);
}

function slowdownOf(finding: Finding): number {
  return Math.min(MAX_DELTA_MS, Math.max(0, Math.ceil(finding.evidence.timing?.deltaMs ?? 0)));
}

export function isOpen(finding: Finding): boolean {
  return finding.level !== 'note' && isAcceptable(finding);
}

export function reportOf(results: readonly Result[], at: number, run: number): ReportedFindings {
  const open = (level: Finding['level']): [string, number][] =>
    results.flatMap(({ name, findings }) =>
      findings
        .filter((finding) => finding.level === level && isOpen(finding))
        .map((finding): [string, number] => [fingerprint(name, finding), slowdownOf(finding)]),
    );
  return { at, run, findings: Object.fromEntries([...open('fail'), ...open('warn')].slice(0, MAX_FINDINGS)) };
}

export function reportBefore(ledger: Ledger, time: number): ReportedFindings | undefined {
  return ledger.findLast(({ at }) => at <= time);
}

export function covers(report: ReportedFindings, service: string, finding: Finding): boolean {
  const reported = report.findings[fingerprint(service, finding)];
  return reported !== undefined && slowdownOf(finding) <= reported * SLOWDOWN_ALLOWANCE;
}

/** Keeps the accepted report however old, and the last one, since a label may be arriving just now. */
export function extended(ledger: Ledger, accepted: ReportedFindings | undefined, latest: ReportedFindings): Ledger {
  const kept = new Set([accepted, ledger.at(-1)]);
  return [...[...kept].filter((report) => report !== undefined).sort((a, b) => a.at - b.at), latest];
}
