import type { Direction } from './calibrate.ts';
import type { Circumstances } from './circumstances.ts';
import { excess, leastExcess, mayExceed, type Series, usual } from './series.ts';
import { CPU, WAITING } from './tuning.ts';

/** Boot's own joins on helper threads that compute, so their waits follow the load on the machine. */
const JOINS = /\.(BackgroundPreinitializ\w+|OnClassCondition)$/;

export interface WaitRise {
  /** 0 when the rise is within noise. */
  ms: number;
  countedMs: number;
  /** A further rise that slower round trips explain. */
  latencyMs: number;
}

/** How much longer one span waits in `to` than in `from`. */
export function waitRise(from: Series, to: Series, sides: Direction, circumstances: Circumstances): WaitRise {
  if (!mayExceed(from.wait, to.wait, WAITING.floorMs)) return { ms: 0, countedMs: 0, latencyMs: 0 };
  const before = usual(from.wait);
  const rise = Math.min(...excess(from.wait, to.wait).map((ms, boot) => ms - contention(to, boot, circumstances)));
  const stretch = stretchOf(from, to, rise, sides);
  const join = JOINS.test(to.span.name) ? WAITING.joinShare * sides.to.totalMs * sides.to.pace : 0;
  const latencyMs = circumstances.paired ? 0 : Math.max(0, Math.min(rise, latency(from, to)));
  const ms = rise - latencyMs - stretch - join;
  if (ms <= WAITING.floorMs + before * WAITING.jitter) return { ms: 0, countedMs: 0, latencyMs };

  const { waitFailRatio, waitFailMs } = circumstances.limits;
  const alreadyWaited = before >= WAITING.alreadyWaitedMs + WAITING.ofBusyTime * usual(from.cpu) || hasTrips(from);
  const beyondServer = before + rise > before * waitFailRatio && rise > waitFailMs;
  const counts = circumstances.paired || !alreadyWaited || beyondServer;
  return { ms, countedMs: counts ? ms : 0, latencyMs };
}

/** The part of a rise that the machine explains, if what the span waits for is a thread of the service's own. */
function stretchOf(from: Series, to: Series, rise: number, sides: Direction): number {
  const before = usual(from.wait);
  if (!from.measuredWait || !to.measuredWait) return before * Math.max(0, sides.to.pace / sides.from.pace - 1);
  // A known join is calibrated already and has the noise of CPU time. It could still be a sleep beside a busy
  // thread, so the uncalibrated clock must agree.
  return Math.max(before * CPU.margin.overUsual, rise - leastExcess(from.measuredWait, to.measuredWait));
}

function contention({ cpu, queue }: Series, boot: number, { noSchedulerClock }: Circumstances): number {
  const busy = cpu[boot] ?? 0;
  return noSchedulerClock ? WAITING.unseenQueueing * busy : WAITING.ofBusyTime * (busy + (queue[boot] ?? 0));
}

function hasTrips({ trips }: Series): boolean {
  return usual(trips) >= WAITING.fewestTrips;
}

/** The rise that comes from the old round trips each taking as long as they now do. */
function latency(from: Series, to: Series): number {
  if (!hasTrips(from) || !hasTrips(to)) return 0;
  const perTrip = ({ wait, trips }: Series): number => usual(wait) / usual(trips);
  return usual(from.trips) * Math.min(WAITING.latencyMs, perTrip(to) - perTrip(from));
}
