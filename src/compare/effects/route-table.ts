import { ANY_METHOD, type Route } from '../../model/effects.ts';
import { shapeOf } from '../../model/route-paths.ts';
import { groupBy } from '../../model/stats.ts';

/** One route in both builds, with the access of its `method`. */
export interface RoutePair {
  before: Route;
  after: Route;
}

/** One build's routes, looked up as a client sees them: the name of a path variable makes no difference. */
export class RouteTable {
  private readonly byPath: Map<string, Route[]>;

  constructor(routes: readonly Route[]) {
    this.byPath = groupBy(routes, ({ path }) => shapeOf(path));
  }

  /** The routes of this path that answer the method, that of the very method first. */
  answering({ method, path }: Pick<Route, 'method' | 'path'>): Route[] {
    const routes = this.byPath.get(shapeOf(path)) ?? [];
    if (method === ANY_METHOD) return routes;
    return [method, ANY_METHOD].flatMap((wanted) => routes.filter((route) => route.method === wanted));
  }
}

/** Those that a reviewer knows best come first: the service's routes before the actuator's. */
export function byFamiliarity(a: Route, b: Route): number {
  const rank = ({ kind, endpoint }: Route): number => (kind !== 'actuator' ? 0 : endpoint ? 1 : 2);
  return rank(a) - rank(b);
}
