import type { Measurement } from '../../model/measurement.ts';
import { spanKey } from '../../model/span.ts';
import { sidesOf, usualMs } from './sides.ts';

export interface CorrectedTimes {
  totalMs: number;
  spans: Map<string, { selfMs: number; totalMs: number }>;
}

/** The usual CPU plus waiting time of every span on the startup thread, as the reference's machine would take. */
export function correctedTimes(measurement: Measurement, reference: Measurement = measurement): CorrectedTimes {
  const { table, totalMs, boots } = sidesOf(reference, measurement).head;
  const spans = new Map([...table].map(([key, series]) => [key, { selfMs: usualMs(series), totalMs: 0 }]));

  // A key can stand at several places in the tree; each gets the share of it that the last boot spent there.
  const tree = boots.at(-1)?.spans ?? [];
  const keys = tree.map((span) => (span.thread === 0 ? spanKey(span) : ''));
  const wallByKey = new Map<string, number>();
  tree.forEach((span, index) => {
    const key = keys[index] ?? '';
    wallByKey.set(key, (wallByKey.get(key) ?? 0) + span.wall);
  });
  tree.forEach((span, index) => {
    const key = keys[index] ?? '';
    const ms = ((spans.get(key)?.selfMs ?? 0) * span.wall) / (wallByKey.get(key) || 1);
    const credited = new Set<string>();
    for (let at = index; at >= 0; at = tree[at]?.parent ?? -1) credited.add(keys[at] ?? '');
    for (const ancestor of credited) {
      const times = spans.get(ancestor);
      if (times) times.totalMs += ms;
    }
  });
  return { totalMs, spans };
}
