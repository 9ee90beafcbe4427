/** Where a user of the service would notice a bean. It only orders findings, and tells a helper from the rest. */
import { annotationsOf } from '../../model/bean-roles.ts';
import type { Finding } from '../../model/finding.ts';
import { simpleName } from '../../model/java-names.ts';
import type { Bean } from '../../model/wiring.ts';
import { isInfrastructure, typesOf } from './beans.ts';

type Consequence = NonNullable<Finding['affects']>;

/** The gravest first, by the simple names of a bean's types and annotations. */
const CONSEQUENCES: [Consequence, RegExp][] = [
  ['access', /Security|Authoriz|Authenticat|UserDetails|PasswordEncoder|Realm$|Jwt/],
  [
    'data',
    /DataSource$|ConnectionFactory$|^Cache(Manager|Interceptor)$|Transaction|EntityManagerFactory$|SessionFactory$|(Template|Operations|Client|Repository|Mapper|Serializer|Validator|MessageConverter)$|Flyway|Liquibase/,
  ],
  [
    'routes',
    /(HandlerMapping|RouterFunction|Servlet|WebServerFactory|ExceptionResolver|ErrorAttributes|Controller|HandlerInterceptor)$|^(Web)?Filter$/,
  ],
  ['jobs', /(Executor|Scheduler|Runner|Lifecycle|Listener)$|^Scheduled|^Async/],
];

/** Undefined for a helper. */
export function consequenceOf(bean: Bean): Consequence | undefined {
  const names = [...typesOf(bean).map(simpleName), ...(isInfrastructure(bean) ? [] : annotationsOf(bean))];
  return CONSEQUENCES.find(([, pattern]) => names.some((name) => pattern.test(name)))?.[0];
}

export function consequenceRank(bean: Bean): number {
  const consequence = consequenceOf(bean);
  return consequence ? CONSEQUENCES.findIndex(([name]) => name === consequence) : CONSEQUENCES.length;
}
