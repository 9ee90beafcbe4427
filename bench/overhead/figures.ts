import { mean } from '../../src/model/stats.ts';
import { standardError } from '../error.ts';

/** Rows of the table, by their label. */
export type Figures = Record<string, string>;

/** The mean of a figure and its standard error. */
export function estimate<Sample>(samples: Sample[], digits: number, figure: (sample: Sample) => number): string {
  const values = samples.map(figure);
  return `${mean(values).toFixed(digits)} ± ${standardError(values).toFixed(digits)}`;
}
