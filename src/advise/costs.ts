import type { Boot, Measurement } from '../model/measurement.ts';
import { spanKey } from '../model/span.ts';
import { median, sum } from '../model/stats.ts';

/** A span of this length is worth a look even when it has not changed. */
export const SLOW_MS = 500;

/** Time queued for a processor is the machine's doing, and background work holds nothing up by itself. */
function selfTimes(boot: Boot): Map<string, number> {
  const times = new Map<string, number>();
  for (const span of boot.spans) {
    const key = spanKey(span);
    if (span.thread === 0) times.set(key, (times.get(key) ?? 0) + Math.max(0, span.wall - span.queue));
  }
  return times;
}

/** What each span costs the startup thread in a typical boot. */
export class Costs {
  readonly totalMs: number;
  private readonly boots: Map<string, number>[];

  constructor(measurement: Measurement) {
    this.boots = measurement.boots.map(selfTimes);
    this.totalMs = median(this.boots.map((times) => sum([...times.values()])));
  }

  of(key: string): number {
    return median(this.boots.map((times) => times.get(key) ?? 0));
  }

  /** A saving is worth a change when it passes a floor and is not lost in a long startup. */
  isWorthSaving(ms: number, floorMs: number): boolean {
    return ms >= floorMs && ms >= this.totalMs / 100;
  }
}
