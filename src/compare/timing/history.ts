import type { HistoryPoint, Measurement } from '../../model/measurement.ts';
import { sumOf } from '../../model/stats.ts';
import { editsBetween } from '../edits/index.ts';
import { type CalibratedBuild, calibrate } from './calibrate.ts';
import { usual } from './series.ts';
import { witnessOf } from './witness.ts';

export const HISTORY_LENGTH = 100;

/**
 * The previous baseline's history with the current measurement at its end. Every point is in the time of the machine
 * that ran the first: each step carries the calibration on, so one measurement's noise cancels in the next step.
 */
export function extendHistory(previous: Measurement | undefined, current: Measurement): HistoryPoint[] {
  const commit = current.commit ?? '';
  const last = previous ?? current;
  const { base, head } = calibrate(last, current, witnessOf(last, current, editsBetween(last, current)));
  const earlier = previous?.history ?? (previous ? [pointOf(previous, base.totalMs)] : []);
  const before = split(base);
  const now = split(head);
  const carried = ((earlier.at(-1)?.ms ?? base.totalMs) - before.wait) / before.cpu;
  const point = pointOf(current, now.cpu * (carried > 0 && Number.isFinite(carried) ? carried : 1) + now.wait);
  return [...earlier.filter((other) => !commit || other.commit !== commit), point].slice(-HISTORY_LENGTH);
}

function split({ table }: CalibratedBuild): { cpu: number; wait: number } {
  const all = [...table.values()];
  return { cpu: sumOf(all, ({ cpu }) => usual(cpu)), wait: sumOf(all, ({ wait }) => Math.min(...wait)) };
}

function pointOf({ commit = '', createdAt }: Measurement, ms: number): HistoryPoint {
  return { commit, date: createdAt, ms: Math.round(ms) };
}
