import { sourceOf } from '../../model/wiring.ts';
import type { BeanChange } from './bean-change.ts';
import { haveSameClass, isFromSpring, stableName } from './beans.ts';
import { lostAdvice, lostByBeingEarly } from './behaviour.ts';
import { BOOT, type Cause } from './cause.ts';
import { WEAKENING_LEVELS } from './levels.ts';
import { judgeLosses } from './losses.ts';
import { type BeanPair, type ContextDiff, isSameUncreatedFactory, productChange } from './match.ts';
import { judgeOutranking, judgeReplacement } from './replacements.ts';
import { outrankedBeans, pairByRole } from './roles.ts';
import { judgeStopped } from './stopped.ts';
import { Tracer } from './trace.ts';

/** Everything that happened to the beans of one context, each change with its cause and level. */
export function changesIn(diff: ContextDiff): BeanChange[] {
  const tracer = new Tracer(diff);
  const replaced = pairByRole(diff);
  const outranked = outrankedBeans(diff);
  const paired = new Set([...replaced, ...outranked].flatMap(({ before, after }) => [before, after]));
  return [
    ...replaced.map((pair) => judgeReplacement(pair, diff, tracer)),
    ...outranked.map((pair) => judgeOutranking(pair, tracer)),
    ...diff.kept.flatMap((pair) => [...weakening(pair, diff), ...move(pair, diff)]),
    ...judgeLosses(
      diff.gone.filter((bean) => !paired.has(bean)),
      diff,
      tracer,
    ),
    ...judgeStopped(diff, tracer),
    ...ineffectiveDefinitions(diff),
    ...diff.came
      .filter((bean) => !paired.has(bean))
      .map((bean): BeanChange => ({ ...tracer.of(bean), kind: 'came', level: 'note', bean })),
  ];
}

/** A new definition of the service's that loses its name at once changes no bean, and does nothing. */
function ineffectiveDefinitions({ base, head, counterparts }: ContextDiff): BeanChange[] {
  const known = new Set(base.wiring.overrides.map(({ name }) => name));
  return head.wiring.overrides.flatMap(({ name, context, loser }) => {
    const winner = context === head.context ? head.bean(name) : undefined;
    if (!winner || !counterparts.has(winner) || loser.owner !== 'own' || known.has(name)) return [];
    const cause: Cause = { kind: 'code', name: sourceOf(loser), added: true };
    const bean = { ...winner, origin: loser };
    const impact = { kind: 'ineffective' } as const;
    return { kind: 'overridden', level: WEAKENING_LEVELS[impact.kind], cause, bean, successor: winner, impact };
  });
}

function weakening(pair: BeanPair, { base, head }: ContextDiff): BeanChange[] {
  const { before, after } = pair;
  if (!before.advice && !after.early) return [];
  const change = { kind: 'weakened', bean: before, successor: after } as const;

  const lost = lostByBeingEarly(pair);
  if (after.early && lost.length > 0) {
    const processor = head.bean(after.early.for);
    const isWithinSpring = isFromSpring(after) && processor && isFromSpring(processor);
    if (isWithinSpring && base.wiring.bootVersion !== head.wiring.bootVersion) return [];
    const cause: Cause = { kind: 'processor', name: after.early.for, owner: processor?.class, added: true };
    const impact = { kind: 'created-early', features: lost } as const;
    return [{ ...change, level: WEAKENING_LEVELS[impact.kind], cause, impact }];
  }

  // Where the interceptor itself went, its loss is the finding.
  const ignored = lostAdvice(pair).find(({ advice, annotation }) => annotation && head.ofType(advice).length > 0);
  if (!ignored?.annotation) return [];
  const impact = { kind: 'proxy-missing', annotation: ignored.annotation } as const;
  const cause: Cause = { kind: 'unknown', name: after.class, added: true };
  return [{ ...change, level: WEAKENING_LEVELS[impact.kind], cause, impact }];
}

/** A bean that does the same job under another name, class or origin. */
function move(pair: BeanPair, { base, head }: ContextDiff): BeanChange[] {
  const { before, after } = pair;
  if (isInPlace(pair)) return [];
  // The service's own method returns one of Boot's classes, which an upgrade can move.
  const isOnlyClass =
    sourceOf(before.origin) === sourceOf(after.origin) && after.class.startsWith('org.springframework.');
  const withBoot = (isFromSpring(after) || isOnlyClass) && base.wiring.bootVersion !== head.wiring.bootVersion;
  const cause: Cause = { kind: withBoot ? 'upgrade' : 'unknown', name: withBoot ? BOOT : '', added: true };
  return [{ kind: 'moved', level: 'note', cause, bean: before, successor: after }];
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
