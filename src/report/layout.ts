import type { Boot } from '../model/measurement.ts';
import type { Span } from '../model/span.ts';
import { sumOf } from '../model/stats.ts';

/** A span's place on its thread, in whole microseconds so that rounding cannot break the nesting. */
export interface Slice {
  span: Span;
  depth: number;
  startUs: number;
  lengthUs: number;
}

function micros(ms: number): number {
  return Math.round(ms * 1000);
}

/** Keeps siblings as near their first entry as they can be without overlapping or leaving their parent. */
function place(siblings: Slice[], parent: Slice | undefined): void {
  const from = parent?.startUs ?? 0;
  const room = parent?.lengthUs ?? Infinity;
  const shift = parent ? parent.startUs - micros(parent.span.start) : 0;
  const scale = Math.min(1, room / (sumOf(siblings, ({ span }) => micros(span.total)) || 1));
  siblings.sort((a, b) => a.span.start - b.span.start);
  let edge = from;
  for (const slice of siblings) {
    slice.lengthUs = Math.floor(micros(slice.span.total) * scale);
    slice.startUs = Math.max(edge, micros(slice.span.start) + shift);
    edge = slice.startUs + slice.lengthUs;
  }
  edge = from + room;
  for (const slice of siblings.toReversed()) {
    slice.startUs = Math.min(slice.startUs, edge - slice.lengthUs);
    edge = slice.startUs;
  }
}

/**
 * Strictly nested slices, parents first. Repeated calls are recorded as one span, which drawn from its first
 * entry would run over its neighbours, and trace viewers drop what overlaps.
 */
export function layOut(boot: Boot): Slice[] {
  const slices: Slice[] = [];
  const children = new Map<Slice | number, Slice[]>();
  for (const span of boot.spans) {
    const enclosing = slices[span.parent];
    const parent = enclosing?.span.thread === span.thread ? enclosing : undefined;
    const slice = { span, depth: parent ? parent.depth + 1 : 0, startUs: 0, lengthUs: 0 };
    slices.push(slice);
    const siblings = children.get(parent ?? span.thread) ?? [];
    children.set(parent ?? span.thread, siblings);
    siblings.push(slice);
  }
  // A parent's own group was entered before its children's, so it is placed first.
  for (const [parent, siblings] of children) place(siblings, typeof parent === 'number' ? undefined : parent);
  return slices;
}

export function threadName(boot: Boot, thread: number): string {
  return boot.threads[thread] || (thread === 0 ? 'main' : `thread ${thread}`);
}
