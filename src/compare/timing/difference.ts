/** Stage 2: what changed in each span, both as far as it stands out from noise and as a best estimate. */
import type { Span } from '../../model/span.ts';
import type { Calibration, Direction } from './calibrate.ts';
import type { Circumstances } from './circumstances.ts';
import { cpuChangeByWork, cpuRise } from './cpu.ts';
import { emptySeries, type Series, usual, usualChange } from './series.ts';
import { waitRise } from './waiting.ts';

export const natures = ['cpu', 'wait'] as const;
export type Nature = (typeof natures)[number];

/** A change in one span. Its figures are positive for more, and negative for less. */
export interface SpanDelta {
  readonly key: string;
  readonly span: Span;
  /** The other build does not have the span. */
  readonly unmatched: boolean;
  readonly ms: Readonly<Record<Nature, number>>;
  /** The part that may count towards a failure. */
  readonly countedMs: Readonly<Record<Nature, number>>;
  /** The CPU time that the added work would take, whatever the clock says. */
  readonly expectedMs: number;
  /** Further waiting that a slower server explains. */
  readonly latencyMs: number;
  readonly bytes: number;
  readonly classes: number;
  readonly allClasses: number;
}

/** The changes that pass the noise margins. A fall is a rise from the head to the baseline, so it is positive too. */
export interface RisesAndFalls {
  rises: readonly SpanDelta[];
  falls: readonly SpanDelta[];
}

export interface Differences extends RisesAndFalls {
  /** The head less the baseline, for every span of either. They add up to the change in the whole startup. */
  estimates: readonly SpanDelta[];
}

export function difference({ base, head, ...scale }: Calibration, circumstances: Circumstances): Differences {
  const forwards = { ...scale, from: base, to: head };
  const rises = risesIn(forwards, circumstances);
  const falls = risesIn({ ...scale, from: head, to: base }, circumstances);
  const [riseOf, fallOf] = [byKey(rises), byKey(falls)];
  const estimates = [...head.table].map(([key, now]) =>
    estimateOf(key, { before: base.table.get(key), now, rise: riseOf.get(key), fall: fallOf.get(key) }, forwards),
  );
  for (const [key, before] of base.table) if (!head.table.has(key)) estimates.push(negated(whole(key, before)));
  return { rises, falls, estimates };
}

export function sizeOf({ ms }: SpanDelta): number {
  return ms.cpu + ms.wait;
}

export function changesWork({ bytes, classes, unmatched }: SpanDelta): boolean {
  return unmatched || bytes !== 0 || classes !== 0;
}

export function byKey(deltas: readonly SpanDelta[]): Map<string, SpanDelta> {
  return new Map(deltas.map((delta) => [delta.key, delta]));
}

/** The delta with each nature of its time multiplied. */
export function scaledBy(delta: SpanDelta, { cpu = 1, wait = 1 }: Partial<Record<Nature, number>>): SpanDelta {
  const times = (ms: SpanDelta['ms']): SpanDelta['ms'] => ({ cpu: ms.cpu * cpu, wait: ms.wait * wait });
  return { ...delta, ms: times(delta.ms), countedMs: times(delta.countedMs), expectedMs: delta.expectedMs * cpu };
}

export function negated(delta: SpanDelta): SpanDelta {
  const { bytes, classes, allClasses } = delta;
  return { ...scaledBy(delta, { cpu: -1, wait: -1 }), bytes: -bytes, classes: -classes, allClasses: -allClasses };
}

function risesIn(direction: Direction, circumstances: Circumstances): SpanDelta[] {
  const { from, to } = direction;
  const rises: SpanDelta[] = [];
  for (const [key, now] of to.table) {
    const before = from.table.get(key) ?? emptySeries(now.span, from.boots.length);
    const { ms, countedMs, ...work } = cpuRise(key, before, now, direction, circumstances);
    const waiting = waitRise(key, before, now, direction, circumstances);
    if (ms + waiting.ms + waiting.latencyMs + work.expectedMs === 0) continue;
    rises.push({
      ...work,
      key,
      span: now.span,
      unmatched: !from.table.has(key),
      ms: { cpu: ms, wait: waiting.ms },
      countedMs: { cpu: countedMs, wait: waiting.countedMs },
      latencyMs: waiting.latencyMs,
    });
  }
  return rises;
}

interface Evidence {
  before?: Series;
  now: Series;
  rise?: SpanDelta;
  fall?: SpanDelta;
}

/** A change that passed the margins is taken as it is. Below them, CPU time follows the work and waiting stays. */
function estimateOf(key: string, { before, now, rise, fall }: Evidence, direction: Direction): SpanDelta {
  const sure = (nature: Nature): number => (rise?.ms[nature] ?? 0) - (fall?.ms[nature] ?? 0);
  const all = whole(key, now);
  if (!before) return withTimes(all, sure('cpu') || all.ms.cpu, sure('wait') || all.ms.wait);

  const cpu = sure('cpu') || cpuChangeByWork(before, now, direction);
  const work = { bytes: usualChange(before.bytes, now.bytes), classes: usualChange(before.classes, now.classes) };
  const delta = { ...all, ...work, unmatched: false };
  return withTimes(delta, Math.max(cpu, -usual(before.cpu)), Math.max(sure('wait'), -usual(before.wait)));
}

function withTimes(delta: SpanDelta, cpu: number, wait: number): SpanDelta {
  return { ...delta, ms: { cpu, wait }, countedMs: { cpu, wait } };
}

/** All of a span that only one build has. */
function whole(key: string, { span, cpu, wait, bytes, classes }: Series): SpanDelta {
  const ms = { cpu: usual(cpu), wait: usual(wait) };
  const work = { bytes: usual(bytes), classes: usual(classes), allClasses: 0 };
  return { key, span, unmatched: true, ms, countedMs: ms, expectedMs: 0, latencyMs: 0, ...work };
}
