/** What happened to each bean of one context. */
import { annotationsOf } from '../../model/bean-roles.ts';
import { type Bean, sourceOf } from '../../model/wiring.ts';
import { haveSameClass, isFromSpring, prefixOf, stableName, typesOf } from './beans.ts';
import { lostAdvice, lostByBeingEarly } from './behaviour.ts';
import type { ContextIndex } from './context-index.ts';
import { type BeanPair, type ContextDiff, isSameUncreatedFactory, productChange } from './match.ts';
import { outrankedBeans, pairByRole } from './roles.ts';

/** What a service stands to lose with a bean. Each kind is a stake in `levels.ts`, which says what it means. */
export type Impact =
  | { kind: 'annotation-ignored'; feature: string; beans: Bean[] }
  | { kind: 'injected'; users: Bean[] }
  | { kind: 'self-acting'; role: string }
  | { kind: 'library-stopped' | 'library-unused'; library: string }
  | { kind: 'created-early'; features: string[] }
  | { kind: 'proxy-missing'; annotation: string }
  /** `work` is an annotation such as `@Scheduled`, or an init method. */
  | { kind: 'not-created'; work: string }
  | { kind: 'backed-off' | 'not-configured' | 'auto-configured' | 'ineffective' };

export interface BeanDifference {
  /**
   * Three kinds are of a bean that stays. `outranked`: a `@Primary` bean is injected in its place. `weakened`: it does
   * less. `stopped`: it is defined, and no longer created.
   */
  kind: 'replaced' | 'overridden' | 'outranked' | 'weakened' | 'stopped' | 'gone' | 'came' | 'moved';
  /** The bean as it was; for one that came, as it is. */
  bean: Bean;
  /** The bean that it became, or that took its place. */
  successor?: Bean;
  impact?: Impact;
  /** The prefix of properties that reached the bean, and do not reach its successor. */
  settings?: string;
}

/** These are found on the object. Spring finds an `@EventListener`, filter or runner by its type, and then creates it. */
const NEEDS_AN_OBJECT = /^(Schedule[ds]|(?!(Transactional)?EventListener$|Entity)\w+Listeners?)$/;
/** Annotations of beans that a request creates. */
const CALLED_FROM_OUTSIDE = /^(Controller|RequestMapping|ControllerAdvice|Endpoint|EventListener)$/;
const SETTINGS_DEPTH = 4;

export function differencesIn(diff: ContextDiff): BeanDifference[] {
  const [replaced, outranked] = [pairByRole(diff), outrankedBeans(diff)];
  const paired = new Set([...replaced, ...outranked].flatMap(({ before, after }) => [before, after]));
  const unpaired = (kind: 'gone' | 'came'): BeanDifference[] =>
    diff[kind].flatMap((bean) => (paired.has(bean) ? [] : { kind, bean }));
  return [
    ...replaced.map((pair) => ({
      ...changed(diff.head.overrode(pair.before) ? 'overridden' : 'replaced', pair),
      settings: lostSettings(pair, diff),
    })),
    ...outranked.map((pair) => changed('outranked', pair)),
    ...diff.kept.flatMap((pair) => [...weakening(pair, diff), ...(isInPlace(pair) ? [] : [changed('moved', pair)])]),
    ...unpaired('gone'),
    ...stoppedBeans(diff),
    ...ineffectiveDefinitions(diff),
    ...unpaired('came'),
  ];
}

function changed(kind: BeanDifference['kind'], { before, after }: BeanPair, impact?: Impact): BeanDifference {
  return { kind, bean: before, successor: after, impact };
}

/** A new definition of the service's that loses its name at once changes no bean, and does nothing. */
function ineffectiveDefinitions({ base, head, counterparts }: ContextDiff): BeanDifference[] {
  const known = new Set(base.wiring.overrides.map(({ name }) => name));
  return head.wiring.overrides.flatMap(({ name, context, loser }) => {
    const winner = context === head.context ? head.bean(name) : undefined;
    if (!winner || !counterparts.has(winner) || loser.owner !== 'own' || known.has(name)) return [];
    return changed('overridden', { before: { ...winner, origin: loser }, after: winner }, { kind: 'ineffective' });
  });
}

