import { STATE_LIMITS } from '../../model/state.ts';
import { listOf, say, type Text } from '../../model/text.ts';
import type { Comparison } from '../comparison.ts';
import { mayHoldData } from '../state/reliance.ts';

/** For the line "Not checked: …". */
export function stateLimits(comparison: Comparison): Text[] {
  const { state } = comparison.head;
  const at = (limit: string): string[] =>
    (state?.beans ?? []).flatMap(({ context, name, limits }) => {
      const bean = limits?.includes(limit) && comparison.after({ context, bean: name });
      return bean && mayHoldData(bean) ? name : [];
    });
  const { beans, facts, entries, objects } = STATE_LIMITS;
  return [
    state?.unread
      ? say`the insides of ${state.unread} beans, beyond the limit of ${beans} beans or ${facts} facts`
      : [],
    at('entries').length > 0 ? say`collections of over ${entries} entries in ${listOf(at('entries'), 2)}` : [],
    at('objects').length > 0 ? say`what lies beyond ${objects} objects in ${listOf(at('objects'), 2)}` : [],
  ].filter((clause) => clause.length > 0);
}
