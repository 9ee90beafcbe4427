import { activeRole } from '../../model/bean-roles.ts';
import { simpleName } from '../../model/java-names.ts';
import { isOwnBean } from '../../model/ownership.ts';
import { type Bean, sourceOf } from '../../model/wiring.ts';

const CONFIGURATION = 'org.springframework.context.annotation.Configuration';
const REQUEST_TYPE =
  /\.(servlet\.Filter|WebFilter|SecurityFilterChain|HttpMessageConverter|CodecCustomizer)$|HttpMessageConvertersCustomizer$/;

export function typesOf(bean: Bean): string[] {
  return [bean.class, ...bean.types];
}

export function isFromSpring({ origin }: Bean): boolean {
  return !!origin.jar && !origin.ownJar && origin.class.startsWith('org.springframework.');
}

/** Whether Spring or Boot declares it. An upgrade renames such filters, lifecycle beans and routes at will. */
export function isDeclaredBySpring(bean: Bean | undefined, className = ''): boolean {
  return (bean?.origin.class ?? className).startsWith('org.springframework.');
}

export function isSameSource(a: Bean, b: Bean): boolean {
  return sourceOf(a.origin) === sourceOf(b.origin);
}

/** Configuration classes, properties holders and the container's helpers: they only serve other beans. */
export function isInfrastructure(bean: Bean): boolean {
  const { how } = bean.origin;
  if (how === 'registered') return !isOwnBean(bean);
  if (how === 'method') return isFromSpring(bean) && bean.class.endsWith('.BeanFactoryPostProcessor');
  return isFromSpring(bean) || !!bean.traits?.annotations.includes(CONFIGURATION);
}

/** A runner, filter or listener, and not a bean that only tunes others. */
export function worksByItself(bean: Bean): boolean {
  const role = activeRole(bean);
  return !!role && !/(Customizer|Configurer|Converter|ExcludeFilter)$/.test(role);
}

/** A bean that only stands in for a missing feature. */
export function isPlaceholder(bean: Bean): boolean {
  return isFromSpring(bean) && /[.$](NullBean$|NoOp|Noop)/.test(bean.class);
}

/** A bean that was not created shows only its declared type, which any subtype satisfies. */
export function haveSameClass(a: Bean, b: Bean): boolean {
  return a.class === b.class || !a.created || !b.created;
}

/** Whether the boot made the object itself, so that its proxy is known. */
export function wasBuilt(bean: Bean): boolean {
  return bean.created && (bean.factory?.produced ?? true);
}

/** Without the counter that Spring appends to a generated name. */
export function stableName(bean: Bean): string {
  return bean.name.replace(/#\d+$/, '');
}

/** Whether the service's clients could notice the bean without any code asking for it. */
export function touchesRequests(bean: Bean): boolean {
  return typesOf(bean).some((type) => REQUEST_TYPE.test(type));
}

/** `JacksonAutoConfiguration` for a class nested in it, or a method of either. */
export function outerName(source: string): string {
  return simpleName(source).replace(/[$#].*/, '');
}

/** An imported class is named by its whole package path, which a sentence can do without. */
export function shortName(bean: Bean): string {
  return isNamedByClass(bean) ? simpleName(bean.class) : bean.name;
}

/** Boot names a `@ConfigurationProperties` bean `<prefix>-<class>`. */
export function prefixOf({ name, class: type }: Bean): string | undefined {
  return name.endsWith(`-${type}`) ? name.slice(0, -type.length - 1) : undefined;
}

export function isNamedByClass(bean: Bean): boolean {
  return bean.name.endsWith(bean.class);
}
