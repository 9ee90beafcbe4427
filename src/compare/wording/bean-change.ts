/** Says what happened to one bean. */

import { packageOf, simpleName } from '../../model/java-names.ts';
import { listOf, plain, say, type Text, words } from '../../model/text.ts';
import { type Bean, sourceOf } from '../../model/wiring.ts';
import type { BeanChange } from '../blame/beans.ts';
import { haveSameClass, isNamedByClass, outerName, shortName } from '../wiring/beans.ts';
import type { Impact } from '../wiring/changes.ts';
import { productChange } from '../wiring/match.ts';

/** A class that is nested in a configuration is known well enough by its own name. */
function typeName(className: string): string {
  return simpleName(className).replace(/^.*Configurations?\$(?=[A-Z])/, '');
}

/** "a `RedisCacheManager`", "an `ObjectMapper`" */
function instanceOf(className: string): Text {
  const name = typeName(className);
  return say`${words(/^([AEIO]|Un(?!i)|Http|Ldap|Mvc|Smtp|Sql|Ssl|Xml)/.test(name) ? 'an' : 'a')} ${name}`;
}

/** "Boot's `RedisCacheConfiguration`", "`CacheSetup#cacheManager`" */
function supplierOf({ origin }: Bean): Text {
  if (origin.class.startsWith('org.springframework.boot.')) return say`Boot's ${outerName(origin.class)}`;
  return say`${simpleName(sourceOf(origin))}`;
}

/** For `evidence`. Full names are used where the short ones would read the same. */
export function beforeAndAfter(bean: Bean, successor: Bean | undefined): { before?: string; after?: string } {
  if (!successor) return { before: identityOf(bean) };
  const inFull = ({ name, class: className, origin }: Bean): string => `${name}: ${className} from ${sourceOf(origin)}`;
  for (const describe of [identityOf, inFull]) {
    const [before, after] = [describe(bean), describe(successor)];
    if (before !== after) return { before, after };
  }
  return {};
}

function identityOf({ class: className, origin }: Bean): string {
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
      return say`${shortName(bean)} is new${whatItIs(bean)}.`;
    case 'gone':
      return say`${shortName(bean)} is gone${whatItIs(bean)}.`;
    case 'weakened':
    case 'stopped':
      return impact ? describeImpact(impact, change) : say`${bean.name} does less than it did.`;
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
  if (isNamedByClass(bean)) return [];
  return say`: ${instanceOf(bean.class)}${bean.origin.method ? say` from ${supplierOf(bean)}` : []}`;
}

function describeSwap(before: Bean, after: Bean): Text {
  if (before.name !== after.name) {
    return say`${after.name} takes the place of ${before.name}, which came from ${supplierOf(before)}.`;
  }
  if (before.class !== after.class) return describeNewClass(say`${before.name}`, before.class, after.class);
  const readsAlike = plain(supplierOf(before)) === plain(supplierOf(after));
  const supplier = readsAlike ? say`${sourceOf(after.origin)}` : supplierOf(after);
  return say`${before.name} is still ${instanceOf(after.class)}, but now comes from ${supplier}.`;
}

function describeNewClass(subject: Text, before: string, after: string): Text {
  if (typeName(before) === typeName(after)) return say`${subject} changed from ${before} to ${after}.`;
  return say`${subject} changed from ${instanceOf(before)} to ${instanceOf(after)}.`;
}

/** Names the first thing that really differs. */
function describeMove(before: Bean, after: Bean): Text {
  const [from, to] = [before.origin, after.origin];
  const [oldName, newName] = [shortName(before), shortName(after)];
  const subject = oldName === newName ? say`${oldName}` : say`${oldName}, now called ${newName},`;
  if (sourceOf(from) !== sourceOf(to)) {
    const [was, is] = [simpleName(sourceOf(from)), simpleName(sourceOf(to))];
    if (was === is) return say`${subject} moved to the package ${packageOf(to.class)}.`;
    return say`${subject} now comes from ${is}, not ${was}.`;
  }
  if (!haveSameClass(before, after)) return describeNewClass(subject, before.class, after.class);
  const products = productChange({ before, after });
  if (products) return describeNewClass(subject, ...products);
  if (to.autoConfiguration && to.autoConfiguration !== from.autoConfiguration) {
    const readsAlike = simpleName(from.autoConfiguration ?? '') === simpleName(to.autoConfiguration);
    return say`${subject} now arrives through ${readsAlike ? to.autoConfiguration : simpleName(to.autoConfiguration)}.`;
  }
  if (from.how !== to.how)
    return say`${subject} is now ${words(to.how === 'instance' ? 'a ready-made singleton' : to.how)}.`;
  if (before.name !== after.name) return say`${before.name} is now called ${after.name}.`;
  if (from.jar !== to.jar) return say`${subject} now comes from ${to.jar ?? words("the service's own classes")}.`;
  return from.autoConfiguration
    ? say`${subject} no longer arrives through ${simpleName(from.autoConfiguration)}.`
    : say`${subject} is declared in another way.`;
}

/** Why a change matters, as a sentence that can head a finding. */
export function describeImpact(impact: Impact, { bean, successor = bean }: BeanChange): Text {
  switch (impact.kind) {
    case 'annotation-ignored':
      return say`${impact.feature} no longer has any effect on ${namesOf(impact.beans)}.`;
    case 'injected':
      return say`${bean.name} is gone, and no longer injected into ${namesOf(impact.users)}.`;
    case 'self-acting':
      return say`${bean.name} is gone. Nothing had to inject it: it took effect through ${impact.role}.`;
    case 'library-stopped':
    case 'library-unused':
      return say`${bean.name} is gone, though ${impact.library} is still on the class path.`;
    case 'backed-off':
    case 'auto-configured':
    case 'not-configured':
      return say`${bean.name} is gone.`;
    case 'created-early':
      return say`${successor.name} is now created too early, so ${listOf(impact.features)} no longer ${words(impact.features.length > 1 ? 'apply' : 'applies')} to it.`;
    case 'proxy-missing':
      return say`${successor.name} still carries ${`@${impact.annotation}`}, but no proxy applies it any more.`;
    case 'not-created':
      return say`${successor.name} is still defined, but no longer created at startup, so its ${impact.work} does not run.`;
    case 'ineffective':
      return say`${sourceOf(bean.origin)} has no effect: ${sourceOf(successor.origin)} keeps the name ${bean.name}.`;
  }
}

function namesOf(beans: Bean[]): Text {
  return listOf(beans.map(({ name }) => name));
}
