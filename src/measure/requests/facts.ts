/** Asks a few routes what clients rely on. They stand for the others. */
import { createHash } from 'node:crypto';
import { type Route, routeLabel } from '../../model/effects.ts';
import type { Answer, ClientFact } from '../../model/requests.ts';
import { asksFor, type Question } from './access.ts';
import type { Client } from './client.ts';
import { type Call, type Server, urlOf } from './targets.ts';
import { answerOf, type Visit } from './visit.ts';

export interface Asked extends Question {
  route: Route;
  answer: Answer;
}

interface Inquiry extends Omit<ClientFact, 'answer'> {
  call: Call;
  /** Nothing when the visit does not tell. */
  read: (visit: Visit) => string | undefined;
}

const MOST_PAGES = 12;
const MOST_BODIES = 40;
/** The top-level domain is reserved, so no service lists this origin by name. */
const FOREIGN_ORIGIN = 'https://bootgate.invalid';
const SECURITY_HEADER =
  /^(content-security-policy|strict-transport-security|x-frame-options|x-content-type-options|referrer-policy|permissions-policy|cross-origin-\w+-policy)$/;

export async function clientFacts(client: Client, server: Server, all: Asked[]): Promise<ClientFact[]> {
  const reachable = all.filter(
    ({ route, answer }) =>
      route.kind === 'controller' &&
      !route.handler?.startsWith('org.springframework.boot.') &&
      (answer.access === 'open' || answer.anyUser),
  );
  const gets = reachable.filter(({ call, route }) => call.method === 'GET' && !/[/*]$|\{\*/.test(route.path));
  // By a checksum, so that two builds choose the same routes as far as they have the same.
  const rank = ({ route }: Asked): string => createHash('sha256').update(route.path).digest('hex');
  const chosen = new Set(
    gets
      .map((page) => [rank(page), page] as const)
      .sort(([a], [b]) => a.localeCompare(b))
      .slice(0, MOST_PAGES)
      .map(([, page]) => page),
  );
  const inquiries: Inquiry[] = [
    ...gets.filter((page) => chosen.has(page)).flatMap(aboutPage),
    ...reachable
      .filter(({ call }) => call.body !== undefined)
      .slice(0, MOST_BODIES)
      .map(aboutBadBody),
    ...reachable
      .slice(0, 1)
      .map((asked): Inquiry => ({ about: 'content-type', call: again(asked, 'type'), read: typeOf })),
    {
      about: 'unknown-path',
      call: { server, method: 'GET', url: urlOf(server, '/bootgate/unknown/path'), asks: ['user', 'missing'] },
      read: ({ exceptionHandler, guard }) => (guard ? undefined : exceptionHandler),
    },
  ];
  const ask = async (): Promise<(string | undefined)[]> =>
    (await client.round(inquiries.map(({ call }) => call))).map((visit, at) => inquiries[at]?.read(visit));
  const [first, second] = [await ask(), await ask()];
  return inquiries.flatMap(({ about, route }, at) => {
    const answer = first[at];
    return answer !== undefined && answer === second[at] ? { about, route, answer } : [];
  });
}

function again({ call, answer }: Asked, ...asks: string[]): Call {
  return { ...call, asks: [...asksFor(answer), ...asks] };
}

function aboutPage(asked: Asked): Inquiry[] {
  const [call, route] = [again(asked), routeLabel(asked.route)];
  const isServed = (visit: Visit): boolean => answerOf(visit, asked.isExpected).access === 'open';
  const headers = (visit: Visit): string | undefined =>
    isServed(visit)
      ? visit.headerNames
          ?.filter((name) => SECURITY_HEADER.test(name))
          .sort()
          .join(' ')
      : undefined;
  const slash = (visit: Visit): string | undefined => {
    if (isServed(visit)) return 'served';
    if (visit.status === 301 || visit.status === 308) return 'redirected';
    const { decidedBy, unanswered } = answerOf(visit, asked.isExpected);
    return decidedBy?.endsWith('rule') || (unanswered === 'elsewhere' && !visit.guard) ? 'refused' : undefined;
  };
  const origin = (visit: Visit): string | undefined => {
    if (!isServed(visit)) return visit.status === 403 && isCorsCheck(visit) ? 'refused' : undefined;
    if (!visit.headerNames?.includes('access-control-allow-origin')) return 'refused';
    return visit.headerNames.includes('access-control-allow-credentials') ? 'allowed with credentials' : 'allowed';
  };
  return [
    { about: 'headers', route, call, read: headers },
    { about: 'trailing-slash', route, call: { ...call, url: call.url.replace(/(?=\?)|$/, '/') }, read: slash },
    { about: 'origin', route, call: { ...call, headers: { ...call.headers, origin: FOREIGN_ORIGIN } }, read: origin },
  ];
}

/** WebFlux refuses an origin inside its handler mapping, after every filter. */
function isCorsCheck({ guard }: Visit): boolean {
  return guard === undefined || /cors/i.test(guard);
}

function aboutBadBody(asked: Asked): Inquiry {
  const route = routeLabel({ ...asked.route, method: asked.call.method });
  return { about: 'bad-body', route, call: again(asked, 'body'), read: (visit) => visit.exceptionHandler };
}

/** As Spring chooses: the first type on offer that the client accepts, or is taken to accept. */
function typeOf({ accepted = ['*/*'], offered = [] }: Visit): string | undefined {
  const bare = (types: string[]): string[] => types.map((type) => type.replace(/;.*/, ''));
  const concrete = bare(offered).filter((type) => !type.includes('*') && type.includes('/'));
  return bare(accepted).flatMap((wanted) => concrete.filter((type) => type.startsWith(wanted.replace(/\*.*/, ''))))[0];
}
