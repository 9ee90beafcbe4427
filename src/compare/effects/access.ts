/** Routes and static files that somebody can newly reach, or no longer can. */
import { ANY_METHOD, answerTo, type Http, METHODS, type Route, routeLabel } from '../../model/effects.ts';
import { outerClass } from '../../model/java-names.ts';
import type { Answer } from '../../model/requests.ts';
import type { Bean } from '../../model/wiring.ts';
import type { PlainChange } from '../change.ts';
import type { Comparison } from '../comparison.ts';
import { isDeclaredBySpring } from '../wiring/beans.ts';
import { stakesOfOpening } from './endpoints.ts';
import { meanTheSame } from './older-access.ts';
import { byFamiliarity, type RoutePair, RouteTable } from './route-table.ts';

const KINDS = ['route-opened', 'role-dropped', 'route-closed', 'role-changed', 'csrf-changed'] as const;

export interface AccessChange extends PlainChange<(typeof KINDS)[number]>, RoutePair {
  /** The side whose refusal is in question: the one that refuses more. */
  stricter: Route;
  isLoosened: boolean;
}

const REGISTRAR = /\.(WebMvcConfigurer|FilterRegistrationBean|MappedInterceptor)$/;
const ERROR_PAGE = /\.(BasicErrorController|ManagementErrorEndpoint)#/;

export function accessChanges(comparison: Comparison): AccessChange[] {
  const { base, head } = comparison;
  const table = new RouteTable(guardedIn(base.http));
  const endpoints = base.http?.routes?.filter(({ endpoint }) => endpoint) ?? [];
  const changes = guardedIn(head.http).flatMap((route) => {
    const methods = route.method === ANY_METHOD ? METHODS : [route.method];
    const found = methods.flatMap((method) => {
      const earlier = table.answering({ method, path: route.path });
      const moved = route.endpoint
        ? endpoints.find((it) => it.endpoint === route.endpoint && it.method === method)
        : undefined;
      const before = earlier.find(({ context }) => context === route.context) ?? earlier[0] ?? moved;
      return before ? changeOf({ before: answerTo(before, method), after: answerTo(route, method) }, comparison) : [];
    });
    const [first] = found;
    const isWhole = found.length === METHODS.length && found.every(({ kind }) => kind === first?.kind);
    return first && isWhole ? { ...first, subject: routeLabel(route) } : found;
  });
  return changes.sort((a, b) => KINDS.indexOf(a.kind) - KINDS.indexOf(b.kind) || byFamiliarity(a.after, b.after));
}

/** The routes, and each static file as one. Boot's error page is left out: nobody asks for it by name. */
export function guardedIn(http: Http | undefined): Route[] {
  const routes = http?.routes?.filter(({ access, handler }) => access && !ERROR_PAGE.test(handler ?? '')) ?? [];
  const files = http?.requests?.files.flatMap(({ file, path, ...answer }): Route | never[] =>
    path && answer.unanswered !== 'elsewhere'
      ? { ...answer, method: 'GET', path, kind: 'url-mapping', context: '' }
      : [],
  );
  return [...routes, ...(files ?? [])];
}

function changeOf(pair: RoutePair, comparison: Comparison): AccessChange | never[] {
  const { before, after } = pair;
  const kind = kindOf(before, after);
  if (!kind || !meanTheSame(pair, comparison)) return [];
  // The check for a token comes and goes with Spring Security, and that is said already.
  if (kind === 'csrf-changed' && comparison.base.http?.security !== comparison.head.http?.security) return [];
  const isLoosened = kind === 'route-opened' || kind === 'role-dropped' || (kind === 'csrf-changed' && !!before.csrf);
  const stricter = isLoosened ? before : after;
  const change = {
    kind,
    subject: routeLabel(after),
    ...pair,
    stricter,
    isLoosened,
    suspects: { beans: kind === 'csrf-changed' ? [] : beansBehind(stricter, comparison) },
  };
  if (kind === 'route-opened') return { ...change, group: before.guard, stakes: stakesOfOpening(after, comparison) };
  if (kind === 'route-closed') return { ...change, group: after.guard };
  const state = ({ access, authorities = [], csrf }: Answer): string =>
    kind === 'csrf-changed' ? `${!!csrf}` : `${access} ${authorities}`;
  // Routes that lose different roles through one edit are one finding.
  const group = kind === 'csrf-changed' ? state(after) : before.access;
  return { ...change, group, names: [`${change.subject} ${state(before)} ${state(after)}`] };
}

/** The bean of one of the service's own guards, and the changed beans that can register one. */
function beansBehind({ guard }: Answer, { edits, beanChanges }: Comparison): Bean[] {
  if (guard === undefined) return [];
  const own = [...edits.base.beans, ...edits.head.beans].filter((bean) =>
    [guard, outerClass(guard)].includes(bean.class),
  );
  const registers = (bean: Bean): boolean =>
    !isDeclaredBySpring(bean) && bean.types.some((type) => REGISTRAR.test(type));
  return [...own, ...beanChanges.map(({ bean }) => bean).filter(registers)];
}

function kindOf(before: Answer, after: Answer): AccessChange['kind'] | undefined {
  if (before.access === 'unknown' || after.access === 'unknown') return undefined;
  if (before.access !== 'open' && after.access === 'open') return 'route-opened';
  if (before.access === 'open' && after.access !== 'open') return 'route-closed';
  if (before.access === 'role' && after.anyUser) return 'role-dropped';
  const asksForOthers = before.authorities && after.authorities && `${before.authorities}` !== `${after.authorities}`;
  if (asksForOthers || (before.anyUser && after.access === 'role')) return 'role-changed';
  // A guard that stands ahead of the check for a token hides it.
  const sawCheck = [before, after].every(({ csrf, decidedBy }) => csrf || decidedBy !== 'filter');
  return sawCheck && before.csrf !== after.csrf ? 'csrf-changed' : undefined;
}
