/** Routes that anonymous requests can newly reach, or no longer can. */
import { ANY_METHOD, accessOf, type Route, routeLabel } from '../../model/effects.ts';
import type { PlainChange } from '../change.ts';
import type { Comparison } from '../comparison.ts';
import { byFamiliarity, type RoutePair, RouteTable } from './route-table.ts';

export interface AccessChange extends PlainChange<'route-opened' | 'route-closed'>, RoutePair {}

const ERROR_PAGE = /\.(BasicErrorController|ManagementErrorEndpoint)#/;
const METHODS = ['GET', 'POST', 'PUT', 'PATCH', 'DELETE'];

export function accessChanges(comparison: Comparison): AccessChange[] {
  const changed = changedAccess(comparison).sort((a, b) => byFamiliarity(a.after, b.after));
  const going = (from: string, to: string, kind: AccessChange['kind']): AccessChange[] =>
    changed
      .filter(({ before, after }) => before.access === from && after.access === to)
      .map((pair) => ({ kind, subject: routeLabel(pair.after), ...pair }));
  return [...going('closed', 'open', 'route-opened'), ...going('open', 'closed', 'route-closed')];
}

/** The routes of both builds whose access differs. Boot's error page is left out: nobody asks for it by name. */
export function changedAccess({ base, head }: Comparison): RoutePair[] {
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
