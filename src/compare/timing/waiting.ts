/**
 * The one account of waiting. The part of a wait in which the service's other threads compute is their work: it follows
 * the machine as CPU time does, and has the same noise. The rest is taken as the clock measured it.
 */
import type { CalibratedBuild, Direction } from './calibrate.ts';
import type { Circumstances } from './circumstances.ts';
import { excess, mayExceed, type Series, usual } from './series.ts';
import { CPU, WAITING } from './tuning.ts';

export interface WaitRise {
  /** 0 when the rise is within noise. */
  ms: number;
  countedMs: number;
  /** A further rise that slower round trips explain. */
  latencyMs: number;
}

/** How one boot's machine differs from the baseline's, had that been idle. */
export interface Load {
  factor: number;
  queuePerCpu: number;
}

/** For each boot, the wait on the baseline's machine. Other threads are taken to queue as the startup thread does. */
export function calibratedWait({ wait, helperCpu }: Series, loads: readonly Load[]): number[] {
  return loads.map(({ factor, queuePerCpu }, boot) => {
    const ms = wait[boot] ?? 0;
    const forThreads = Math.min(ms, (helperCpu[boot] ?? 0) * (1 + queuePerCpu));
    return ms - forThreads + forThreads / (factor * (1 + queuePerCpu));
  });
}

/** How much longer one span waits in `to` than in `from`. */
export function waitRise(
  key: string,
  from: Series,
  to: Series,
  sides: Direction,
  circumstances: Circumstances,
): WaitRise {
  if (!mayExceed(from.wait, to.wait, CPU.floor.ms)) return { ms: 0, countedMs: 0, latencyMs: 0 };
  const before = usual(from.wait);
  const riseOver = (old: number[], now: number[]): number =>
    Math.min(...excess(old, now).map((ms, boot) => ms - contention(to, boot, circumstances)));
  // The agent cannot see all that a wait is for, so an old one may have grown with the load, by the plain clock.
  const measured = ({ measured }: CalibratedBuild, series: Series): number[] => (measured.get(key) ?? series).wait;
  const [old, now] = [measured(sides.from, from), measured(sides.to, to)];
  const stretch = usual(old) * Math.max(0, sides.to.pace / sides.from.pace - 1);
  const rise = Math.min(riseOver(from.wait, to.wait), riseOver(old, now) - stretch);

  const latencyMs = circumstances.paired ? 0 : Math.max(0, Math.min(rise, latency(from, to)));
  const noise = CPU.margin.overUsual * Math.min(before, Math.max(usual(from.helperCpu), usual(to.helperCpu)));
  const ms = rise - latencyMs - noise;
  if (ms <= CPU.floor.ms + before * WAITING.jitter) return { ms: 0, countedMs: 0, latencyMs };

  const { waitFailRatio, waitFailMs } = circumstances.limits;
  const alreadyWaited = before >= WAITING.alreadyWaitedMs + WAITING.ofBusyTime * usual(from.cpu) || hasTrips(from);
  const beyondServer = before + rise > before * waitFailRatio && rise > waitFailMs;
  const counts = circumstances.paired || !alreadyWaited || beyondServer;
  return { ms, countedMs: counts ? ms : 0, latencyMs };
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
