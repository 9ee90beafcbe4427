/** Gives a route one path in two measurements, where one has a placeholder and the other a value or another key. */
import { profileKey } from './dry.ts';
import { type Route, routeLabel } from './effects.ts';
import type { Measurement } from './measurement.ts';
import { checksumOf, couldBe, filledIn, hasLiteral, hasPlaceholder, shapeOf } from './route-paths.ts';

type Likeness = (route: Route, model: Route) => boolean;

/** Stands for a segment of an older measurement's path that may be a setting's value. */
const WITHHELD = '…';
const WORD = /^(v\d+|h2|oauth2|[a-z]{0,20}([A-Z][a-z]{2,20})*)$/;

const hadOneValue: Likeness = (route, model) =>
  route.maskedPath && model.maskedPath
    ? shapeOf(route.maskedPath) === shapeOf(model.maskedPath)
    : shapeOf(filledIn(route, model.path)) === shapeOf(filledIn(model, route.path));
const hasOneHandler: Likeness = (route, model) =>
  route.kind === model.kind && (route.handler ?? route.bean) === (model.handler ?? model.bean);

/** An older measurement may have been taken with other values, so there a placeholder stands for any text. */
const FOR_RESOLVED_PATHS: Likeness[] = [
  hadOneValue,
  (route, model) => hasOneHandler(route, model) && couldBe(model.path, route.path),
  (route, model) => hasLiteral(model.path) && couldBe(model.path, route.path),
];

/** No value that a release without placeholders stored is left in what this returns, as far as it can be told. */
export function withAlignedRoutes<Sides extends { base?: Measurement; head: Measurement }>(sides: Sides): Sides {
  const { base, head } = sides;
  if (!base) return sides;
  const keepsPlaceholders = (side: Measurement): boolean => bootsOf(side).some(({ http }) => http?.hasPlaceholders);
  if (keepsPlaceholders(head)) return { ...sides, base: alignedWith(head, base) };
  return keepsPlaceholders(base) ? { ...sides, head: alignedWith(base, head) } : sides;
}

function bootsOf(measurement: Measurement): Measurement[] {
  return [measurement, ...(measurement.dryProfiles ?? [])];
}

function alignedWith(models: Measurement, measurement: Measurement): Measurement {
  const keyOf = ({ dry }: Measurement): string | undefined => dry && profileKey(dry.profiles);
  const align = (boot: Measurement): Measurement => {
    const model = bootsOf(models).find((each) => keyOf(each) === keyOf(boot)) ?? models;
    const routes = alignedRoutes(boot, model);
    return routes ? { ...boot, http: { ...boot.http, routes } } : boot;
  };
  return { ...align(measurement), dryProfiles: measurement.dryProfiles?.map(align) };
}

function alignedRoutes(boot: Measurement, model: Measurement): Route[] | undefined {
  const [routes, models] = [boot.http?.routes, model.http?.routes];
  if (!routes || !models) return undefined;
  const isResolved = !boot.http?.hasPlaceholders;
  const [unpaired, free] = [onlyIn(routes, models), onlyIn(models, routes)];
  const paths = new Map<Route, string>();
  for (const isLike of isResolved ? FOR_RESOLVED_PATHS : [hadOneValue]) {
    for (const route of unpaired) {
      const twin = [...free].find(
        (each) =>
          each.method === route.method &&
          (hasPlaceholder(each.path) || hasPlaceholder(route.path)) &&
          isLike(route, each),
      );
      if (!twin) continue;
      paths.set(route, twin.path);
      unpaired.delete(route);
      free.delete(twin);
    }
  }
  if (isResolved) {
    const withhold = withholding(boot, model, paths);
    for (const route of unpaired) paths.set(route, withhold(route));
  }
  return routes.map((route) => ({ ...route, path: paths.get(route) ?? route.path }));
}

function onlyIn(routes: Route[], others: Route[]): Set<Route> {
  const labels = new Set(others.map(routeLabel));
  return new Set(routes.filter((route) => !labels.has(routeLabel(route))));
}

/**
 * A route that is gone left no placeholder to tell which part of it was a value. A segment is withheld when it is a
 * value in another route, when it does not read as words, or when a key left the service's code along with the route.
 */
function withholding(older: Measurement, newer: Measurement, paired: Map<Route, string>): (route: Route) => string {
  const segmentsOf = (paths: (string | undefined)[]): Set<string> =>
    new Set(paths.flatMap((path) => shapeOf(path ?? '').split('/')));
  const routes = newer.http?.routes ?? [];
  const shown = segmentsOf(routes.map(({ path }) => path));
  const checksums = segmentsOf(routes.map(({ maskedPath }) => maskedPath));
  const values = segmentsOf([...paired.keys()].map(({ path }) => path));
  const ownKeys = ({ settings }: Measurement): string[] =>
    settings?.keys.flatMap(({ key, inOwnCode }) => (inOwnCode ? key : [])) ?? [];
  const keptKeys = new Set(ownKeys(newer));
  const lostKey = ownKeys(older).some((key) => !keptKeys.has(key));

  return ({ path, handler, bean, endpoint }) => {
    const names = `${handler} ${bean} ${endpoint}`.toLowerCase();
    const isSafe = (segment: string): boolean => {
      const words = shapeOf(segment).split(/[-_.*{}]+/);
      if (shown.has(shapeOf(segment)) || hasPlaceholder(segment)) return true;
      if (values.has(segment) || checksums.has(checksumOf(segment))) return false;
      return words.every((word) => WORD.test(word) && (!lostKey || names.includes(word.toLowerCase())));
    };
    return path.replace(/[^/]+/g, (segment) => (isSafe(segment) ? segment : WITHHELD));
  };
}
