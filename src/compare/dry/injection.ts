/** The unfilled injection points that will surely stop the deploy. */
import type { Unsatisfied } from '../../model/dry.ts';
import type { Measurement } from '../../model/measurement.ts';
import { groupBy } from '../../model/stats.ts';
import type { Bean } from '../../model/wiring.ts';
import type { PlainChange } from '../change.ts';
import type { Comparison } from '../comparison.ts';

/** All the points that ask for one missing or ambiguous bean. */
export interface BrokenPoints extends PlainChange<'injection-missing' | 'injection-ambiguous'> {
  point: Unsatisfied;
  points: Unsatisfied[];
  users: string[];
  /** The baseline's beans that fitted the first. */
  former: Bean[];
}

/** The points that nothing can fill in the head, and that were filled or absent in the base. */
export function injectionChanges({ base, head, hasBaseline }: Comparison): BrokenPoints[] {
  const known = new Set(base.dry?.unsatisfied.map(needOf));
  const broken = head.dry?.unsatisfied.filter((point) => point.possible.length === 0 && !known.has(needOf(point)));
  const groups = groupBy(broken ?? [], ({ type, named, candidates }) => JSON.stringify([type, named, candidates]));
  return [...groups].flatMap(([group, points]) => {
    const [point] = points;
    if (!point) return [];
    const { bean: subject, type = '', named = '', candidates } = point;
    const users = [...new Set(points.map(({ bean }) => bean))];
    return {
      kind: candidates.length > 0 ? 'injection-ambiguous' : 'injection-missing',
      ...{ subject, group, point, points, users, names: users, facts: [type, named, ...candidates] },
      former: formerCandidates(point, base),
      stakes: hasBaseline ? [] : ['no-baseline'],
    };
  });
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
