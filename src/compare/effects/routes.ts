/** The routes of controllers, router functions, URL mappings and servlets that went or came. */
import { annotationsOf } from '../../model/bean-roles.ts';
import { isComparableRoute, type Route } from '../../model/effects.ts';
import { isOwnBean } from '../../model/ownership.ts';
import { counted, listOf, say, words } from '../../model/text.ts';
import type { Bean } from '../../model/wiring.ts';
import { type Comparison, isDeclaredBySpring } from './comparison.ts';
import { clauses, type Effect, effectsByReason, noteOf, type Reason, SHOWN_NAMES } from './effect.ts';
import { levelOfLoss, pointingAt, reasonFromBean, reasonFromUpgrade, unknownReason, upgradeBehind } from './reasons.ts';
import { labelsOf, RouteTable } from './route-table.ts';

export interface RouteChanges {
  gone: Route[];
  added: Route[];
}

/** Without the actuator's, which are compared by endpoint. */
export function routeChanges({ base, head }: Comparison): RouteChanges {
  if (!base.http?.routes || !head.http?.routes) return { gone: [], added: [] };
  const [before, after] = [new RouteTable(base.http.routes), new RouteTable(head.http.routes)];
  const isPlain = (route: Route): boolean =>
    route.kind !== 'actuator' && isComparableRoute(route, base.http, head.http);
  return { gone: before.missingFrom(after).filter(isPlain), added: after.missingFrom(before).filter(isPlain) };
}

export function routeEffects({ gone, added }: RouteChanges, comparison: Comparison): Effect[] {
  const serving = new Set(comparison.head.http?.routes?.map(({ bean }) => bean));
  const reasons = new Map<string | undefined, Reason | undefined>();
  const judged = gone.map((route) => {
    if (!reasons.has(route.bean)) reasons.set(route.bean, reasonForLoss(route, serving, comparison));
    return { item: route, reason: reasons.get(route.bean) };
  });
  const lost = judged.flatMap(({ item, reason }) => (reason && reason.level !== 'note' ? { item, reason } : []));
  const harmless = judged.filter(({ reason }) => !reason || reason.level === 'note').map(({ item }) => item);
  const isWorthANote = ({ handler }: Route): boolean => !handler?.startsWith('org.springframework.boot.');
  return [
    ...lostRouteEffects(lost),
    ...routeNote('removed', labelsOf(harmless.filter(isWorthANote))),
    ...routeNote('added', labelsOf(added.filter(isWorthANote))),
  ];
}

export function lostRouteEffects(lost: { item: Route; reason: Reason }[]): Effect[] {
  return effectsByReason(lost, (routes) => {
    const names = labelsOf(routes);
    return { kind: 'route-lost', names, ...clauses(names, 'is gone', 'are gone') };
  });
}

function routeNote(what: 'added' | 'removed', names: string[]): Effect[] {
  const title = say`${counted(names.length, 'route')} ${words(what)}: ${listOf(names, SHOWN_NAMES)}.`;
  return noteOf('routes', what, names, title);
}

/** Undefined for a route that its author moved or deleted. */
function reasonForLoss(route: Route, serving: Set<string | undefined>, comparison: Comparison): Reason | undefined {
  const bean = comparison.before(route);
  const survivor = comparison.survivorOf(bean);
  if (survivor) return serving.has(survivor.name) ? undefined : reasonForSilence(survivor, comparison);
  const explanation = comparison.explain(bean);
  if (!explanation) return undefined;
  const isRearranged = explanation.cause.kind === 'upgrade' && explanation.level === 'note' && route.kind !== 'servlet';
  if (isRearranged && (isDeclaredBySpring(bean) || explanation.successor)) return undefined;
  return reasonFromBean(explanation, levelOfLoss(explanation, comparison), comparison);
}

/** For a bean that is still there, and serves no route any more. */
function reasonForSilence(bean: Bean, comparison: Comparison): Reason | undefined {
  const annotations = annotationsOf(bean);
  if (!annotations.includes('RequestMapping')) return undefined;
  if (!annotations.includes('Controller') && comparison.reachesBoot(3)) {
    const why = say`Since Spring Boot 3, a class needs ${'@Controller'} to serve requests; ${bean.class} has only ${'@RequestMapping'}.`;
    const fix = say`Add ${'@Controller'} or ${'@RestController'} to it.`;
    return { key: `bare ${bean.name}`, level: 'fail', why, fix, ...pointingAt(bean) };
  }
  // With @Controller still on it, a mapping on the class alone is what deleting its last method leaves.
  if (isOwnBean(bean) && !annotations.some((name) => /^(Get|Post|Put|Patch|Delete)Mapping$/.test(name)))
    return undefined;
  const upgrade = upgradeBehind(bean, comparison);
  if (upgrade) return reasonFromUpgrade(upgrade);
  const hint = say`${bean.name} still has its mappings. Check that it is a ${'@Controller'}, and that no interface proxy hides them.`;
  return { ...unknownReason(bean.name, hint), ...pointingAt(bean) };
}
