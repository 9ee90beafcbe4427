/** The beans that a service relies on: its own, those that serve its requests and advice, and all that these are given. */
import { isOwnBean } from '../../model/ownership.ts';
import type { Bean } from '../../model/wiring.ts';
import { isFromSpring, isInfrastructure, prefixOf, typesOf } from '../wiring/beans.ts';
import type { ContextIndex } from '../wiring/context-index.ts';

/** Spring calls these for the service's code, which therefore never asks for them. */
const SERVES_OWN_CODE =
  /\.(CacheManager|TransactionManager|PlatformTransactionManager|HandlerMapping|HandlerAdapter|HandlerExceptionResolver|ViewResolver|DispatcherServlet|WebServerFactory|SecurityFilterChain|SecurityWebFilterChain)$/;

export function reliedOnIn(context: ContextIndex): Set<Bean> {
  const isRoot = (bean: Bean): boolean => isOwnBean(bean) || typesOf(bean).some((type) => SERVES_OWN_CODE.test(type));
  return withDependencies(context.beans.filter(isRoot), context);
}

/** Spring's configuration classes, post-processors and helpers only keep track of the other beans. */
export function onlyKeepsBooks(bean: Bean): boolean {
  const isHelper =
    isInfrastructure(bean) || bean.name.startsWith('org.springframework.') || bean.class.endsWith('PostProcessor');
  return isFromSpring(bean) && isHelper && !prefixOf(bean);
}

/** What is large in any other bean of Spring's is its memory of the service's classes and methods. */
export function mayHoldData(bean: Bean): boolean {
  return !isFromSpring(bean) || typesOf(bean).includes('org.springframework.cache.CacheManager');
}

/** The beans and all that was injected into them, directly or not. */
export function withDependencies(beans: Bean[], context: ContextIndex): Set<Bean> {
  const reached = new Set(beans);
  // A set's iterator also visits what is added on the way.
  for (const { dependencies } of reached) {
    for (const bean of dependencies.flatMap((name) => context.bean(name) ?? [])) reached.add(bean);
  }
  return reached;
}
