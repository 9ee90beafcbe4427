import type { Finding } from '../../model/finding.ts';
import type { Measurement } from '../../model/measurement.ts';
import { accessEffects } from './access.ts';
import { Comparison } from './comparison.ts';
import type { Effect } from './effect.ts';
import { endpointEffects } from './endpoints.ts';
import { filterEffects } from './filters.ts';
import { foldCauses, withLevelOfCauses } from './fold.ts';
import { jobEffects } from './jobs.ts';
import { jsonMapperEffects } from './json-mapper.ts';
import { routeChanges, routeEffects } from './routes.ts';
import { changedStack, goneWithStack, serverNote, stackEffect } from './web-stack.ts';

export { effectNotices } from './notices.ts';

/**
 * The findings on wiring and settings, led by what the change does to routes, access and jobs.
 * `applyPolicy` sees the effects and their causes side by side, before any cause is folded beneath its effect.
 */
export function withEffects(
  findings: readonly Finding[],
  base: Measurement,
  head: Measurement,
  applyPolicy: (all: Finding[]) => Finding[] = (all) => all,
): Finding[] {
  const effects = effectsIn(new Comparison(base, head, findings)).map((effect) => withLevelOfCauses(effect, findings));
  const own = effects.map(({ finding }) => finding);
  const [alarms, notes] = [own.filter(({ level }) => level !== 'note'), own.filter(({ level }) => level === 'note')];
  return foldCauses(effects, findings, applyPolicy([...alarms, ...findings, ...notes]));
}

/** What a reviewer most needs to know comes first. */
function effectsIn(comparison: Comparison): Effect[] {
  const stack = changedStack(comparison);
  const { gone, added } = routeChanges(comparison);
  const withStack = new Set(stack ? goneWithStack(gone, comparison) : []);
  return [
    ...(stack ? stackEffect(stack, [...withStack], comparison) : serverNote(comparison)),
    ...accessEffects(comparison),
    ...routeEffects({ gone: gone.filter((route) => !withStack.has(route)), added }, comparison),
    ...(stack?.[1] === 'none' ? [] : endpointEffects(comparison)),
    ...jobEffects(comparison),
    ...jsonMapperEffects(comparison),
    ...(stack ? [] : filterEffects(comparison)),
  ];
}
