/** Finds the beans that are the same in both builds, whatever happened to their names and places. */

import { packageOf, simpleName } from '../../model/java-names.ts';
import type { Measurement } from '../../model/measurement.ts';
import { isOwnBean } from '../../model/ownership.ts';
import { groupBy } from '../../model/stats.ts';
import { type Bean, sourceOf } from '../../model/wiring.ts';
import { haveSameClass, isFromSpring, stableName } from './beans.ts';
import { ContextIndex } from './context-index.ts';
import { type BeanKey, haveRelatedNames, nearestInName, shapeOf, stereotypeOf, withWord } from './likeness.ts';

export interface BeanPair {
  before: Bean;
  after: Bean;
}

export interface ContextDiff {
  base: ContextIndex;
  head: ContextIndex;
  kept: BeanPair[];
  gone: Bean[];
  came: Bean[];
  /** From each kept bean to itself in the other build, both ways. */
  counterparts: Map<Bean, Bean>;
}

interface Pass {
  keyOf: BeanKey;
  accepts: (pair: BeanPair, diff: ContextDiff) => boolean;
  /** Among several candidates, the nearest name wins and not the first. */
  byName?: true;
}

/** Many beans under one loose key are not told apart by it, and trying every pair would be quadratic. */
const MOST_CANDIDATES = 8;

const sameClass = ({ before, after }: BeanPair): boolean => haveSameClass(before, after);

/** From the strictest match to the loosest. Each pass sees only the beans that the earlier ones left. */
const PASSES: Pass[] = [
  { keyOf: (bean) => bean.name, accepts: isUnchanged },
  { keyOf: (bean) => `${sourceOf(bean.origin)} ${stableName(bean)} ${bean.class}`, accepts: () => true },
  { keyOf: (bean) => `${sourceOf(bean.origin)} ${bean.class}`, accepts: () => true },
  { keyOf: (bean) => `${bean.name} ${bean.class}`, accepts: isRedeclared },
  { keyOf: (bean) => bean.name, accepts: isRelocated },
  { keyOf: (bean) => bean.class, accepts: (pair, diff) => isRedeclared(pair, diff) || isRelocated(pair, diff) },
  { keyOf: (bean) => simpleName(sourceOf(bean.origin)), accepts: isRelocated },
  { keyOf: withWord(0, shapeOf), accepts: isRenamed, byName: true },
  { keyOf: withWord(0, stereotypeOf), accepts: isRenamed, byName: true },
  { keyOf: withWord(-1, stereotypeOf), accepts: isRenamed, byName: true },
  { keyOf: shapeOf, accepts: isRelocated, byName: true },
];

/** One diff for each application context that both builds have. */
export function diffsOf(base: Measurement, head: Measurement): ContextDiff[] {
  const [before, after] = [base.wiring, head.wiring];
  // Spring AOT defines the same beans in other ways, and nameless child contexts cannot be told apart.
  if (!before || !after || before.aot !== after.aot) return [];
  const inHead = new Set(after.beans.map(({ context }) => context));
  return [...new Set(before.beans.map(({ context }) => context))]
    .filter((context) => inHead.has(context) && !/^child(-\d+)?$/.test(context))
    .map((context) =>
      matchBeans(new ContextIndex(before, context, base, after), new ContextIndex(after, context, head, before)),
    );
}

function matchBeans(base: ContextIndex, head: ContextIndex): ContextDiff {
  const diff: ContextDiff = { base, head, kept: [], gone: base.beans, came: head.beans, counterparts: new Map() };
  for (const { keyOf, accepts, byName } of PASSES) {
    if (diff.gone.length === 0 || diff.came.length === 0) break;
    const waiting = groupBy(diff.came.toReversed(), (bean) => keyOf(bean) ?? '');
    for (const before of diff.gone) {
      const key = keyOf(before);
      const candidates = (key && waiting.get(key)) || [];
      const accepted = candidates.slice(-MOST_CANDIDATES).filter((bean) => accepts({ before, after: bean }, diff));
      const after = byName ? nearestInName(before, accepted) : accepted.at(-1);
      if (!after) continue;
      candidates.splice(candidates.lastIndexOf(after), 1);
      diff.kept.push({ before, after });
      diff.counterparts.set(before, after).set(after, before);
    }
    diff.gone = diff.gone.filter((bean) => !diff.counterparts.has(bean));
    diff.came = diff.came.filter((bean) => !diff.counterparts.has(bean));
  }
  return diff;
}

