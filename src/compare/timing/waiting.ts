import { excess, mayExceed, type Series, usual } from './series.ts';
import type { Setting } from './setting.ts';
import type { Side } from './sides.ts';

const NOISE_MS = 1;
/** A busy span also waits for safepoints and class-loading locks, the more so the longer it queues. */
const SHARE_OF_BUSY_TIME = 0.1;
/** Without the scheduler clock, queueing of this many times the CPU time could pass for waiting. */
const UNSEEN_QUEUEING = 4;
/** A round trip that grows by less than this may be the server's or the network's doing. */
const LATENCY_MS = 15;
const FEWEST_TRIPS = 3;
const ALREADY_WAITED_MS = 10;

/** Boot's own joins on helper threads that compute, so their waits follow the load on the machine. */
const JOINS = /\.(BackgroundPreinitializ\w+|OnClassCondition)$/;
const JOIN_SHARE_OF_STARTUP = 0.2;

export interface Waiting {
  /** 0 when the rise is within noise. */
  ms: number;
  countedMs: number;
  /** A further rise that slower round trips explain. */
  latencyMs: number;
}

/** How much longer one span waits in `to` than in `from`. */
export function extraWaiting(from: Series, to: Series, sides: { from: Side; to: Side }, setting: Setting): Waiting {
  if (!mayExceed(from.wait, to.wait, NOISE_MS)) return { ms: 0, countedMs: 0, latencyMs: 0 };
  const before = usual(from.wait);
  const rise = Math.min(...excess(from.wait, to.wait).map((ms, boot) => ms - contention(to, boot, setting)));
  // What it waited for may be a thread of the service's own, which a slower machine slows down too.
  const stretch = before * Math.max(0, sides.to.pace / sides.from.pace - 1);
  const join = JOINS.test(to.span.name) ? JOIN_SHARE_OF_STARTUP * sides.to.totalMs * sides.to.pace : 0;
  const latencyMs = setting.paired ? 0 : Math.max(0, Math.min(rise, latency(from, to)));
  const ms = rise - latencyMs - stretch - join;
  if (ms <= NOISE_MS + before * 0.05) return { ms: 0, countedMs: 0, latencyMs };

  const { waitFailRatio, waitFailMs } = setting.limits;
  const alreadyWaited = before >= ALREADY_WAITED_MS + SHARE_OF_BUSY_TIME * usual(from.cpu) || hasTrips(from);
  const beyondServer = before + rise > before * waitFailRatio && rise > waitFailMs;
  const counts = setting.paired || !alreadyWaited || beyondServer;
  return { ms, countedMs: counts ? ms : 0, latencyMs };
}

function contention({ cpu, queue }: Series, boot: number, { noSchedulerClock }: Setting): number {
  const busy = cpu[boot] ?? 0;
  return noSchedulerClock ? UNSEEN_QUEUEING * busy : SHARE_OF_BUSY_TIME * (busy + (queue[boot] ?? 0));
}

function hasTrips({ trips }: Series): boolean {
  return usual(trips) >= FEWEST_TRIPS;
}

/** The rise that comes from the old round trips each taking as long as they now do. */
function latency(from: Series, to: Series): number {
  if (!hasTrips(from) || !hasTrips(to)) return 0;
  const perTrip = ({ wait, trips }: Series): number => usual(wait) / usual(trips);
  return usual(from.trips) * Math.min(LATENCY_MS, perTrip(to) - perTrip(from));
}
