import type { Finding } from '../../model/finding.ts';
import { median } from '../../model/stats.ts';
import { say } from '../../model/text.ts';
import { timingFinding } from './findings.ts';
import { usual } from './series.ts';
import type { Sides } from './sides.ts';
import { totals } from './sides.ts';

/** Smaller differences between the machine factors of two sides are everyday noise. */
const SMALLEST_SHARE = 0.08;
/** By the number of rounds: how far every boot of one side must lie beyond every boot of the other. */
const GAPS = [Number.POSITIVE_INFINITY, Number.POSITIVE_INFINITY, 0.6, 0.25, 0.1, 0];

/**
 * A change that slows every span alike looks like a slower machine, and calibration takes it out. In a paired run
 * the machine is the same, so the factor itself is the finding.
 */
export function uniformFinding({ base, head }: Sides): Finding | undefined {
  const ratio = median(head.factors) / median(base.factors);
  const slower = ratio > 1;
  const [slow, fast] = slower ? [head, base] : [base, head];
  const gap = Math.min(...slow.factors) / Math.max(...fast.factors) - 1;
  const fastest = Math.min(...slow.factors) / Math.min(...fast.factors) - 1;
  if (Math.min(Math.max(ratio, 1 / ratio) - 1, fastest) < SMALLEST_SHARE) return undefined;

  const rounds = Math.min(base.boots.length, head.boots.length);
  const sure = gap > (GAPS[rounds] ?? 0);
  const deltaMs = usual(totals(head, 'cpu')) * (ratio - 1);
  const finding = timingFinding({
    kind: slower ? 'slower' : 'faster',
    subject: 'everything',
    title: say`everything alike`,
    why: say`computes: the same work takes ${Number(ratio.toFixed(2))} times the CPU time, on the same machine`,
    timing: {
      baseMs: base.totalMs,
      headMs: base.totalMs + deltaMs,
      deltaMs,
      countedMs: slower ? deltaMs : undefined,
      nature: 'computes',
      spans: [],
    },
  });
  return sure ? finding : { ...finding, level: 'note', unsure: true };
}
