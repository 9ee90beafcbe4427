import type { Finding } from '../../model/finding.ts';
import type { Headline } from '../../model/result.ts';
import { median, sumOf } from '../../model/stats.ts';
import type { Calibration } from './calibrate.ts';
import type { Circumstances } from './circumstances.ts';
import type { SpanDelta } from './difference.ts';
import { marginMs } from './interval.ts';
import type { JudgedGroups } from './judge-groups.ts';
import { excess, totals } from './series.ts';

/**
 * The change in the whole startup, with its interval. Beside the estimate's own margin, the interval takes in that
 * an unsure finding may be nothing, and what the calibrated clock says where every boot disagrees with the estimate.
 */
export function headlineOf(
  estimates: readonly SpanDelta[],
  { findings, diffuseMs, isUpgrade }: JudgedGroups,
  calibration: Calibration,
  circumstances: Circumstances,
): Headline {
  const { base, head } = calibration;
  const { paired } = circumstances;
  const cpuMs = sumOf(estimates, ({ ms }) => ms.cpu);
  const deltaMs = cpuMs + sumOf(estimates, ({ ms }) => ms.wait) + diffuseMs;
  const margin = marginMs(estimates, calibration, { ...circumstances, isUpgrade });
  const unsureMs = findings.filter(({ unsure }) => unsure).map(deltaOf);
  const byClock = excess(totals(base, 'cpu'), totals(head, 'cpu')).map((ms) => deltaMs + ms - cpuMs);
  const unsureRises = sumOf(unsureMs, (ms) => Math.max(0, ms));
  const unsureFalls = sumOf(unsureMs, (ms) => Math.max(0, -ms));
  const baseMs = Math.round(base.totalMs);
  return {
    baseMs,
    // `|| 0` turns -0 into 0.
    deltaMs: Math.round(deltaMs) || 0,
    lowMs: Math.max(-baseMs, Math.round(Math.min(deltaMs - margin - unsureRises, Math.max(...byClock)))),
    highMs: Math.round(Math.max(deltaMs + margin + unsureFalls, Math.min(...byClock) - diffuseMs)),
    machineFactor: paired ? 1 : Number((median(head.factors) / median(base.factors)).toFixed(2)),
    paired,
  };
}

function deltaOf({ evidence }: Finding): number {
  return evidence.timing?.deltaMs ?? 0;
}
