/** Asks the running service what a request meets. The agent stops each one at the door of its handler. */
import { randomBytes } from 'node:crypto';
import { writeFile } from 'node:fs/promises';
import { dirname } from 'node:path';
import { isDeepStrictEqual } from 'node:util';
import { z } from 'zod';
import { ANY_METHOD, type Http, httpSchema, METHODS, type Route } from '../../model/effects.ts';
import type { Answer } from '../../model/requests.ts';
import { groupBy } from '../../model/stats.ts';
import type { Child } from '../child.ts';
import { cannotWrite, OTHER_TEMPORARY_FOLDER } from '../disk.ts';
import type { ExtraRecord, Recording } from '../recording.ts';
import { steadyAnswers } from './access.ts';
import { Client } from './client.ts';
import { type Asked, clientFacts } from './facts.ts';
import { staticFiles } from './files.ts';
import { callFor, type Server, type Target, targetsSchema } from './targets.ts';
import type { Visit } from './visit.ts';

/** How long the agent gets to guard the doors. */
const GUARDING_MS = 30_000;

/** Makes the mark for one boot. Its file tells the agent that requests will come, and the agent deletes it. */
export async function announceRequests(recording: Recording): Promise<string> {
  const mark = randomBytes(16).toString('hex');
  await writeFile(`${recording.path}.mark`, mark, { mode: 0o600 }).catch((error) => {
    throw cannotWrite(dirname(recording.path), error, OTHER_TEMPORARY_FOLDER);
  });
  return mark;
}

/** The agent's `http` record with the answers in it, or with a gap that says why there are none. */
export async function askService(child: Child, recording: Recording, mark?: string): Promise<Http | undefined> {
  const record = recording.extra.findLast(({ t }) => t === 'http');
  const http = httpSchema.safeParse(record).data;
  if (!http?.routes || http.type === 'none') return http;
  const without = (reason: string): Http => ({ ...http, gaps: [...(http.gaps ?? []), { part: 'access', reason }] });
  if (!mark) return without('requests were turned off');
  if (recording.end?.reason !== 'ready') return without('the service stopped before it could be asked');

  const began = performance.now();
  const doors = (): ExtraRecord | undefined => recording.read().extra.find(({ t }) => t === 'doors');
  await child.until(() => !!doors() || (!!child.exit && child.tree.members().length === 0), GUARDING_MS);
  const targets = targetsSchema.safeParse(record).data;
  const client = new Client(mark, recording, http.type === 'reactive');
  try {
    const servers: Server[] = [];
    for (const server of doors() && !doors()?.fault ? (targets?.servers ?? []) : [])
      if (await client.prove(server)) servers.push(server);
    if (!targets || servers.length === 0) {
      return without(
        'the service did not answer on 127.0.0.1, or did not show that it stops a request before its handler',
      );
    }
    const asked = await askRoutes(
      client,
      http,
      targets.servers,
      targets.routes.map(({ target }) => target),
    );
    const main = servers.find(({ context }) => context === '');
    const names = z
      .array(z.string())
      .catch([])
      .parse(recording.extra.findLast(({ t }) => t === 'settings')?.staticFiles);
    const requests = {
      files: main ? await staticFiles(client, main, names) : [],
      facts: main ? await clientFacts(client, main, asked) : [],
    };
    const byRoute = groupBy(asked, ({ route }) => route);
    // For the benchmark of the overhead; a measurement does not keep it.
    recording.extra.push({ t: 'requests', tookMs: performance.now() - began });
    return { ...http, routes: http.routes.map((route) => withAnswers(route, byRoute.get(route) ?? [])), requests };
  } finally {
    client.close();
  }
}

async function askRoutes(client: Client, http: Http, servers: Server[], targets: Target[]): Promise<Asked[]> {
  const routes = http.routes ?? [];
  const controllers = new Set(routes.flatMap(({ kind, handler }) => (kind === 'controller' ? handler : [])));
  const questions = routes.flatMap((route, at) => {
    const [server, target] = [servers.find(({ context }) => context === route.context), targets[at]];
    // An endpoint, a router function and a URL mapping are served by a handler that the route does not name.
    const isExpected = ({ reached, file }: Visit): boolean =>
      route.kind === 'controller' || route.kind === 'servlet'
        ? reached === route.handler
        : file === undefined && !controllers.has(reached);
    const methods = route.method === ANY_METHOD ? METHODS : [route.method];
    return server && target
      ? methods.map((it) => ({ route, call: callFor(server, route, target, it), isExpected }))
      : [];
  });
  const answers = await steadyAnswers(client, questions);
  const outsideChains = (answer: Answer = {}): Answer =>
    http.security && answer.access === 'open' ? { decidedBy: 'no-chain', ...answer } : answer;
  return questions.map((question, at) => ({ ...question, answer: outsideChains(answers[at]) }));
}

/** A route of any method has the answer to a GET, and those of the other methods that differ from it. */
function withAnswers(route: Route, [first, ...others]: Asked[]): Route {
  const differing = others.filter(({ answer }) => !isDeepStrictEqual(answer, first?.answer));
  const inAccess = differing.filter(({ answer }) => answer.access !== first?.answer.access);
  return {
    ...route,
    ...first?.answer,
    ...(differing.length > 0 && {
      answerByMethod: Object.fromEntries(differing.map((it) => [it.call.method, it.answer])),
    }),
    ...(inAccess.length > 0 && {
      accessByMethod: Object.fromEntries(inAccess.map((it) => [it.call.method, it.answer.access ?? 'unknown'])),
    }),
  };
}
