import { sumOf } from '../../model/stats.ts';
import type { Calibration } from './calibrate.ts';
import type { SpanDelta } from './difference.ts';
import { totals, usual } from './series.ts';
import { CPU, INTERVAL } from './tuning.ts';

/**
 * How far the sum of these estimates may be from the true change in the whole startup, either way. A change in
 * allocation that the estimate does not follow, as in an upgrade, widens it as much as one that it does.
 */
export function marginMs(estimates: readonly SpanDelta[], { base, uncertainty, witness }: Calibration): number {
  const msPerByte = usual(totals(base, 'cpu')) / (usual(totals(base, 'bytes')) || 1);
  const changes = [sumOf(estimates, ({ ms }) => ms.cpu), sumOf(estimates, ({ bytes }) => bytes) * msPerByte];
  return Math.hypot(
    INTERVAL.floor[witness] * base.totalMs,
    Math.hypot(CPU.clockError, uncertainty) * Math.max(...changes.map(Math.abs)),
  );
}
