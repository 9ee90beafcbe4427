import type { Finding } from '../../model/finding.ts';
import { mean, standardDeviation } from '../../model/stats.ts';
import { findingOfUniform } from '../wording/timing.ts';
import type { Calibration } from './calibrate.ts';
import { unsure } from './confidence.ts';
import { totals, usual } from './series.ts';
import { PAIRED } from './tuning.ts';

/**
 * A change that slows every span alike looks like a slower machine, and calibration takes it out. In a paired run
 * the machine is the same, so the ratio of the two sides' factors, round by round, is the finding.
 */
export function compareUniformly({ base, head }: Calibration, warnMs: number): { finding?: Finding; suspect: boolean } {
  const logRatios = head.factors
    .slice(0, base.factors.length)
    .map((factor, round) => Math.log(factor / (base.factors[round] ?? 1)));
  const rounds = logRatios.length;
  const average = mean(logRatios);
  const ratio = Math.exp(average);
  const deltaMs = usual(totals(head, 'cpu')) * (ratio - 1);
  if (Math.abs(average) < Math.log1p(PAIRED.smallestShare) || Math.abs(deltaMs) < warnMs) return { suspect: false };

  const deviation = standardDeviation(logRatios);
  const t = (Math.abs(average) * Math.sqrt(rounds)) / Math.max(deviation, PAIRED.leastDeviation);
  // Two rounds are all that a slow service gets, and they settle only a doubling in both.
  const sure =
    rounds < 3
      ? rounds === 2 && logRatios.every((value) => value * Math.sign(average) >= Math.LN2)
      : t > (PAIRED.sureT[Math.min(rounds - 3, PAIRED.sureT.length - 1)] ?? 0);
  if (!sure && t < PAIRED.worthShowingT) return { suspect: true };

  const finding = findingOfUniform(ratio, base.totalMs, deltaMs);
  return { finding: sure ? finding : unsure(finding), suspect: !sure };
}
