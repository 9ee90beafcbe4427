import type { Finding } from '../../model/finding.ts';
import type { Headline } from '../../model/result.ts';
import { median, sumOf } from '../../model/stats.ts';
import type { Calibration } from './calibrate.ts';
import type { Circumstances } from './circumstances.ts';
import { type SpanDelta, sizeOf } from './difference.ts';
import { marginMs } from './interval.ts';
import type { JudgedGroups } from './judge-groups.ts';
import { excess, totals } from './series.ts';

/**
 * The change in the whole startup, with its interval. Beside the estimate's own margin, the interval takes in that
 * an unsure finding or work that only moved may cost nothing, and what the calibrated clock says where every boot
 * disagrees with the estimate.
 */
export function headlineOf(
  estimates: readonly SpanDelta[],
  movedChangeMs: number,
  { findings, diffuseMs, upgrade }: JudgedGroups,
  calibration: Calibration,
  { paired }: Circumstances,
): Headline {
  const { base, head } = calibration;
  const deltaMs = sumOf(estimates, sizeOf) + diffuseMs;
  const margin = upgrade?.isTimed ? upgrade.marginMs : marginMs(estimates, calibration);
  const unsureMs = [...findings.filter(({ unsure }) => unsure).map(deltaOf), upgrade ? 0 : movedChangeMs];
  const waitMs = sumOf(estimates, ({ ms }) => ms.wait);
  const byClock = upgrade?.isTimed
    ? [deltaMs]
    : excess(totals(base, 'cpu'), totals(head, 'cpu')).map((ms) => ms + waitMs + diffuseMs);
  const unsureRises = sumOf(unsureMs, (ms) => Math.max(0, ms));
  const unsureFalls = sumOf(unsureMs, (ms) => Math.max(0, -ms));
  const baseMs = Math.round(base.totalMs);
  return {
    baseMs,
    // `|| 0` turns -0 into 0.
    deltaMs: Math.round(deltaMs) || 0,
    lowMs: Math.max(-baseMs, Math.round(Math.min(deltaMs - margin - unsureRises, Math.max(...byClock)))),
    highMs: Math.round(Math.max(deltaMs + margin + unsureFalls, Math.min(...byClock))),
    machineFactor: paired ? 1 : Number((median(head.factors) / median(base.factors)).toFixed(2)),
    paired,
  };
}

function deltaOf({ evidence }: Finding): number {
  return evidence.timing?.deltaMs ?? 0;
}
