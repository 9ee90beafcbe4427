import type { Boot } from '../../model/measurement.ts';
import { type Span, spanKey, waitOf } from '../../model/span.ts';
import { median } from '../../model/stats.ts';

const figures = ['cpu', 'wait', 'queue', 'bytes', 'classes', 'trips'] as const;

/** The self figures of one span key on the startup thread, with one value for each boot. */
export interface Series extends Record<(typeof figures)[number], number[]> {
  span: Span;
}

export type Table = Map<string, Series>;

export function emptySeries(span: Span, boots: number): Series {
  const zeros = (): number[] => new Array<number>(boots).fill(0);
  return { span, cpu: zeros(), wait: zeros(), queue: zeros(), bytes: zeros(), classes: zeros(), trips: zeros() };
}

/**
 * Background threads are left out: what readiness waits for shows as waiting on the startup thread.
 * Spans of a missing hook go to their parent, which is where the other side has them.
 */
export function tableOf(boots: readonly Boot[], missingHooks: readonly string[] = []): Table {
  const table: Table = new Map();
  boots.forEach((boot, index) => {
    const owners: (Series | undefined)[] = [];
    for (const span of boot.spans) {
      const parent = isUnhooked(span, missingHooks) ? owners[span.parent] : undefined;
      const series = span.thread === 0 ? (parent ?? seriesIn(table, span, boots.length)) : undefined;
      owners.push(series);
      if (!series) continue;
      for (const figure of figures) {
        const value = figure === 'wait' ? waitOf(span) : (span[figure] ?? 0);
        series[figure][index] = (series[figure][index] ?? 0) + value;
      }
    }
  });
  return table;
}

/** What a boot other than the first usually takes. */
export function usual(values: readonly number[]): number {
  return values.length === 2 ? Math.min(...values) : median(values);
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

/** Noise only adds, so the smallest excess is the one to believe. */
export function leastExcess(from: readonly number[], to: readonly number[]): number {
  return Math.min(...excess(from, to));
}

function seriesIn(table: Table, span: Span, boots: number): Series {
  const key = spanKey(span);
  const series = table.get(key) ?? emptySeries(span, boots);
  table.set(key, series);
  return series;
}

function isUnhooked({ kind, name }: Span, missingHooks: readonly string[]): boolean {
  return missingHooks.some((hook) => (kind === 'phase' ? hook === `phase:${name}` : hook.startsWith(`${kind}:`)));
}
