import { simpleName } from './java-names.ts';
import type { Bean } from './wiring.ts';

/** Types that a framework collects by itself, by the end of their simple name. */
const COLLECTED_TYPE = new RegExp(
  `(${[
    'PostProcessor|Advisor|ApplicationListener|Lifecycle|SmartInitializingSingleton|(Application|CommandLine)Runner',
    'Filter|FilterChain|Servlet|ServletContextInitializer|ServletContextListener|Interceptor|(Exception|View)Resolver',
    'Customizer|Configurer|Converter|Formatter|HealthIndicator|HealthContributor|InfoContributor|MeterBinder|ObservationHandler',
  ].join('|')})$`,
);
const FRAMEWORK_TYPE = /^(org\.springframework|jakarta|javax|io\.micrometer|org\.apache\.ibatis|feign)\./;
const JACKSON_MODULE = /\.jackson\.databind\.(Jackson)?Module$/;
const ACTIVE_ANNOTATION =
  /^(Aspect|Schedule[ds]|(Rest)?ControllerAdvice|Endpoint|Json(Component|Mixin)|\w+Listeners?)$/;

/**
 * The type or `@Annotation` through which a bean takes effect even when nothing injects it, if there is one.
 * A controller has none: it does nothing until it is called.
 */
export function activeRole(bean: Bean): string | undefined {
  const annotation = annotationsOf(bean).find((name) => ACTIVE_ANNOTATION.test(name));
  if (annotation) return `@${annotation}`;
  const type = [bean.class, ...bean.types].findLast(
    (name) => (FRAMEWORK_TYPE.test(name) && COLLECTED_TYPE.test(name)) || JACKSON_MODULE.test(name),
  );
  return type && simpleName(type);
}

/** The simple names of the annotations on a bean's class and methods. */
export function annotationsOf(bean: Bean): string[] {
  return bean.traits?.annotations.map(simpleName) ?? [];
}
