import type { Span } from '../../model/span.ts';
import { extraComputing } from './computing.ts';
import { emptySeries } from './series.ts';
import type { Setting } from './setting.ts';
import type { Side } from './sides.ts';
import { extraWaiting } from './waiting.ts';

export const natures = ['cpu', 'wait'] as const;
export type Nature = (typeof natures)[number];

/** One span's growth from one side to the other, as far as it stands out from noise. */
export interface Change {
  key: string;
  span: Span;
  /** The other side does not have the span. */
  isNew: boolean;
  ms: Record<Nature, number>;
  /** The part that may count towards a failure. */
  countedMs: Record<Nature, number>;
  /** What the added work should cost, whatever the clock says. */
  expectedMs: number;
  /** Further waiting that a slower server explains. */
  latencyMs: number;
  bytes: number;
  classes: number;
  allClasses: number;
}

export function sizeOf({ ms }: Change): number {
  return ms.cpu + ms.wait;
}

export function addsWork({ bytes, classes, isNew }: Change): boolean {
  return isNew || bytes > 0 || classes > 0;
}

/** Slowdowns and speed-ups meet one standard: a speed-up is a growth from the head to the baseline. */
export function growth(from: Side, to: Side, setting: Setting): Change[] {
  const changes: Change[] = [];
  for (const [key, now] of to.table) {
    const before = from.table.get(key) ?? emptySeries(now.span, from.boots.length);
    const computing = extraComputing(before, now, { from, to }, setting);
    const waiting = extraWaiting(before, now, { from, to }, setting);
    const { expectedMs, bytes, classes, allClasses } = computing;
    if (computing.ms + waiting.ms + waiting.latencyMs + expectedMs === 0) continue;
    changes.push({
      key,
      span: now.span,
      isNew: !from.table.has(key),
      ms: { cpu: computing.ms, wait: waiting.ms },
      countedMs: { cpu: computing.countedMs, wait: waiting.countedMs },
      expectedMs,
      latencyMs: waiting.latencyMs,
      bytes,
      classes,
      allClasses,
    });
  }
  return changes;
}
