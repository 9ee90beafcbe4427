import { defaultLimits } from '../../model/limits.ts';
import type { Measurement } from '../../model/measurement.ts';
import { spanKey } from '../../model/span.ts';
import { estimateAlone } from './estimate.ts';
import { estimateBoot } from './estimated-boot.ts';
import { compareTiming } from './index.ts';

export interface CorrectedTimes {
  totalMs: number;
  spans: Map<string, { selfMs: number; totalMs: number }>;
}

/** The verdict's time of every span on the startup thread by its key, as the reference's machine would take. */
export function correctedTimes(measurement: Measurement, reference?: Measurement): CorrectedTimes {
  const compared = reference && compareTiming(reference, measurement, { limits: defaultLimits }).estimate;
  const estimate = compared ?? estimateAlone(measurement);
  const spans = new Map([...estimate.spans].map(([key, { cpu, wait }]) => [key, { selfMs: cpu + wait, totalMs: 0 }]));

  const tree = estimateBoot(measurement, estimate)?.spans ?? [];
  const keys = tree.map((span) => (span.thread === 0 ? spanKey(span) : ''));
  tree.forEach((span, index) => {
    const key = keys[index] ?? '';
    let ancestor = span.parent;
    while (ancestor >= 0 && keys[ancestor] !== key) ancestor = tree[ancestor]?.parent ?? -1;
    // A span inside another of the same key is part of that one's total already.
    const times = ancestor < 0 ? spans.get(key) : undefined;
    if (times) times.totalMs += span.total;
  });
  return { totalMs: estimate.totalMs, spans };
}
