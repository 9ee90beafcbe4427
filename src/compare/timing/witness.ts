import type { Measurement } from '../../model/measurement.ts';
import type { Edits } from '../edits/index.ts';
import { changesVersion, pervasiveChanges } from './causes.ts';
import { countsAllocation, isOtherRuntime } from './circumstances.ts';

/** The counter that stands for a span's work. Both are far steadier than the clock. */
export type Witness = 'bytes' | 'classes';

/** Allocation, within one set of libraries on one runtime. Other code can allocate far more in the same time. */
export function witnessOf(
  { environment: base }: Measurement,
  { environment: head }: Measurement,
  edits: Edits,
): Witness {
  const isUpgrade = pervasiveChanges(edits).some(changesVersion);
  return isUpgrade || isOtherRuntime(base, head) || !countsAllocation(base, head) ? 'classes' : 'bytes';
}
