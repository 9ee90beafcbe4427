/** Which beans do something although nothing injects them. */
import { activeRole } from '../model/bean-roles.ts';
import { isWithin, simpleSourceName } from '../model/java-names.ts';
import type { Bean } from '../model/wiring.ts';

/** Annotations that do nothing until the bean is called. Any other may be how a framework finds the bean. */
const PASSIVE_ANNOTATIONS = [
  /^org\.springframework\.(stereotype|beans\.factory\.annotation|lang|aot|core|validation|cache|transaction)\./,
  /^org\.springframework\.context\.annotation\.(Bean|Configuration|Conditional|Profile|Primary|Lazy|Scope|DependsOn)$/,
  /^org\.springframework\.(boot\.autoconfigure\.condition|security\.access|web\.(bind|context)\.annotation)\./,
  /^org\.springframework\..*\.(ConfigurationProperties|Async)$/,
  /^(javax|jakarta)\.(inject|validation|transaction|annotation(?!\.PostConstruct))\./,
  /^(kotlin|lombok|org\.jspecify|org\.jetbrains|io\.swagger)\./,
];
const ENABLING = /\.Enable\w+$/;
const PASSIVE_TYPES = /^java\.(lang|io)\.|\.(DisposableBean|Ordered)$/;

export function hasAnnotation(bean: Bean, name: string): boolean {
  return bean.traits?.annotations.some((annotation) => simpleSourceName(annotation) === name) ?? false;
}

export function isController(bean: Bean): boolean {
  return hasAnnotation(bean, 'Controller');
}

/**
 * Why a bean of the library in `libraryPackage` must stay though nothing injects it. An unclear case counts as
 * a side effect, because a needless bean costs a millisecond and a missing one fails in production.
 */
export function sideEffectOf(bean: Bean, libraryPackage: string): string | undefined {
  const role = activeRole(bean);
  if (role) return `acts without being injected (${role})`;
  if (!bean.traits) return 'could not be inspected';
  if (isController(bean)) return undefined;
  if (bean.initialises) return 'runs code of its own at startup';

  const annotation = bean.traits.annotations.find(
    (name) => ENABLING.test(name) || !PASSIVE_ANNOTATIONS.some((pattern) => pattern.test(name)),
  );
  if (annotation) return `may act through @${simpleSourceName(annotation)}`;
  const foreign = [bean.class, ...bean.types, ...bean.traits.callbacks].find(
    (type) => !isWithin(type, libraryPackage) && !PASSIVE_TYPES.test(type),
  );
  return foreign && `may be found by its type, ${simpleSourceName(foreign)}`;
}
