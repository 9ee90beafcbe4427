import type { Boot } from '../model/measurement.ts';
import { spanKey } from '../model/span.ts';
import { sumOf } from '../model/stats.ts';

/** A span of this length is worth a look even when it has not changed. */
export const SLOW_MS = 500;

/** What each span costs the startup thread, in the verdict's time. */
export class Costs {
  readonly totalMs: number;
  readonly cpuMs: number;
  private readonly byKey = new Map<string, number>();

  constructor(estimate: Boot | undefined) {
    // Background work holds nothing up by itself.
    const spans = estimate?.spans.filter(({ thread }) => thread === 0) ?? [];
    for (const span of spans) this.byKey.set(spanKey(span), this.of(spanKey(span)) + span.wall);
    this.totalMs = sumOf(spans, ({ wall }) => wall);
    this.cpuMs = sumOf(spans, ({ cpu }) => cpu);
  }

  of(key: string): number {
    return this.byKey.get(key) ?? 0;
  }

  /** A saving below 1% of the startup is not worth a code change, however far above the floor it is. */
  isWorthSaving(ms: number, floorMs: number): boolean {
    return ms >= floorMs && ms >= this.totalMs / 100;
  }
}
