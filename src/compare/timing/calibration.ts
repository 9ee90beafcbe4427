import { median } from '../../model/stats.ts';
import { type Series, type Table, usual } from './series.ts';

/** Shorter spans are mostly timer and cache noise. */
const YARDSTICK_MS = 3;
const FEWEST_YARDSTICKS = 5;
/** A span that allocates this much more or less does other work, and says nothing about the machine. */
const SAME_WORK = 0.05;

/**
 * For each boot of `table`, its CPU time for the reference's work as a ratio: the median over the spans that do the
 * same work on both sides.
 */
export function machineFactors(table: Table, reference: Table, boots: number): number[] {
  const yardsticks: { ms: number; series: Series; sameWork: boolean }[] = [];
  for (const [key, { cpu, bytes }] of reference) {
    const ms = usual(cpu);
    const series = ms < YARDSTICK_MS ? undefined : table.get(key);
    if (!series) continue;
    yardsticks.push({ ms, series, sameWork: Math.abs(usual(series.bytes) - usual(bytes)) <= SAME_WORK * usual(bytes) });
  }
  const unchanged = yardsticks.filter(({ sameWork }) => sameWork);
  const used = unchanged.length >= Math.max(FEWEST_YARDSTICKS, yardsticks.length / 5) ? unchanged : yardsticks;
  return Array.from({ length: boots }, (_, boot) => {
    if (used.length < FEWEST_YARDSTICKS) return 1;
    return median(used.map(({ ms, series }) => (series.cpu[boot] ?? 0) / ms)) || 1;
  });
}

/** Turns the table into what the reference's machine would have run. Waiting is never scaled. */
export function scale(table: Table, factors: readonly number[]): void {
  for (const series of table.values()) series.cpu = series.cpu.map((ms, boot) => ms / (factors[boot] ?? 1));
}
