import type { Measurement } from '../../model/measurement.ts';
import { withOwnership } from '../../model/ownership.ts';
import { blameAlteration } from '../blame/state.ts';
import { Comparison } from '../comparison.ts';
import { alterations } from './changes.ts';

/** Whether the head's only boot shows a difference that would warn, if a second boot showed it too. */
export function hasUnconfirmedState(before: Measurement, after: Measurement): boolean {
  if (!before.state || after.state?.boots !== 1) return false;
  const { base, head } = withOwnership({ base: before, head: after });
  const comparison = new Comparison(base, head);
  return alterations(comparison).some((change) => blameAlteration(change, comparison).stakes?.includes('unconfirmed'));
}
