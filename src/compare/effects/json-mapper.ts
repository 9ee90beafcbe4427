/** Whether another mapper now writes the JSON of responses. */
import type { JsonMapper } from '../../model/effects.ts';
import { simpleName } from '../../model/java-names.ts';
import type { Bean } from '../../model/wiring.ts';
import { isRewritten } from '../blame/blame.ts';
import type { PlainChange } from '../change.ts';
import type { Comparison } from '../comparison.ts';
import { isDeclaredBySpring } from '../wiring/beans.ts';

export interface MapperChange extends PlainChange<'json-mapper'> {
  before: JsonMapper;
  after: JsonMapper;
  was?: Bean;
  is?: Bean;
}

export function jsonMapperChanges(comparison: Comparison): MapperChange[] {
  const [before, after] = [comparison.base.http?.json, comparison.head.http?.json];
  if (!before || !after) return [];
  const was = comparison.before({ context: '', bean: before.bean });
  const is = comparison.after({ context: '', bean: after.bean });
  // A renamed bean is the same mapper, and so is Boot's default under the name that a new version gives it.
  const staysDefault = isDeclaredBySpring(is) && (was ? isDeclaredBySpring(was) : comparison.edits.bootUpgrade);
  const isSameLibrary = libraryOf(before) === libraryOf(after);
  if ((isSameLibrary && (before.bean === after.bean || staysDefault)) || (is && comparison.survivorOf(was) === is))
    return [];
  // "Your `objectMapper` displaces Boot's" is the effect already, and names the settings that are lost.
  const fate = comparison.fateOf(was);
  const isSaid = is && fate && fate.level !== 'note' && comparison.groupOf(fate)?.changes[0] === fate;
  if (fate && fate.successor === is && (isSaid || isRewritten(fate))) return [];
  const [subject = '', successor = ''] = [before, after].map((mapper) => mapper.bean ?? simpleName(mapper.class));
  return [{ kind: 'json-mapper', subject, facts: [successor], before, after, was, is }];
}

/** Jackson 2 and 3 are one library here: the note on the upgrade covers that step. */
function libraryOf(mapper: JsonMapper): string {
  return /jackson/i.test(mapper.class) ? 'jackson' : mapper.class;
}
