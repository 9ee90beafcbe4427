/** The actuator, compared by endpoint: each version of Boot spells an endpoint's paths in its own way. */
import { type Route, routeLabel } from '../../model/effects.ts';
import { simpleName } from '../../model/java-names.ts';
import { groupBy } from '../../model/stats.ts';
import { listOf, say, type Text } from '../../model/text.ts';
import { type Bean, sourceOf } from '../../model/wiring.ts';
import { describeDependency } from '../dependencies.ts';
import type { Comparison } from './comparison.ts';
import { clauses, type Effect, effectsByReason, noteOf, type Reason, SHOWN_NAMES } from './effect.ts';
import { joined, levelOfLoss, reasonFromBean, reasonFromSetting, relatedFindings } from './reasons.ts';
import { labelsOf } from './route-table.ts';
import { lostRouteEffects } from './routes.ts';

const INCLUDE = 'management.endpoints.web.exposure.include';
const EXCLUDE = 'management.endpoints.web.exposure.exclude';

export function endpointEffects(comparison: Comparison): Effect[] {
  const [before, after] = [comparison.base, comparison.head].map(({ http }) => http?.routes && mainRoutes(http.routes));
  if (!before || !after) return [];
  const only = (side: Map<string, Route>, other: Map<string, Route>): Route[] =>
    [...side].flatMap(([endpoint, route]) => (other.has(endpoint) ? [] : route));
  const gone = only(before, after).map((route) => ({ item: route, reason: reasonForLoss(route, comparison) }));
  const exposed = only(after, before).map((route) => ({ item: route, reason: reasonForExposure(route, comparison) }));
  const removed = labelsOf(gone.filter(({ reason }) => reason.level === 'note').map(({ item }) => item));
  return [
    ...lostRouteEffects(gone.filter(({ reason }) => reason.level !== 'note')),
    ...effectsByReason(exposed, (routes) => {
      const names = labelsOf(routes);
      const toWhom = routes.every(({ access }) => access === 'open') ? ' to anyone' : '';
      return {
        kind: 'endpoint-exposed',
        names,
        ...clauses(names, `is now exposed${toWhom}`, `are now exposed${toWhom}`),
      };
    }),
    ...noteOf('routes', 'endpoints', removed, say`Actuator endpoints removed: ${listOf(removed, SHOWN_NAMES)}.`),
    ...movedNote(before, after),
  ];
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

function movedNote(before: Map<string, Route>, after: Map<string, Route>): Effect[] {
  const placeOf = (route: Route): string => `${routeLabel(route)}${route.context ? ' (management port)' : ''}`;
  const rootOf = ({ path, context }: Route): string => `${context} ${path.replace(/\/[{*].*/, '')}`;
  const moves = [...before].flatMap(([endpoint, from]) => {
    const to = after.get(endpoint);
    return to && rootOf(from) !== rootOf(to) ? `${placeOf(from)} → ${placeOf(to)}` : [];
  });
  const notes = noteOf('routes', 'moved', moves, say`Actuator endpoints moved: ${listOf(moves)}.`);
  return notes.map((note) => ({ ...note, finding: { ...note.finding, prominent: true } }));
}

function reasonForLoss(route: Route, comparison: Comparison): Reason {
  const bean = comparison.before(route);
  const explanation = comparison.survivorOf(bean) ? undefined : comparison.explain(bean);
  // Boot 2 rewrote every endpoint, and stopped exposing most of them.
  if (explanation && !isSwitchedOff(explanation.bean, comparison) && !comparison.reachesBoot(2)) {
    return reasonFromBean(explanation, levelOfLoss(explanation, comparison), comparison);
  }
  const related = relatedFindings(explanation, comparison);
  const setting = reasonFromSetting(decidesExposure, comparison);
  if (setting) return joined(setting, related);
  const fix = say`List the endpoint in ${INCLUDE}, and set ${switchOf(comparison)} if it is switched off.`;
  const upgrade = comparison.changesBootLine ? comparison.dependencies[0] : undefined;
  if (!upgrade) {
    const why = say`The settings under ${'management.*'} now leave the endpoint out.`;
    return { key: 'exposure', level: 'warn', why, fix, ...related };
  }
  const why = say`The upgrade changed which endpoints are exposed: ${describeDependency(upgrade)}.`;
  return { key: 'exposure upgrade', level: 'fail', why, fix, jars: ['spring-boot'], ...related };
}

function reasonForExposure(route: Route, comparison: Comparison): Reason {
  const explanation = comparison.explain(comparison.after(route));
  const came = explanation?.kind === 'came' ? explanation : undefined;
  const related = relatedFindings(came, comparison);
  const setting = reasonFromSetting(decidesExposure, comparison);
  if (setting) return joined(setting, related);
  const isBrought = came && ['jar', 'upgrade', 'code', 'scan'].includes(came.cause.kind);
  const why: Text = isBrought
    ? say`${came.causeText()}.`
    : say`The settings under ${'management.*'} now expose the endpoint.`;
  const fix = say`If that is not meant, list the endpoint in ${EXCLUDE}.`;
  const key = isBrought ? `${came.cause.kind} ${came.cause.name}` : 'exposure';
  return { key, level: 'warn', why, fix, ...related };
}

/** Whether the head still knows the endpoint, and leaves it out only because it is not enabled or exposed. */
function isSwitchedOff({ origin }: Bean, { head }: Comparison): boolean {
  const sources = [origin.class, sourceOf(origin), origin.autoConfiguration ?? ''].map(simpleName);
  return !!head.wiring?.conditions.some(
    ({ source, outcomes }) =>
      sources.includes(simpleName(source)) &&
      outcomes.some(({ matched, condition }) => !matched && /(Available|Enabled|Exposed)Endpoint/.test(condition)),
  );
}

function decidesExposure(key: string): boolean {
  return /^management\.endpoints?\.(web\.exposure\.|(.*\.)?(enabled|access))|^endpoints\./.test(key);
}

/** Boot 3.4 replaced `enabled` with `access`. */
function switchOf({ head }: Comparison): string {
  const [major = 0, minor = 0] = (head.wiring?.bootVersion ?? '').split('.').map(Number);
  const hasAccess = major > 3 || (major === 3 && minor >= 4);
  return `management.endpoint.<id>.${hasAccess ? 'access=unrestricted' : 'enabled=true'}`;
}
