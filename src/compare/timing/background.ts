import type { Boot } from '../../model/measurement.ts';
import { type Span, spanKey } from '../../model/span.ts';
import { sumOf } from '../../model/stats.ts';
import type { Calibration } from './calibrate.ts';
import type { SpanDelta } from './difference.ts';

/** The background span that a new wait is for: it grew by about as much, and ended while the wait was on. */
export function awaitedBy(delta: SpanDelta, { base, head }: Calibration): Span | undefined {
  const [before, now] = [base.boots.at(-1), head.boots.at(-1)];
  if (!before || !now) return undefined;
  const waiters = now.spans.filter((span) => span.thread === 0 && spanKey(span) === delta.key);
  const endsInWait = ({ start, total }: Span): boolean =>
    waiters.some((waiter) => start + total >= waiter.start && start + total <= waiter.start + waiter.total);
  return now.spans
    .filter((span) => span.thread !== 0 && span.wall >= delta.ms.wait / 2 && endsInWait(span))
    .filter((span) => span.wall - wallIn(before, spanKey(span)) >= delta.ms.wait / 2)
    .sort((a, b) => b.wall - a.wall)[0];
}

function wallIn({ spans }: Boot, key: string): number {
  return sumOf(spans, (span) => (spanKey(span) === key ? span.wall : 0));
}
