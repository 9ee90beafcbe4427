import { setTimeout as sleep } from 'node:timers/promises';
import { z } from 'zod';
import { BootgateError } from '../../model/errors.ts';
import { callApi, listParameters } from '../api.ts';
import type { ActionJob } from '../job.ts';
import { ledgerSchema } from './ledger.ts';

/** What a comment remembers, hidden in its first line. */
const stampSchema = z.object({ head: z.string(), run: z.int(), ledger: ledgerSchema });
export type Stamp = z.infer<typeof stampSchema>;

export interface OwnComment {
  id: number;
  body: string;
  stamp?: Stamp;
}

const WORKFLOW_BOT = 'github-actions[bot]';
const VIEWER_PAUSES_MS = [0, 1000, 4000, 9000];

function markerOf(key: string): string {
  return `<!-- bootgate ${key} `;
}

export function firstLine(key: string, stamp: Stamp): string {
  return `${markerOf(key)}${JSON.stringify(stamp)} -->\n`;
}

function stampOf(body: string): Stamp | undefined {
  try {
    return stampSchema.parse(JSON.parse(/\{.*\}/.exec(body.split('\n')[0] ?? '')?.[0] ?? ''));
  } catch {
    return undefined;
  }
}

/** Nothing when GitHub will not say. `GET /user` refuses installation tokens, so only GraphQL knows every owner. */
async function tokenOwner({ api }: ActionJob): Promise<string | undefined> {
  for (const pause of VIEWER_PAUSES_MS) {
    await sleep(pause);
    // The client would repeat a server error, but not the errors that GraphQL sends with status 200.
    const request = api.graphql<{ viewer: { login: string } }>('query { viewer { login } }', {
      request: { retries: 0 },
    });
    const login = (await request.catch(() => undefined))?.viewer?.login;
    if (login) return login;
  }
  return undefined;
}

/** The names under which this token's comments may stand. GraphQL may leave out the suffix that REST gives a bot. */
async function ownLogins(job: ActionJob, authors: (string | undefined)[]): Promise<string[]> {
  const login = await tokenOwner(job);
  if (login) return [login, `${login}[bot]`];
  // Editing the workflow's comment adds none, whoever owns the token. Any other author may be that owner.
  if (authors.every((author) => author === WORKFLOW_BOT)) return [WORKFLOW_BOT];
  throw new BootgateError(
    'GitHub did not say whose token this is, so the comment could not be told from a copy and was left as it is. Re-run the job.',
  );
}

/** Oldest first. Anyone can paste the marker, so the author must be the token's owner too. */
export async function ownComments(job: ActionJob, pull: number, key: string): Promise<OwnComment[]> {
  const request = job.api.paginate(job.api.rest.issues.listComments, { ...listParameters(), issue_number: pull });
  const all = await callApi("read the pull request's comments", 'pull-requests: read', request);
  const marked = all.filter(({ body }) => body?.startsWith(markerOf(key)));
  const authors = marked.map(({ user }) => user?.login);
  const logins = authors.length > 0 ? await ownLogins(job, authors) : [];
  return marked
    .filter(({ user }) => user && logins.includes(user.login))
    .map(({ id, body = '' }) => ({ id, body, stamp: stampOf(body) }));
}
