/** Time that a bean spends in a post-processor, or having pointcuts matched against it, belongs to that code. */
import { type OutsideCost, type Span, spanKey, waitOf } from '../../model/span.ts';
import type { CalibratedBuild, Calibration } from './calibrate.ts';
import type { CostCause } from './causes.ts';
import { type SpanDelta, sizeOf } from './difference.ts';
import { type Series, usual, usualMs } from './series.ts';
import { GROUPS } from './tuning.ts';

export type Culprit = Extract<CostCause, { className: string }>;

/** By span key, then by `kind:class`: the verdict's milliseconds. */
type TimeByCulprit = Map<string, Map<string, number>>;

/**
 * The aspect or post-processor that explains most of each delta, where one does. `isNew` tells whether the other build
 * lacks the class: a build that recorded no such times may still have spent them on one that it had.
 */
export function culpritsOf(
  deltas: readonly SpanDelta[],
  { base, head }: Calibration,
  isNew: (className: string) => boolean,
): Map<SpanDelta, Culprit> {
  const times = { base: timesByCulprit(base), head: timesByCulprit(head) };
  const culprits = new Map<string, Culprit>();
  const found = new Map<SpanDelta, Culprit>();
  for (const delta of deltas) {
    const [more, less] = sizeOf(delta) > 0 ? [times.head, times.base] : [times.base, times.head];
    const [largest] = [...(more.get(delta.key) ?? [])]
      .map(([id, ms]) => ({ id, ms: ms - (less.get(delta.key)?.get(id) ?? 0) }))
      .filter(({ id }) => less.size > 0 || isNew(culpritFor(id).className))
      .sort((a, b) => b.ms - a.ms);
    if (!largest || largest.ms < GROUPS.culpritShare * Math.abs(sizeOf(delta))) continue;
    const culprit = culprits.get(largest.id) ?? culpritFor(largest.id);
    culprits.set(largest.id, culprit);
    found.set(delta, culprit);
  }
  return found;
}

function culpritFor(id: string): Culprit {
  return { kind: id.startsWith('aspect:') ? 'aspect' : 'post-processor', className: id.slice(id.indexOf(':') + 1) };
}

function timesByCulprit({ boots, table }: CalibratedBuild): TimeByCulprit {
  const times: TimeByCulprit = new Map();
  for (const span of boots.at(-1)?.spans ?? []) {
    const series = span.thread === 0 && span.causedBy ? table.get(spanKey(span)) : undefined;
    if (!series || !span.causedBy) continue;
    times.set(
      spanKey(span),
      new Map(span.causedBy.map((part) => [`${part.kind}:${part.name}`, timeOf(part, span, series)])),
    );
  }
  return times;
}

/** The agent records a part's wall time, which stands for a share of the span's. Matching pointcuts never waits. */
function timeOf({ kind, wall }: OutsideCost, span: Span, series: Series): number {
  const shareOf = (wallMs: number): number => Math.min(1, wall / (wallMs || 1));
  return kind === 'aspect'
    ? shareOf(span.wall - waitOf(span)) * usual(series.cpu)
    : shareOf(span.wall) * usualMs(series);
}