function isUnchanged(pair: BeanPair): boolean {
  const [from, to] = [pair.before.origin, pair.after.origin];
  if (isSameUncreatedFactory(pair)) return true;
  return from.class === to.class && from.method === to.method && (sameClass(pair) || isOwnBean(pair.after));
}

/** One `FactoryBean` in both builds, of whose product one build knows less, since it never created the factory. */
export function isSameUncreatedFactory({ before, after }: BeanPair): boolean {
  return before.name === after.name && (couldMake(before, after) || couldMake(after, before));
}

/** An uncreated factory may be known only by its own class, or by the bound of its type, such as `Repository`. */
function couldMake(uncreated: Bean, other: Bean): boolean {
  if (uncreated.created || uncreated.origin.method || !other.factory) return false;
  if (uncreated.class === other.factory.class) return true;
  const isSameFactory = uncreated.origin.how === 'registered' && uncreated.factory?.class === other.factory.class;
  return isSameFactory && other.types.includes(uncreated.class);
}

/** The real classes of what a `FactoryBean` made, when both are known and differ. */
export function productChange({ before, after }: BeanPair): [string, string] | undefined {
  const [from, to] = [before.factory?.product, after.factory?.product];
  return from && to && from !== to ? [from, to] : undefined;
}

function isRenamed(pair: BeanPair, diff: ContextDiff): boolean {
  return haveRelatedNames(pair.before, pair.after) && isRelocated(pair, diff);
}

/** A class that configures itself is the same bean whether it is scanned, imported or made by a method. */
function isRedeclared({ before, after }: BeanPair, { head }: ContextDiff): boolean {
  return !(before.origin.method && after.origin.method) && !head.overrode(before);
}

/** The same authors wrote both, and no condition chose between them: the code was only moved or renamed. */
function isRelocated(pair: BeanPair, diff: ContextDiff): boolean {
  const { before, after } = pair;
  const { base, head } = diff;
  if (sourceOf(before.origin) === sourceOf(after.origin)) return false;
  if (head.overrode(before) || base.overrode(after)) return false;
  const differs = simpleName(before.class) !== simpleName(after.class);
  if (isRejected(before, base, head, differs) || isRejected(after, head, base, differs)) return false;
  if (isOwnBean(after)) return isOwnBean(before) || !differs;
  return isSameSupplier(pair, diff);
}

function isRejected(bean: Bean, has: ContextIndex, lacks: ContextIndex, bySimpleName: boolean): boolean {
  return has.pathTo(bean).some((source) => lacks.failureOf(source)) || (bySimpleName && lacks.rejectsSameName(bean));
}

function isSameSupplier(pair: BeanPair, { base, head }: ContextDiff): boolean {
  const { before, after } = pair;
  const [from, to] = [before.origin, after.origin];
  if (simpleName(sourceOf(from)) === simpleName(sourceOf(to))) return true;
  const sameMethod = from.method === to.method && sameClass(pair);
  if (sameMethod && (from.jar === to.jar || packageOf(from.class) === packageOf(to.class))) return true;
  if (!from.jar || !to.jar) return false;

  const upgraded = base.jars.get(from.jar) !== head.jars.get(from.jar);
  if (from.jar === to.jar) return upgraded || (from.owner === 'library' && !!head.scanOf(from.class));
  return isFromSpring(before) && isFromSpring(after) && base.wiring.bootVersion !== head.wiring.bootVersion;
}
