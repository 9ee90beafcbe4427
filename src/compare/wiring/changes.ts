import { listOf, say } from '../../model/text.ts';
import { sourceOf } from '../../model/wiring.ts';
import { haveSameClass, isOwn, isSprings, stableName } from './beans.ts';
import { lostAdvice, lostByBeingEarly } from './behaviour.ts';
import { BOOT, type Cause } from './cause.ts';
import type { Change } from './change.ts';
import { judgeLosses } from './losses.ts';
import type { Diff, Pair } from './match.ts';
import { judgeOutranking, judgeReplacement } from './replacements.ts';
import { outrankedBeans, pairByRole } from './roles.ts';
import { Tracer } from './trace.ts';

/** Everything that happened to the beans of one context, each change with its cause and level. */
export function changesIn(diff: Diff): Change[] {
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
    ...stillbornIn(diff),
    ...diff.came
      .filter((bean) => !paired.has(bean))
      .map((bean): Change => ({ ...tracer.of(bean), kind: 'came', level: 'note', bean })),
  ];
}

/** A new definition of the service's that loses its name at once changes no bean, and does nothing. */
function stillbornIn({ base, head, twins }: Diff): Change[] {
  const known = new Set(base.wiring.overrides.map(({ name }) => name));
  return head.wiring.overrides.flatMap(({ name, context, loser }) => {
    const winner = context === head.context ? head.bean(name) : undefined;
    if (!winner || !twins.has(winner) || loser.owner !== 'own' || known.has(name)) return [];
    const cause: Cause = { kind: 'code', name: sourceOf(loser), added: true };
    const bean = { ...winner, origin: loser };
    const harm = say`${sourceOf(loser)} has no effect: ${sourceOf(winner.origin)} keeps the name ${name}.`;
    return { kind: 'overridden', level: 'warn', cause, bean, successor: winner, harm };
  });
}

function weakening(pair: Pair, { base, head }: Diff): Change[] {
  const { before, after } = pair;
  if (!before.advice && !after.early) return [];
  const change = { kind: 'weakened', bean: before, successor: after } as const;

  const lost = lostByBeingEarly(pair);
  if (after.early && lost.length > 0) {
    const processor = head.bean(after.early.for);
    const isSpringsOwnOrder = isSprings(after) && processor && isSprings(processor);
    if (isSpringsOwnOrder && base.wiring.bootVersion !== head.wiring.bootVersion) return [];
    const cause: Cause = { kind: 'processor', name: after.early.for, owner: processor?.class, added: true };
    const harm = say`${after.name} is now created too early, so ${listOf(lost)} no longer ${[lost.length > 1 ? 'apply' : 'applies']} to it.`;
    return [{ ...change, level: 'fail', cause, harm }];
  }

  // Where the interceptor itself went, its loss is the finding.
  const ignored = lostAdvice(pair).find(({ advice, annotation }) => annotation && head.ofType(advice).length > 0);
  if (!ignored) return [];
  const harm = say`${after.name} still carries ${`@${ignored.annotation}`}, but no proxy applies it any more.`;
  return [{ ...change, level: 'warn', cause: { kind: 'unknown', name: after.class, added: true }, harm }];
}

function move({ before, after }: Pair, { base, head }: Diff): Change[] {
  const [from, to] = [before.origin, after.origin];
  const isSameCode = sourceOf(from) === sourceOf(to) && from.how === to.how && haveSameClass(before, after);
  if (isSameCode && from.jar === to.jar && (before.name === after.name || stableName(before) === stableName(after))) {
    if (from.owner === to.owner || isSprings(after)) return [];
  }
  const withBoot = !isOwn(after) && isSprings(after) && base.wiring.bootVersion !== head.wiring.bootVersion;
  const cause: Cause = { kind: withBoot ? 'upgrade' : 'unknown', name: withBoot ? BOOT : '', added: true };
  return [{ kind: 'moved', level: 'note', cause, bean: before, successor: after }];
}