function weakening(pair: BeanPair, { base, head }: ContextDiff): BeanDifference[] {
  const { before, after } = pair;
  if (!before.advice && !after.early) return [];
  const features = lostByBeingEarly(pair);
  if (after.early && features.length > 0) {
    const processor = head.bean(after.early.for);
    const isWithinSpring = isFromSpring(after) && processor && isFromSpring(processor);
    if (isWithinSpring && base.wiring.bootVersion !== head.wiring.bootVersion) return [];
    return [changed('weakened', pair, { kind: 'created-early', features })];
  }
  // Where the interceptor itself went, its loss is the finding.
  const { annotation } = lostAdvice(pair).find((lost) => lost.annotation && head.ofType(lost.advice).length > 0) ?? {};
  return annotation ? [changed('weakened', pair, { kind: 'proxy-missing', annotation })] : [];
}

/** Beans that are still defined, and whose own work does not happen since the boot no longer creates them. */
function stoppedBeans({ base, head, kept }: ContextDiff): BeanDifference[] {
  if (!base.recorded('instances') || !head.recorded('instances')) return [];
  const uncreated = kept.filter(({ before, after }) => before.created && !after.created && !isFromSpring(after));
  const wanted = new Set(uncreated.length > 0 ? head.beans.flatMap(({ traits }) => traits?.wants ?? []) : []);
  return uncreated.flatMap((pair) => {
    const { before, after } = pair;
    const annotations = annotationsOf(after);
    const annotation = annotations.find((name) => NEEDS_AN_OBJECT.test(name) && annotationsOf(before).includes(name));
    const method = after.traits?.initMethods.find((name) => before.traits?.initMethods.includes(name));
    // A bean that others ask for only starts later.
    const hasUser = base.dependentsOf(before).length > 0 || typesOf(after).some((type) => wanted.has(type));
    const startsLater = hasUser || annotations.some((name) => CALLED_FROM_OUTSIDE.test(name));
    const work = annotation ? `@${annotation}` : !startsLater && method && `${method}()`;
    return work ? changed('stopped', pair, { kind: 'not-created', work }) : [];
  });
}

function isInPlace(pair: BeanPair): boolean {
  const { before, after } = pair;
  const [from, to] = [before.origin, after.origin];
  if (isSameUncreatedFactory(pair)) return true;
  const isSameCode = sourceOf(from) === sourceOf(to) && from.how === to.how && from.jar === to.jar;
  const isSameOwner = from.owner === to.owner || isFromSpring(after);
  const isSameClass = haveSameClass(before, after) && !productChange(pair);
  return isSameCode && isSameOwner && isSameClass && stableName(before) === stableName(after);
}

function lostSettings({ before, after }: BeanPair, { base, head }: ContextDiff): string | undefined {
  if (before.origin.owner !== 'auto-configuration' || after.origin.owner === 'auto-configuration') return undefined;
  const reaching = prefixesReaching(after, head, () => true);
  const isSibling = (bean: Bean): boolean => bean.origin.autoConfiguration === before.origin.autoConfiguration;
  return prefixesReaching(before, base, isSibling).find((prefix) => !reaching.includes(prefix));
}

function prefixesReaching(bean: Bean, side: ContextIndex, follows: (bean: Bean) => boolean): string[] {
  const reached = new Set([bean]);
  for (let depth = 0; depth < SETTINGS_DEPTH; depth++) {
    for (const name of [...reached].filter(follows).flatMap(({ dependencies }) => dependencies)) {
      reached.add(side.bean(name) ?? bean);
    }
  }
  return [...reached].flatMap((each) => prefixOf(each) ?? []);
}
