/** What a bean can lose while it stays: its proxy, and the work of post-processors. */

import { annotationsOf } from '../../model/bean-roles.ts';
import { simpleName } from '../../model/java-names.ts';
import { groupBy, indexBy } from '../../model/stats.ts';
import type { Bean } from '../../model/wiring.ts';
import { typesOf, wasBuilt } from './beans.ts';
import type { BeanPair, ContextDiff } from './match.ts';

/** Spring's interceptors, and the annotations that ask for them. */
const ASKED_BY: [advice: RegExp, annotation: RegExp][] = [
  [/\.CacheInterceptor$/, /^(Cacheable|CachePut|CacheEvict|Caching)$/],
  [/\.JCacheInterceptor$/, /^Cache(Result|Put|Remove|RemoveAll)$/],
  [/\.TransactionInterceptor$/, /^Transactional$/],
  [/AsyncExecutionInterceptor$/, /^Async$/],
  [/\.MethodValidationInterceptor$/, /^Validated$/],
  [/Retry\w*Interceptor$/, /^Retryable$/],
  [/^org\.springframework\.security\./, /^((Pre|Post)(Authorize|Filter)|Secured|RolesAllowed)$/],
  [/\.PersistenceExceptionTranslationInterceptor$/, /^Repository$/],
];

/** `ScheduledAnnotationBeanPostProcessor` handles `Scheduled`, and `MeterRegistryPostProcessor` a `MeterRegistry`. */
export function handledBy(processorClass: string): string | undefined {
  return /^(\w+?)(Annotation|Binding)?(Bean)?PostProcessor$/.exec(simpleName(processorClass))?.[1];
}

export interface LostAdvice {
  advice: string;
  /** The annotation that still asks for it; absent for an aspect or an interceptor that Bootgate does not know. */
  annotation?: string;
}

/** Advice that the bean had, and did not give up by dropping its annotation. */
export function lostAdvice({ before, after }: BeanPair): LostAdvice[] {
  if (!before.advice || !wasBuilt(after) || (before.factory && !after.factory)) return [];
  const remaining = (after.advice ?? []).map(simpleName);
  return before.advice.flatMap((advice) => {
    if (remaining.includes(simpleName(advice))) return [];
    const asks = ASKED_BY.find(([pattern]) => pattern.test(advice))?.[1];
    const askedIn = (bean: Bean): string | undefined => annotationsOf(bean).find((name) => asks?.test(name));
    const annotation = askedIn(after);
    return annotation || !askedIn(before) ? { advice, annotation } : [];
  });
}

/** What a bean misses by now being created early: `@Cacheable`, an aspect, a post-processor. */
export function lostByBeingEarly(pair: BeanPair): string[] {
  const { before, after } = pair;
  // The first release did not see how a scoped bean was created.
  if (after.scope && !before.scope) return [];
  const missed = after.early?.missed.filter((processor) => !before.early?.missed.includes(processor)) ?? [];
  if (missed.length === 0) return [];
  const unprocessed = missed.flatMap((processor) => {
    const handled = handledBy(processor) ?? '';
    if (annotationsOf(after).includes(handled) && annotationsOf(before).includes(handled)) return `@${handled}`;
    return typesOf(after).some((type) => simpleName(type) === handled) ? processor : [];
  });
  const unadvised = lostAdvice(pair).map(({ advice, annotation }) =>
    annotation ? `@${annotation}` : simpleName(advice),
  );
  return [...new Set([...unadvised, ...unprocessed])];
}

/** A feature that beans still ask for, and those beans. */
export interface Unserved {
  feature: string;
  beans: Bean[];
}

/** Tells, for an interceptor, aspect or post-processor that went, which remaining beans relied on it. */
export function relianceIn({ kept, head }: ContextDiff): (provider: Bean) => Unserved | undefined {
  let byAdvice: Map<string, (LostAdvice & BeanPair)[]> | undefined;
  let byAnnotation: Map<string, BeanPair[]> | undefined;
  return (provider) => {
    if (head.ofType(provider.class).length > 0) return undefined;
    byAdvice ??= groupBy(
      kept.flatMap((pair) => lostAdvice(pair).map((lost) => ({ ...lost, ...pair }))),
      ({ advice }) => advice,
    );
    const unadvised = byAdvice.get(provider.class);
    if (unadvised?.[0]) {
      const { annotation } = unadvised[0];
      return { feature: annotation ? `@${annotation}` : provider.name, beans: unadvised.map(({ after }) => after) };
    }
    const handled = handledBy(provider.class);
    if (!handled) return undefined;
    byAnnotation ??= indexBy(kept, ({ after }) => annotationsOf(after));
    const annotated = byAnnotation.get(handled);
    return annotated && { feature: `@${handled}`, beans: annotated.map(({ after }) => after) };
  };
}
