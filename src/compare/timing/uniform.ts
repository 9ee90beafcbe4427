import type { Finding } from '../../model/finding.ts';
import { mean, sumOf } from '../../model/stats.ts';
import { say } from '../../model/text.ts';
import { timingFinding } from './findings.ts';
import { usual } from './series.ts';
import { type Sides, totals } from './sides.ts';
import { unsure } from './sureness.ts';

/** Smaller differences between the machine factors of two sides are everyday noise. */
const SMALLEST_SHARE = 0.08;
/** A few rounds can agree by luck, but never prove a machine steadier than this. */
const LEAST_DEVIATION = 0.03;
/** Student's t that chance passes once in a thousand, from three rounds to eight. */
const SURE_T = [22.3, 10.2, 7.2, 5.9, 5.2, 4.8];
const WORTH_SHOWING_T = 2.5;

/**
 * A change that slows every span alike looks like a slower machine, and calibration takes it out. In a paired run
 * the machine is the same, so the ratio of the two sides' factors, round by round, is the finding.
 */
export function compareUniformly({ base, head }: Sides, warnMs: number): { finding?: Finding; suspect: boolean } {
  const logRatios = head.factors
    .slice(0, base.factors.length)
    .map((factor, round) => Math.log(factor / (base.factors[round] ?? 1)));
  const rounds = logRatios.length;
  const average = mean(logRatios);
  const ratio = Math.exp(average);
  const deltaMs = usual(totals(head, 'cpu')) * (ratio - 1);
  if (Math.abs(average) < Math.log1p(SMALLEST_SHARE) || Math.abs(deltaMs) < warnMs) return { suspect: false };

  const deviation = Math.sqrt(sumOf(logRatios, (value) => (value - average) ** 2) / Math.max(1, rounds - 1));
  const t = (Math.abs(average) * Math.sqrt(rounds)) / Math.max(deviation, LEAST_DEVIATION);
  // Two rounds are all that a slow service gets, and they settle only a doubling in both.
  const sure =
    rounds < 3
      ? rounds === 2 && logRatios.every((value) => value * Math.sign(average) >= Math.LN2)
      : t > (SURE_T[Math.min(rounds - 3, SURE_T.length - 1)] ?? 0);
  if (!sure && t < WORTH_SHOWING_T) return { suspect: true };

  const finding = timingFinding({
    kind: ratio > 1 ? 'slower' : 'faster',
    subject: 'everything',
    title: say`everything alike`,
    why: say`computes: the same work takes ${Number(ratio.toFixed(2))} times the CPU time, on the same machine`,
    timing: { baseMs: base.totalMs, headMs: base.totalMs + deltaMs, deltaMs, nature: 'computes', spans: [] },
  });
  return { finding: sure ? finding : unsure(finding), suspect: !sure };
}
