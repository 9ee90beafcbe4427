import type { Boot } from '../../model/measurement.ts';
import { type Span, spanKey, waitOf } from '../../model/span.ts';
import { addAt, median, sumOf, zeros } from '../../model/stats.ts';

type Figure = 'cpu' | 'wait' | 'queue' | 'bytes' | 'classes' | 'allClasses' | 'trips' | 'helperCpu';

/** The self figures of one span key on the startup thread, with one value for each boot. */
export interface Series extends Record<Figure, number[]> {
  span: Span;
}

export type SpanTable = Map<string, Series>;

export function emptySeries(span: Span, boots: number): Series {
  return {
    span,
    cpu: zeros(boots),
    wait: zeros(boots),
    queue: zeros(boots),
    bytes: zeros(boots),
    classes: zeros(boots),
    allClasses: zeros(boots),
    trips: zeros(boots),
    helperCpu: zeros(boots),
  };
}

/**
 * Background threads are left out: what readiness waits for shows as waiting on the startup thread.
 * Spans of a missing hook go to their parent, which is where the other side has them.
 */
export function tableOf(boots: readonly Boot[], missingHooks: readonly string[] = []): SpanTable {
  const table: SpanTable = new Map();
  boots.forEach(({ spans }, boot) => {
    const owners: (Series | undefined)[] = [];
    for (const span of spans) {
      const parent = isUnhooked(span, missingHooks) ? owners[span.parent] : undefined;
      const series = span.thread === 0 ? (parent ?? seriesIn(table, span, boots.length)) : undefined;
      owners.push(series);
      if (!series) continue;
      addAt(series.cpu, boot, span.cpu);
      addAt(series.wait, boot, waitOf(span));
      addAt(series.queue, boot, span.queue);
      addAt(series.bytes, boot, span.bytes);
      addAt(series.classes, boot, span.classes);
      addAt(series.allClasses, boot, span.classes + (span.otherClasses ?? 0));
      addAt(series.trips, boot, span.trips ?? 0);
      addAt(series.helperCpu, boot, span.helperCpu ?? 0);
    }
  });
  return table;
}

/** What a boot other than the first usually takes. */
export function usual(values: readonly number[]): number {
  return values.length === 2 ? Math.min(...values) : median(values);
}

/** CPU time plus waiting. */
export function usualMs(series: Series | undefined): number {
  return series ? usual(series.cpu) + usual(series.wait) : 0;
}

/** One figure summed over all spans, for each boot. */
export function totals({ boots, table }: { boots: readonly Boot[]; table: SpanTable }, figure: Figure): number[] {
  const sums = zeros(boots.length);
  for (const series of table.values()) {
    const values = series[figure];
    for (let boot = 0; boot < sums.length; boot++) addAt(sums, boot, values[boot] ?? 0);
  }
  return sums;
}

/** The boots after the first, unless that is the only one. */
export function later(values: readonly number[]): readonly number[] {
  return values.length > 1 ? values.slice(1) : values;
}

/** How far each boot of `to` lies above `from`. A first boot is held against the first, if that paid more. */
export function excess(from: readonly number[], to: readonly number[]): number[] {
  const reference = usual(from);
  return to.map((value, boot) => value - (boot === 0 ? Math.max(reference, from[0] ?? 0) : reference));
}

/** The change in the usual value. A lone boot is a first boot, and is held against the other side's first. */
export function usualChange(from: readonly number[], to: readonly number[]): number {
  const reference = usual(from);
  return usual(to) - (to.length === 1 ? Math.max(reference, Math.min(from[0] ?? 0, usual(to))) : reference);
}

/** Noise only adds, so the smallest excess is the one to believe. */
export function leastExcess(from: readonly number[], to: readonly number[]): number {
  return Math.min(...excess(from, to));
}

/** Whether every boot of `to` passes some boot of `from` by this much. Most spans end here, before any median. */
export function mayExceed(from: readonly number[], to: readonly number[], by: number): boolean {
  return Math.min(...to) - Math.min(...from) > by;
}

function seriesIn(table: SpanTable, span: Span, boots: number): Series {
  const key = spanKey(span);
  const known = table.get(key);
  if (known) return known;
  const series = emptySeries(span, boots);
  table.set(key, series);
  return series;
}

function isUnhooked({ kind, name }: Span, missingHooks: readonly string[]): boolean {
  return missingHooks.some((hook) => (kind === 'phase' ? hook === `phase:${name}` : hook.startsWith(`${kind}:`)));
}

/** The sum of the spans' usual values. */
export function totalOf(table: SpanTable, figure: Figure): number {
  return sumOf([...table.values()], (series) => usual(series[figure]));
}
