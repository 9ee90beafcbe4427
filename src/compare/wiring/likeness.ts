/** How to recognise one of the service's classes under another name. */
import { distance } from 'fastest-levenshtein';
import { simpleName } from '../../model/java-names.ts';
import { isOwnBean } from '../../model/ownership.ts';
import type { Bean } from '../../model/wiring.ts';

/** Beans under the same key may be the same bean. Undefined matches nothing. */
export type BeanKey = (bean: Bean) => string | undefined;

/** What survives the renaming of one of the service's classes; nothing for a class too plain to recognise. */
export function shapeOf(bean: Bean): string | undefined {
  // The first release did not see the advice on a scoped bean or a factory's product.
  const advice = bean.scope || bean.factory ? [] : (bean.advice ?? []);
  const marks = [...bean.types, ...bean.dependencies, ...advice];
  return marks.length === 0 ? undefined : stereotypeOf(bean)?.concat(marks.join());
}

/** The annotations of one of the service's classes. */
export function stereotypeOf(bean: Bean): string | undefined {
  return isOwnBean(bean) && !bean.origin.method ? `@${bean.traits?.annotations.join() ?? ''};` : undefined;
}

/** `ownerController` and `ownerRestControllerV1`: one name has all the words of the other. */
export function haveRelatedNames(before: Bean, after: Bean): boolean {
  const [shorter = [], longer = []] = [before, after].map(wordsInName).sort((a, b) => a.length - b.length);
  return shorter.every((word) => longer.includes(word));
}

function wordsInName(bean: Bean): string[] {
  return simpleName(bean.class).split(/(?=[A-Z])/);
}

/** Narrows a key to the beans whose classes have the same first word (0) or last word (-1). */
export function withWord(position: 0 | -1, keyOf: BeanKey): BeanKey {
  return (bean) => keyOf(bean)?.concat(` ${wordsInName(bean).at(position)}`);
}

export function nearestInName(bean: Bean, candidates: Bean[]): Bean | undefined {
  return candidates.toSorted((a, b) => distance(bean.name, b.name) - distance(bean.name, a.name)).at(-1);
}
