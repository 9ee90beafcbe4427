/** The actuator, compared by endpoint: each version of Boot spells an endpoint's paths in its own way. */
import { type Route, routeLabel } from '../../model/effects.ts';
import { groupBy } from '../../model/stats.ts';
import type { Comparison } from '../comparison.ts';
import type { Stake } from '../levels.ts';
import type { RouteChange } from './routes.ts';

/** Endpoints that show settings, memory, traffic or the service's make-up to a reader. */
const REVEALING =
  /^(env|configprops|heapdump|(thread)?dump|logfile|loggers|beans|mappings|conditions|autoconfig|(http)?trace|httpexchanges|auditevents|sessions|jolokia|gateway)$/;

/** An endpoint that takes anything but a GET can change the process, as `shutdown` does. */
export function stakesOfOpening({ endpoint }: Route, { head }: Comparison): Stake[] {
  const routes = endpoint ? (head.http?.routes?.filter((route) => route.endpoint === endpoint) ?? []) : [];
  const isAtStake = ({ access, method }: Route): boolean =>
    access === 'open' && (REVEALING.test(endpoint ?? '') || method !== 'GET');
  return routes.some(isAtStake) ? ['process'] : [];
}

export function endpointChanges(comparison: Comparison): RouteChange[] {
  const { base, head } = comparison;
  if (!comparison.compares('routes') || head.http?.type === 'none') return [];
  const [before, after] = [mainRoutes(base.http?.routes ?? []), mainRoutes(head.http?.routes ?? [])];
  const placeOf = (route: Route): string => `${routeLabel(route)}${route.context ? ' (management port)' : ''}`;
  const rootOf = ({ path, context }: Route): string => `${context} ${path.replace(/\/[{*].*/, '')}`;
  return [...new Set([...before.keys(), ...after.keys()])].flatMap((endpoint): RouteChange | never[] => {
    const [from, to] = [before.get(endpoint), after.get(endpoint)];
    if (!from)
      return to
        ? { kind: 'endpoint-exposed', subject: routeLabel(to), route: to, stakes: stakesOfOpening(to, comparison) }
        : [];
    const note = { kind: 'routes', subject: to ? 'moved' : 'endpoints' } as const;
    if (!to) return { kind: 'route-lost', subject: routeLabel(from), route: from, note };
    return rootOf(from) === rootOf(to)
      ? []
      : { kind: 'routes', subject: `${placeOf(from)} → ${placeOf(to)}`, route: to, note };
  });
}

/** For each endpoint, the route that stands for it: the shortest path, and a GET before any other method. */
function mainRoutes(routes: Route[]): Map<string, Route> {
  const order = (route: Route): number => route.path.length * 2 + Number(route.method !== 'GET');
  // A health group's further path, such as /livez, is shorter and is not the endpoint's own.
  const isNamedAfterIt = (route: Route): number => Number(route.path.includes(`/${route.endpoint}`));
  const sorted = routes
    .filter(({ endpoint }) => endpoint)
    .sort((a, b) => isNamedAfterIt(b) - isNamedAfterIt(a) || order(a) - order(b));
  const byEndpoint = groupBy(sorted, ({ endpoint = '' }) => endpoint);
  return new Map([...byEndpoint].flatMap(([endpoint, [first]]) => (first ? [[endpoint, first]] : [])));
}
