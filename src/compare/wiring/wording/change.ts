/** Says what happened to beans. */

import { simpleName } from '../../../model/java-names.ts';
import { counted, listOf, say, type Text, words } from '../../../model/text.ts';
import { type Bean, sourceOf } from '../../../model/wiring.ts';
import type { BeanChange } from '../bean-change.ts';
import { isInfrastructure, outerName, shortName } from '../beans.ts';
import { describeImpact } from './impact.ts';

const MOST_CASCADE_LINES = 200;

/** "a `RedisCacheManager`", "an `ObjectMapper`" */
function instanceOf(className: string): Text {
  return say`${words(/^([AEIO]|Http|Un)/.test(simpleName(className)) ? 'an' : 'a')} ${simpleName(className)}`;
}

/** "Boot's `RedisCacheConfiguration`", "`CacheSetup#cacheManager`" */
function supplierOf({ origin }: Bean): Text {
  if (origin.class.startsWith('org.springframework.boot.')) return say`Boot's ${outerName(origin.class)}`;
  return say`${simpleName(sourceOf(origin))}`;
}

/** For `evidence.before` and `evidence.after`. */
export function identityOf({ class: className, origin }: Bean): string {
  const where = origin.jar ? ` (${origin.jar})` : '';
  if (!origin.method) return `${className}${where}`;
  const source = origin.class.startsWith('org.springframework.')
    ? `${outerName(origin.class)}#${origin.method}`
    : sourceOf(origin);
  return `${simpleName(className)} from ${source}${where}`;
}

export function describeChange(change: BeanChange): Text {
  const { kind, bean, successor = bean, impact } = change;
  switch (kind) {
    case 'came':
      return say`${bean.name} is new${whatItIs(bean)}.`;
    case 'gone':
      return say`${bean.name} is gone${whatItIs(bean)}.`;
    case 'weakened':
      return impact ? describeImpact(impact, change) : say`${bean.name} lost its proxy.`;
    case 'overridden':
      return say`${sourceOf(successor.origin)} takes the name ${bean.name}, and overrides ${sourceOf(bean.origin)}.`;
    case 'outranked':
      return say`${successor.name} is ${'@Primary'}, and is now injected in place of ${bean.name}.`;
    case 'moved':
      return describeMove(bean, successor);
    case 'replaced':
      return describeSwap(bean, successor);
  }
}

function whatItIs(bean: Bean): Text {
  if (bean.name.endsWith(bean.class)) return [];
  return say`: ${instanceOf(bean.class)}${bean.origin.method ? say` from ${supplierOf(bean)}` : []}`;
}

function describeSwap(before: Bean, after: Bean): Text {
  if (before.name !== after.name) {
    return say`${after.name} takes the place of ${before.name}, which came from ${supplierOf(before)}.`;
  }
  if (before.class === after.class) {
    return say`${before.name} is still ${instanceOf(after.class)}, but now comes from ${supplierOf(after)}.`;
  }
  if (simpleName(before.class) === simpleName(after.class)) {
    return say`${before.name} changed from ${before.class} to ${after.class}.`;
  }
  return say`${before.name} changed from ${instanceOf(before.class)} to ${instanceOf(after.class)}.`;
}

function describeMove(before: Bean, after: Bean): Text {
  const { origin } = after;
  const renamed = before.name === after.name ? say`${before.name}` : say`${before.name}, now called ${after.name},`;
  if (sourceOf(before.origin) !== sourceOf(origin)) {
    return say`${renamed} now comes from ${sourceOf(origin)}, not ${sourceOf(before.origin)}.`;
  }
  if (before.class !== after.class)
    return say`${renamed} is now ${instanceOf(after.class)}, not ${instanceOf(before.class)}.`;
  if (origin.autoConfiguration !== before.origin.autoConfiguration && origin.autoConfiguration)
    return say`${renamed} now arrives through ${simpleName(origin.autoConfiguration)}.`;
  if (origin.how !== before.origin.how) return say`${renamed} is now ${words(origin.how)}.`;
  if (before.name !== after.name) return say`${before.name} is now called ${after.name}.`;
  return origin.jar ? say`${renamed} now comes from ${origin.jar}.` : say`${renamed} is now the service's own.`;
}

export function cascadeOf(changes: BeanChange[]): Text[] {
  const lines = changes.slice(0, MOST_CASCADE_LINES).map((change) => {
    const { kind, bean } = change;
    if (bean.origin.method || bean.class !== bean.origin.autoConfiguration) return describeChange(change);
    if (kind === 'came') return say`Auto-configuration ${simpleName(bean.class)} now applies.`;
    return kind === 'gone'
      ? say`Auto-configuration ${simpleName(bean.class)} no longer applies.`
      : describeChange(change);
  });
  const rest = changes.length - lines.length;
  return rest > 0 ? [...lines, say`And ${counted(rest, 'more change')}.`] : lines;
}

/** "25 beans change origin and 9 vanish" */
export function tallyOf(changes: BeanChange[]): Text {
  const phrases = [
    ['replaced', 'changes origin', 'change origin'],
    ['moved', 'is renamed or moved', 'are renamed or moved'],
    ['gone', 'vanishes', 'vanish'],
    ['came', 'is new', 'are new'],
  ].flatMap(([kind, one, many]) => {
    const count = changes.filter((change) => change.kind === kind).length;
    return count > 0 ? { count, verb: count === 1 ? one : many } : [];
  });
  return phrases.flatMap(({ count, verb = '' }, index) => {
    if (index === 0) return say`${counted(count, 'bean')} ${words(verb)}`;
    return say`${words(index === phrases.length - 1 ? ' and' : ',')} ${count} ${words(verb)}`;
  });
}

/** The names of the beans, less the infrastructure if there is anything else. */
export function namesIn(changes: BeanChange[]): Text {
  const notable = changes.filter(({ bean }) => !isInfrastructure(bean));
  return listOf((notable.length > 0 ? notable : changes).map(({ bean }) => shortName(bean)));
}
