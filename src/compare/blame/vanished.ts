/** Whether an edit explains why a piece of the startup does less work than it did. */
import { outerClass } from '../../model/java-names.ts';
import { isOwnBean } from '../../model/ownership.ts';
import type { Span } from '../../model/span.ts';
import type { Comparison } from '../comparison.ts';
import { dependencyOf } from '../edits/dependencies.ts';

/** An edited key does not count: a location that no longer finds its scripts makes the startup faster too. */
export function isVanishingExplained({ kind, name, context }: Span, comparison: Comparison): boolean {
  const { base, classes, dependencies } = comparison.edits;
  const isByName = kind === 'bean' || kind === 'product';
  const bean = isByName
    ? comparison.before({ context, bean: name })
    : base.beans.find((each) => each.class === name.replace(/#.*/, ''));
  // Phases and scans only shrink with the beans and classes that they are given.
  if (!bean) return true;
  const fate = comparison.fateOf(bean);
  if (fate && fate.kind !== 'moved') return fate.cause.kind !== 'unknown' && fate.cause.kind !== 'condition';
  if ([bean.jar, bean.origin.jar].some((jar) => dependencyOf(jar, dependencies))) return true;
  // An older baseline does not tell which classes were edited, and the author's own are the likeliest.
  if (isOwnBean(bean)) return classes?.length !== 0;
  const users = [bean, ...base.beans.filter((each) => bean.dependencies.includes(each.name))];
  return !!classes?.some((edit) => users.some(({ origin }) => outerClass(origin.class) === edit.name));
}
