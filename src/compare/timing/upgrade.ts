/** An upgrade changes the work of nearly every span, so no counter proves its cost. It fails only on what a clock saw. */
import { sumOf } from '../../model/stats.ts';
import type { Calibration } from './calibrate.ts';
import type { Circumstances } from './circumstances.ts';
import { byKey, type SpanDelta } from './difference.ts';
import { type CostGroup, netMs } from './group.ts';
import { marginMs } from './interval.ts';
import { isOverLimit } from './levels.ts';
import { measuredCpu, ratioOfCpuTimes } from './paired.ts';
import { leastExcess, totals, usual } from './series.ts';
import { CPU, INTERVAL } from './tuning.ts';

export interface UpgradeCost {
  ms: number;
  marginMs: number;
  /** The part that a clock saw, which may count towards a failure. */
  countedMs: number;
  /** A paired run timed it. Otherwise it is an estimate. */
  isTimed: boolean;
  /** Another round could change the verdict. */
  suspect: boolean;
}

/** `group` holds all of the `estimates` that no other row has. */
export function costOfUpgrade(
  group: CostGroup,
  { estimates, rises }: Record<'estimates' | 'rises', readonly SpanDelta[]>,
  calibration: Calibration,
  { paired, limits }: Circumstances,
): UpgradeCost {
  const { base, head } = calibration;
  const riseOf = byKey(rises);
  const waitMs = sumOf(group.members, ({ key, ms }) => Math.min(ms.wait, riseOf.get(key)?.countedMs.wait ?? 0));
  if (!paired || head.boots.length < 2) {
    const ms = netMs(group);
    const anyMachine = measuredCpu(base).map((cpu) => cpu * CPU.hardwareRatio);
    const countedMs = Math.min(ms, waitMs + Math.max(0, leastExcess(anyMachine, measuredCpu(head))));
    return { ms, marginMs: marginMs(group.members, calibration), countedMs, isTimed: false, suspect: paired };
  }
  const clock = ratioOfCpuTimes(calibration);
  const cpuMs = usual(totals(base, 'cpu'));
  const ms = netMs(group) + cpuMs * (clock.ratio - 1) - sumOf(estimates, ({ ms }) => ms.cpu);
  // The rounds show the noise of CPU time, and not how far that is from the time until the service is ready.
  const margin = (cpuMs * (clock.high - clock.low)) / 2 + INTERVAL.floor.bytes * base.totalMs;
  const [mayFail, mustFail] = [ms + margin, ms - margin].map((end) => isOverLimit(end, base.totalMs, limits));
  const countedMs = Math.max(ms - margin, Math.min(ms, waitMs));
  return { ms, marginMs: margin, countedMs, isTimed: true, suspect: mayFail !== mustFail };
}
