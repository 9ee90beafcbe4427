import type { Measurement } from '../../model/measurement.ts';
import { diffsOf } from './match.ts';

export interface BeanRename {
  context: string;
  from: string;
  to: string;
}

/** The beans that both builds have under different names. No bean appears twice on either side. */
export function beanRenames(base: Measurement, head: Measurement, diffs = diffsOf(base, head)): BeanRename[] {
  return diffs
    .flatMap(({ kept }) => kept)
    .filter(({ before, after }) => before.name !== after.name)
    .map(({ before, after }) => ({ context: after.context, from: before.name, to: after.name }));
}
