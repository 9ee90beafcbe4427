import type { Boot, Measurement } from '../../model/measurement.ts';
import { addAt, median, sumOf, zeros } from '../../model/stats.ts';
import { machineFactors, scale } from './calibration.ts';
import { type Series, type Table, tableOf, usual } from './series.ts';

/** One measurement, with its CPU times corrected to the baseline's machine. */
export interface Side {
  boots: Boot[];
  table: Table;
  /** What each boot's CPU time was divided by. */
  factors: number[];
  /** The usual CPU plus waiting time. */
  totalMs: number;
  /** The wall time that a corrected millisecond of computing took, queueing included. */
  pace: number;
}

export interface Sides {
  base: Side;
  head: Side;
}

/** A failed boot stopped part-way, and is left out. */
export function sidesOf(base: Measurement, head: Measurement): Sides {
  const missingHooks = [...base.missingHooks, ...head.missingHooks];
  const baseSide = sideOf(base, missingHooks);
  return { base: baseSide, head: base === head ? baseSide : sideOf(head, missingHooks, baseSide.table) };
}

export function usualMs({ cpu, wait }: Series): number {
  return usual(cpu) + usual(wait);
}

/** One figure summed over all spans, for each boot. */
export function totals(
  { boots, table }: Pick<Side, 'boots' | 'table'>,
  figure: 'cpu' | 'wait' | 'queue' | 'allClasses',
): number[] {
  const sums = zeros(boots.length);
  for (const series of table.values()) {
    const values = series[figure];
    for (let boot = 0; boot < sums.length; boot++) addAt(sums, boot, values[boot] ?? 0);
  }
  return sums;
}

function sideOf(measurement: Measurement, missingHooks: string[], reference?: Table): Side {
  const boots = measurement.failure ? measurement.boots.slice(0, -1) : measurement.boots;
  const table = tableOf(boots, missingHooks);
  const factors = machineFactors(table, reference ?? table, boots.length);
  scale(table, factors);
  const queue = totals({ boots, table }, 'queue');
  const paces = totals({ boots, table }, 'cpu').map(
    (cpu, boot) => (factors[boot] ?? 1) + (queue[boot] ?? 0) / (cpu || 1),
  );
  return { boots, table, factors, totalMs: sumOf([...table.values()], usualMs), pace: median(paces) || 1 };
}
