/** Finds out who may reach each route: anonymous first, then past the CSRF check, then signed in. */
import { isDeepStrictEqual } from 'node:util';
import type { Answer } from '../../model/requests.ts';
import type { Client } from './client.ts';
import type { Call } from './targets.ts';
import { answerOf, lacksCsrfToken, unknown, type Visit } from './visit.ts';

export interface Question {
  call: Call;
  isExpected: (visit: Visit) => boolean;
}

/** Each batch is finished before the next, so that a spent budget leaves whole answers. */
const BATCH = 100;

/** Every answer was given twice. The second time is in reverse, so a rate limiter cannot cut at the same route. */
export async function steadyAnswers(client: Client, questions: Question[]): Promise<Answer[]> {
  const pairs: Answer[][] = [];
  for (let from = 0; from < questions.length; from += BATCH) {
    const batch = questions.slice(from, from + BATCH);
    const first = await answers(client, batch);
    const second = (await answers(client, batch.toReversed())).reverse();
    const both = batch.map((_, at) => [first[at] ?? {}, second[at] ?? {}]);
    // A cold or busy service may be too slow once.
    const inTime = both.map((pair) => pair.filter(({ unanswered }) => unanswered !== 'timeout'));
    const third = await answers(
      client,
      batch.filter((_, at) => inTime[at]?.length === 1),
    );
    for (const [at, pair] of inTime.entries())
      pairs.push(pair.length === 1 ? [...pair, third.shift() ?? {}] : (both[at] ?? []));
  }
  const differing = pairs.filter(([one, other]) => !isDeepStrictEqual(one, other));
  const unsteady = new Set(differing.flatMap((pair) => (pair.some(isCutShort) ? [] : pair.map(({ guard }) => guard))));
  return pairs.map((pair) => {
    const [one = unknown('error'), other] = pair;
    if (!isDeepStrictEqual(one, other)) return pair.find(isCutShort) ?? unknown('unsteady');
    return one.guard !== undefined && unsteady.has(one.guard) ? unknown('unsteady') : one;
  });
}

/** The words that take a request as far as this answer's own did. */
export function asksFor({ access, csrf }: Answer): string[] {
  return [...(csrf ? ['token'] : []), ...(access === 'open' ? [] : ['user'])];
}

function isCutShort({ unanswered }: Answer): boolean {
  return unanswered === 'budget' || unanswered === 'timeout';
}

async function answers(client: Client, questions: Question[]): Promise<Answer[]> {
  const states = questions.map((question) => ({ ...question, visit: {} as Visit, answer: {} as Answer }));
  const ask = async (some: typeof states, asks: (answer: Answer) => string[]): Promise<typeof states> => {
    const visits = await client.round(some.map(({ call, answer }) => ({ ...call, asks: asks(answer) })));
    for (const [at, state] of some.entries()) state.visit = visits[at] ?? {};
    return some;
  };

  const unsafe = (await ask(states, () => [])).filter(({ visit }) => lacksCsrfToken(visit));
  for (const state of await ask(unsafe, () => ['token'])) state.answer.csrf = true;
  for (const { answer, visit, call, isExpected } of states) {
    Object.assign(answer, placeOf(visit, call), answerOf(visit, isExpected));
    if (answer.access === 'open' && visit.hadUser) answer.signedInByService = true;
  }

  const refused = states.filter(({ answer }) => answer.access === 'closed' && answer.guard === undefined);
  for (const { answer, visit, isExpected } of await ask(refused, asksFor)) {
    const { access, guard, decidedBy } = visit.signedIn ? answerOf(visit, isExpected) : unknown('error');
    if (access === 'open') answer.anyUser = true;
    if (access !== 'closed' || guard !== undefined) continue;
    Object.assign(answer, { access: 'role', decidedBy }, visit.wanted?.length ? { authorities: visit.wanted } : {});
  }
  return states.map(({ answer }) => answer);
}

function placeOf({ chainFilter }: Visit, { server }: Call): Answer {
  return chainFilter ? { decidedBy: 'rule', chain: server.chains[chainFilter] } : {};
}
