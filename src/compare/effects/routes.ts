/** The routes of controllers, router functions, URL mappings and servlets that went or came. */
import { isComparableRoute, type Route, routeLabel } from '../../model/effects.ts';
import type { PlainChange } from '../change.ts';
import type { Comparison } from '../comparison.ts';
import { RouteTable } from './route-table.ts';

export interface RouteChange extends PlainChange<'route-lost' | 'routes' | 'endpoint-exposed'> {
  route: Route;
}

export function routeChanges(comparison: Comparison): RouteChange[] {
  const change = (route: Route, kind: RouteChange['kind'], subject: string): RouteChange => {
    const isBoots = route.handler?.startsWith('org.springframework.boot.');
    return { kind, subject: routeLabel(route), route, note: isBoots ? 'none' : { kind: 'routes', subject } };
  };
  const gone = routesOnlyIn('base', comparison).filter((route) => !wentWithStack(route, comparison));
  return [
    ...gone.map((route) => change(route, 'route-lost', 'removed')),
    ...routesOnlyIn('head', comparison).map((route) => change(route, 'routes', 'added')),
  ];
}

/** Without the actuator's, which are compared by endpoint. */
export function routesOnlyIn(side: 'base' | 'head', comparison: Comparison): Route[] {
  if (!comparison.compares('routes')) return [];
  const [has, lacks] = [comparison[side].http, comparison[side === 'base' ? 'head' : 'base'].http];
  const others = new RouteTable(lacks?.routes ?? []);
  return (has?.routes ?? []).filter(
    (route) =>
      route.kind !== 'actuator' && isComparableRoute(route, has, lacks) && others.answering(route).length === 0,
  );
}

export function changesStack({ base, head }: Comparison): boolean {
  return !!base.http?.type && !!head.http?.type && base.http.type !== head.http.type;
}

/** Whether a route went because the web stack changed, and not because its code was deleted. */
export function wentWithStack(route: Route, comparison: Comparison): boolean {
  const fate = comparison.fateOf(comparison.before(route));
  return changesStack(comparison) && (fate?.kind !== 'gone' || fate.cause.kind !== 'code');
}
