/** Routes that anonymous requests can newly reach, or no longer can. */
import { ANY_METHOD, accessOf, type Route } from '../../model/effects.ts';
import { reasonForAccess } from './access-reasons.ts';
import type { Comparison } from './comparison.ts';
import { clauses, type Effect, effectsByReason, type Reason } from './effect.ts';
import { labelsOf, type RoutePair, RouteTable } from './route-table.ts';

const ERROR_PAGE = /\.(BasicErrorController|ManagementErrorEndpoint)#/;
const METHODS = ['GET', 'POST', 'PUT', 'PATCH', 'DELETE'];

export function accessEffects(comparison: Comparison): Effect[] {
  const changed = changedAccess(comparison);
  const reasons = new Map<string, Reason>();
  const judged = (from: string, to: string): { item: Route; reason: Reason }[] =>
    changed
      .filter(({ before, after }) => before.access === from && after.access === to)
      .map((pair) => {
        const situation = JSON.stringify([pair.before, pair.after].map(situationOf));
        const reason = reasons.get(situation) ?? reasonForAccess(pair, comparison);
        reasons.set(situation, reason);
        return { item: pair.after, reason };
      });
  return [
    ...effectsByReason(judged('closed', 'open'), (routes) => {
      const names = labelsOf(routes);
      return { kind: 'route-opened', names, ...clauses(names, 'is now open to anyone', 'are now open to anyone') };
    }),
    ...effectsByReason(judged('open', 'closed'), (routes) => {
      const names = labelsOf(routes);
      const said = clauses(names, 'now refuses anonymous requests', 'now refuse anonymous requests');
      return { kind: 'route-closed', names, ...said };
    }),
  ];
}

/** The routes of both builds whose access differs. Boot's error page is left out: nobody asks for it by name. */
export function changedAccess({ base, head }: Pick<Comparison, 'base' | 'head'>): RoutePair[] {
  const table = new RouteTable(base.http?.routes ?? []);
  return (head.http?.routes ?? [])
    .filter(({ access, handler }) => access && !ERROR_PAGE.test(handler ?? ''))
    .flatMap((route) => {
      const methods = route.method === ANY_METHOD ? METHODS : [route.method];
      const pairs = methods.flatMap((method) => {
        const earlier = table.answering({ method, path: route.path });
        const before = earlier.find(({ context }) => context === route.context) ?? earlier[0];
        const differs = before?.access && accessOf(before, method) !== accessOf(route, method);
        return differs ? { before: narrowed(before, method), after: narrowed(route, method) } : [];
      });
      const [first] = pairs;
      const isWhole = pairs.length === METHODS.length && pairs.every(({ after }) => after.access === route.access);
      return first && isWhole ? { before: first.before, after: route } : pairs;
    });
}

function narrowed(route: Route, method: string): Route {
  return { ...route, method, access: accessOf(route, method) };
}

/** All that a route's reason depends on. */
function situationOf({ access, decidedBy, chain, bean }: Route): unknown[] {
  return [access, decidedBy, chain, decidedBy === 'annotation' && bean];
}
