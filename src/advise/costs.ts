import type { Measurement } from '../model/measurement.ts';
import { spanKey } from '../model/span.ts';
import { addAt, median, zeros } from '../model/stats.ts';

/** A span of this length is worth a look even when it has not changed. */
export const SLOW_MS = 500;

/** What each span costs the startup thread in a typical boot. */
export class Costs {
  readonly totalMs: number;
  /** By span key, one for each boot. */
  private readonly times = new Map<string, number[]>();

  constructor({ boots }: Measurement) {
    const totals = zeros(boots.length);
    boots.forEach(({ spans }, boot) => {
      for (const span of spans) {
        // Time queued for a processor is the machine's doing, and background work holds nothing up by itself.
        if (span.thread !== 0) continue;
        const ms = Math.max(0, span.wall - span.queue);
        const key = spanKey(span);
        const times = this.times.get(key) ?? zeros(boots.length);
        this.times.set(key, times);
        addAt(times, boot, ms);
        addAt(totals, boot, ms);
      }
    });
    this.totalMs = median(totals);
  }

  of(key: string): number {
    return median(this.times.get(key) ?? []);
  }

  /** A saving below 1% of the startup is not worth a code change, however far above the floor it is. */
  isWorthSaving(ms: number, floorMs: number): boolean {
    return ms >= floorMs && ms >= this.totalMs / 100;
  }
}
