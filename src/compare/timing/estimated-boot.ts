import type { Boot, Measurement } from '../../model/measurement.ts';
import { type Span, spanKey } from '../../model/span.ts';
import { addAt, zeros } from '../../model/stats.ts';
import type { Nature } from './difference.ts';
import { type Estimate, estimateAlone } from './estimate.ts';

/**
 * One boot's tree of spans with the estimate's times in place of the clock's: `wall` is CPU time plus waiting, and
 * `wallMs` the estimate's total. Background threads keep their place against the startup thread.
 */
export function estimateBoot(measurement: Measurement, estimate = estimateAlone(measurement)): Boot | undefined {
  const { boots, failure } = measurement;
  const boot = boots.at(failure ? -2 : -1);
  if (!boot) return boots[0];
  const selves = selfTimes(boot.spans, estimate);
  const totals = selves.map((self) => (self ? self.cpu + self.wait : 0));
  for (let index = totals.length - 1; index >= 0; index--) {
    const parent = boot.spans[index]?.parent ?? -1;
    if (parent >= 0) addAt(totals, parent, totals[index] ?? 0);
  }
  const starts = startTimes(boot.spans, selves, totals);
  const estimatedAt = timeScale(boot, { starts, totals, totalMs: estimate.totalMs });
  const spans = boot.spans.map((span, index): Span => {
    const self = selves[index];
    if (!self) {
      const start = estimatedAt(span.start);
      const total = estimatedAt(span.start + span.total) - start;
      return retimed(span, { wall: (span.wall * total) / (span.total || 1), start, total });
    }
    const times = { wall: self.cpu + self.wait, start: starts[index] ?? 0, total: totals[index] ?? 0 };
    return { ...retimed(span, times), cpu: self.cpu, queue: 0, gc: 0 };
  });
  const milestones = Object.fromEntries(Object.entries(boot.milestones).map(([name, at]) => [name, estimatedAt(at)]));
  return { ...boot, wallMs: estimate.totalMs, milestones, spans };
}

/** A key can stand at several places in the tree; each gets the share of it that this boot spent there. */
function selfTimes(spans: readonly Span[], estimate: Estimate): (Record<Nature, number> | undefined)[] {
  const keys = spans.map((span) => (span.thread === 0 ? spanKey(span) : ''));
  const weightOf = ({ wall }: Span): number => wall + Number.EPSILON;
  const weights = new Map<string, number>();
  spans.forEach((span, index) => {
    const key = keys[index] ?? '';
    weights.set(key, (weights.get(key) ?? 0) + weightOf(span));
  });
  return spans.map((span, index) => {
    const key = keys[index];
    if (!key) return undefined;
    const { cpu = 0, wait = 0 } = estimate.spans.get(key) ?? {};
    const share = weightOf(span) / (weights.get(key) ?? 1);
    return { cpu: cpu * share, wait: wait * share };
  });
}

/** Children follow each other, and their parent's own time fills the gaps between them as it did in the boot. */
function startTimes(spans: readonly Span[], selves: ReturnType<typeof selfTimes>, totals: number[]): number[] {
  const starts = zeros(spans.length);
  // By parent, shifted by one for the roots: the time of the children placed so far, as measured and as estimated.
  const [measured, placed] = [zeros(spans.length + 1), zeros(spans.length + 1)];
  spans.forEach((span, index) => {
    if (!selves[index]) return;
    const [parent, self] = [spans[span.parent], selves[span.parent]];
    const gapMs = parent ? span.start - parent.start - (measured[span.parent + 1] ?? 0) : 0;
    const gapShare = Math.min(1, Math.max(0, gapMs / (parent?.wall || 1)));
    const ownMs = self ? gapShare * (self.cpu + self.wait) : 0;
    starts[index] = (starts[span.parent] ?? 0) + (placed[span.parent + 1] ?? 0) + ownMs;
    addAt(measured, span.parent + 1, span.total);
    addAt(placed, span.parent + 1, totals[index] ?? 0);
  });
  return starts;
}

/** The parts of the span's self time shrink or grow with it. */
function retimed(span: Span, times: Pick<Span, 'wall' | 'start' | 'total'>): Span {
  const { stages, causedBy } = span;
  const scale = times.wall / (span.wall || 1);
  return {
    ...span,
    ...times,
    cpu: span.cpu * scale,
    queue: span.queue * scale,
    gc: span.gc * scale,
    stages: stages && {
      construct: stages.construct * scale,
      inject: stages.inject * scale,
      initialise: stages.initialise * scale,
    },
    causedBy: causedBy?.map((part) => ({ ...part, wall: part.wall * scale })),
  };
}

/** Maps a moment of the boot to the estimate's time, by the startup thread's spans that begin and end around it. */
function timeScale(
  boot: Boot,
  estimated: { starts: number[]; totals: number[]; totalMs: number },
): (at: number) => number {
  const marks = [
    { at: 0, ms: 0 },
    { at: boot.wallMs, ms: estimated.totalMs },
  ];
  boot.spans.forEach(({ thread, calls, start, total }, index) => {
    if (thread !== 0 || calls !== 1) return;
    const ms = estimated.starts[index] ?? 0;
    marks.push({ at: start, ms }, { at: start + total, ms: ms + (estimated.totals[index] ?? 0) });
  });
  marks.sort((a, b) => a.at - b.at);
  // Repeated calls are drawn as one span, which can put a later mark before an earlier one.
  let latest = 0;
  for (const mark of marks) {
    latest = Math.max(latest, mark.ms);
    mark.ms = latest;
  }
  return (at) => {
    const next = marks.findIndex((mark) => mark.at > at);
    const [from, to] = [marks[next - 1], marks[next]];
    return from && to ? from.ms + ((to.ms - from.ms) * (at - from.at)) / (to.at - from.at) : estimated.totalMs;
  };
}
