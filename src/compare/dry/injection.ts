/** Decides which unfilled injection points will surely stop the deploy. */
import type { Unsatisfied } from '../../model/dry.ts';
import type { Measurement } from '../../model/measurement.ts';
import type { Bean } from '../../model/wiring.ts';

export interface BrokenPoint {
  point: Unsatisfied;
  /** The baseline's beans that fitted it. */
  former: Bean[];
}

/** The points that nothing can fill in the head, and that were filled or absent in the base. */
export function brokenPoints(base: Measurement | undefined, head: Measurement): BrokenPoint[] {
  const known = new Set(base?.dry?.unsatisfied.map(needOf));
  return (head.dry?.unsatisfied ?? [])
    .filter((point) => point.possible.length === 0 && !known.has(needOf(point)))
    .map((point) => ({ point, former: base ? formerCandidates(point, base) : [] }));
}

/** The base starts with this need unmet by any definition, so something meets it later, whoever asks. */
function needOf({ context, type, named, candidates }: Unsatisfied): string {
  return JSON.stringify([context, type, named, candidates.toSorted()]);
}

function formerCandidates({ type, named, context, rejected }: Unsatisfied, { wiring }: Measurement): Bean[] {
  const beans = (wiring?.beans ?? []).filter((bean) => bean.context === context || bean.context.startsWith('parent'));
  const ofType = beans.filter((bean) => type !== undefined && (bean.class === type || bean.types.includes(type)));
  const byName = beans.filter((bean) => bean.name === named);
  return byName.length > 0 ? byName : ofType.filter(({ name }) => !rejected.includes(name));
}
