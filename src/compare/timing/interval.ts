import { sumOf } from '../../model/stats.ts';
import type { Calibration } from './calibrate.ts';
import type { Circumstances } from './circumstances.ts';
import type { SpanDelta } from './difference.ts';
import { totals, usual } from './series.ts';
import { INTERVAL } from './tuning.ts';

/** How far the sum of these estimates may be from the true change in the whole startup, either way. */
export function marginMs(
  estimates: readonly SpanDelta[],
  { base, uncertainty }: Calibration,
  { otherRuntime, noAllocationCounter, isUpgrade }: Circumstances & { isUpgrade: boolean },
): number {
  const floor = isUpgrade ? INTERVAL.upgradeFloor : INTERVAL.cpuFloor;
  return Math.hypot(
    (otherRuntime || noAllocationCounter ? INTERVAL.clockOnlyFloor : floor) * usual(totals(base, 'cpu')),
    INTERVAL.waitFloor * usual(totals(base, 'wait')),
    Math.hypot(INTERVAL.cpuError, uncertainty) * sumOf(estimates, ({ ms }) => ms.cpu),
  );
}
