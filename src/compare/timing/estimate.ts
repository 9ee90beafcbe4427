/** The verdict's time: CPU time as the baseline's machine would take it, plus waiting. Every report shows this one. */
import type { Measurement } from '../../model/measurement.ts';
import { sumOf } from '../../model/stats.ts';
import { type Calibration, calibrate } from './calibrate.ts';
import type { Nature, SpanDelta } from './difference.ts';
import { type Series, usual } from './series.ts';

/** The self time of each span on the startup thread, by its key. */
export interface Estimate {
  totalMs: number;
  spans: ReadonlyMap<string, Record<Nature, number>>;
}

/** A measurement by itself, which is also how a baseline is shown. */
export function estimateAlone(measurement: Measurement): Estimate {
  const { table } = calibrate(measurement, measurement).base;
  return estimateFrom([...table].map(([key, series]) => [key, usualTimes(series)]));
}

/** The baseline's times plus the changes, so that a span in which nothing changed reads the same on both sides. */
export function estimateHead({ base, head }: Calibration, changes: readonly SpanDelta[], diffuseMs: number): Estimate {
  const spans = changes
    .filter(({ key }) => head.table.has(key))
    .map(({ key, ms }) => {
      const before = usualTimes(base.table.get(key));
      return { key, cpu: before.cpu + ms.cpu, wait: before.wait + ms.wait };
    });
  const stretch = 1 + diffuseMs / (sumOf(spans, ({ cpu }) => cpu) || 1);
  return estimateFrom(spans.map(({ key, cpu, wait }) => [key, { cpu: cpu * stretch, wait }]));
}

function usualTimes(series: Series | undefined): Record<Nature, number> {
  return { cpu: usual(series?.cpu ?? []), wait: usual(series?.wait ?? []) };
}

function estimateFrom(entries: [string, Record<Nature, number>][]): Estimate {
  return { totalMs: sumOf(entries, ([, { cpu, wait }]) => cpu + wait), spans: new Map(entries) };
}
