/** The clauses of "Not checked:" for routes whose requests got no answer. */
import { ANY_METHOD, answerTo, METHODS, routeLabel } from '../../model/effects.ts';
import type { Unanswered } from '../../model/requests.ts';
import { groupBy } from '../../model/stats.ts';
import { listOf, say, type Text, words } from '../../model/text.ts';
import type { Comparison } from '../comparison.ts';
import { guardedIn } from '../effects/access.ts';

const REASONS: Record<Unanswered, string> = {
  timeout: 'a filter or interceptor did not answer in time',
  budget: 'the time for requests ran out; look for a slow filter',
  unsteady: 'two requests got different answers; turn off any rate limit for this boot',
  elsewhere: 'a made-up request does not get that far; cover it with a test of your own',
  error: 'a guard failed or was busy; give this boot what it needs, and turn off any rate limit',
};

export function unansweredRoutes({ head }: Comparison): Text[] {
  const unanswered = guardedIn(head.http).flatMap((route) => {
    const answers = (route.method === ANY_METHOD ? METHODS : [route.method]).map((method) => answerTo(route, method));
    const unknown = answers.filter(({ access }) => access === 'unknown');
    return unknown.length === answers.length ? route : unknown;
  });
  return [...groupBy(unanswered, (route) => route.unanswered ?? 'elsewhere')].map(
    ([reason, routes]) =>
      say`who may reach ${listOf([...new Set(routes.map(routeLabel))], 2)} (${words(REASONS[reason])})`,
  );
}
