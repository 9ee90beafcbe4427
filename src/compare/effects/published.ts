/** Routes that a library's controller serves, which are new and open to anyone. */
import { ANY_METHOD, type Route, routeLabel } from '../../model/effects.ts';
import { isOwnBean } from '../../model/ownership.ts';
import { groupBy } from '../../model/stats.ts';
import type { PlainChange } from '../change.ts';
import type { Comparison } from '../comparison.ts';
import { changesStack, routesOnlyIn } from './routes.ts';

export interface PublishedRoute extends PlainChange<'routes-published'> {
  route: Route;
}

const WRITES = ['POST', 'PUT', 'PATCH', 'DELETE'];

/** A library that only shows pages, such as API docs, is left to the note on new routes. */
export function publishedRoutes(comparison: Comparison): PublishedRoute[] {
  const open = changesStack(comparison)
    ? []
    : routesOnlyIn('head', comparison).filter(({ access }) => access === 'open');
  const jarOf = (route: Route): string | undefined => {
    const bean = comparison.after(route);
    return bean && !isOwnBean(bean) && comparison.fateOf(bean)?.kind === 'came' ? bean.origin.jar : undefined;
  };
  const rank = ({ method }: Route): number => (['GET', ...WRITES, ANY_METHOD].includes(method) ? 0 : 1);
  return [...groupBy(open, jarOf)].flatMap(([jar, routes]) => {
    if (!jar || !routes.some(({ method }) => WRITES.includes(method))) return [];
    const writers = new Set(routes.flatMap(({ method, bean }) => (WRITES.includes(method) ? [bean] : [])));
    return routes
      .toSorted(
        (a, b) =>
          rank(a) - rank(b) ||
          Number(writers.has(b.bean)) - Number(writers.has(a.bean)) ||
          a.path.length - b.path.length,
      )
      .map((route) => ({
        kind: 'routes-published',
        subject: routeLabel(route),
        route,
        note: 'none',
        suspects: { beans: [comparison.after(route)] },
      }));
  });
}
