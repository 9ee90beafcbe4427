import { ANY_METHOD, answerTo, METHODS, type Route, type RouteExpectation, routeLabel } from '../../model/effects.ts';
import type { Finding } from '../../model/finding.ts';
import type { Measurement } from '../../model/measurement.ts';
import type { Answer } from '../../model/requests.ts';
import { couldBe, filledIn, hasLiteral, shapeOf } from '../../model/route-paths.ts';
import { listOf, say, type Text, words } from '../../model/text.ts';
import { fits, nearest } from './spelling.ts';

const STATES = {
  open: 'open to anyone',
  closed: 'closed to anonymous requests',
  role: 'closed to users without a role',
};

const MEETS: Record<keyof typeof STATES, (answer: Answer) => boolean> = {
  open: ({ access }) => access === 'open',
  closed: ({ access }) => access === 'closed' || access === 'role',
  role: ({ access }) => access === 'role',
};

export function checkRoute({ route: typed, access }: RouteExpectation, { http, dry }: Measurement): Finding[] {
  const finding = (aspect: string, title: Text, more: Partial<Finding> = {}): Finding[] => [
    {
      id: `expectation:${typed}:${aspect}`,
      kind: 'expectation',
      subject: typed,
      level: 'fail',
      title,
      fix: say`Restore it, or change the entry under ${'expect'} in the policy.`,
      evidence: {},
      ...more,
    },
  ];
  const unchecked = (because: Text): Finding[] =>
    finding('unchecked', say`The expectation for ${typed} was not checked: ${because}.`, {
      ...(dry ? { level: 'note', prominent: true } : { level: 'warn' }),
      fix: undefined,
    });

  if (!http?.routes) return unchecked(say`no routes were recorded`);
  const [path = '', method = ANY_METHOD] = typed.split(/\s+/).reverse();
  const routes = routesFor(method.toUpperCase(), path, http.routes);
  if (routes.length === 0) {
    if (dry) return unchecked(say`no controller has it, and a dry boot sees no other routes`);
    const guess = nearest(typed, http.routes.map(routeLabel));
    const why = guess && say`The nearest is ${guess}. Write a path as it is mapped, without the context path.`;
    return finding('missing', say`The policy expects a route ${typed}, and there is none.`, why ? { why } : {});
  }
  if (!access) return [];

  const having = (isWanted: (answer: Answer) => boolean): string[] =>
    routes.filter((route) => answersOf(route, method.toUpperCase()).some(isWanted)).map(routeLabel);
  const contrary: [state: string, isSo: (answer: Answer) => boolean][] = [
    access === 'open' ? [STATES.closed, MEETS.closed] : [STATES.open, MEETS.open],
    ['open to anyone who is signed in', ({ anyUser }) => access === 'role' && !!anyUser],
  ];
  for (const [state, isSo] of contrary) {
    const broken = having(isSo);
    if (broken.length === 0) continue;
    const culprits = broken.length === 1 && broken[0] === typed ? say`it` : listOf(broken);
    const title = say`The policy expects ${typed} to be ${words(STATES[access])}, but ${culprits} ${words(broken.length > 1 ? 'are' : 'is')} ${words(state)}.`;
    const isUnsecured = !http.security && access !== 'open';
    return finding('access', title, isUnsecured ? { why: say`Spring Security does not filter the requests.` } : {});
  }
  const unknown = having((answer) => !MEETS[access](answer));
  if (unknown.length === 0) return [];
  const gap = http.gaps?.find(({ part }) => part === 'access');
  if (dry || gap) return unchecked(words(gap?.reason ?? 'a dry boot does not see access'));
  const onlyRoles = having((answer) => !MEETS.closed(answer) && answer.access !== 'open').length === 0;
  return unchecked(
    say`Bootgate cannot tell ${words(onlyRoles ? 'which signed-in users' : 'who')} may reach ${listOf(unknown)}`,
  );
}

/**
 * The routes of that very path, and those that fit it as a pattern in which `*` stands for any text. Only when there
 * are none does a placeholder stand for any text, or one route could answer for another that is gone.
 */
function routesFor(method: string, path: string, routes: Route[]): Route[] {
  const answering = routes.filter((route) => method === ANY_METHOD || [method, ANY_METHOD].includes(route.method));
  const shape = shapeOf(path);
  const isNamed = (mapped: string): boolean => shapeOf(mapped) === shape || (path.includes('*') && fits(path, mapped));
  const named = answering.filter((route) => isNamed(route.path) || isNamed(filledIn(route, path)));
  if (named.length > 0) return named;
  return answering.filter((route) => (hasLiteral(route.path) || !route.maskedPath) && couldBe(route.path, path));
}

function answersOf(route: Route, method: string): Answer[] {
  return (method === ANY_METHOD ? METHODS : [method]).map((each) => answerTo(route, each));
}
