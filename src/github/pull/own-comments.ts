import { z } from 'zod';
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

/** `GET /user` refuses installation tokens, and GraphQL may leave out the suffix that REST gives a bot. */
async function ownLogins({ api }: ActionJob): Promise<string[]> {
  const request = api.graphql<{ viewer: { login: string } }>('query { viewer { login } }');
  const login = (await request.catch(() => undefined))?.viewer.login ?? WORKFLOW_BOT;
  return [login, `${login}[bot]`];
}

/** Oldest first. Anyone can paste the marker, so the author must be the token's owner too. */
export async function ownComments(job: ActionJob, pull: number, key: string): Promise<OwnComment[]> {
  const request = job.api.paginate(job.api.rest.issues.listComments, { ...listParameters(), issue_number: pull });
  const all = await callApi("read the pull request's comments", 'pull-requests: read', request);
  const marked = all.filter(({ body }) => body?.startsWith(markerOf(key)));
  const logins = marked.length > 0 ? await ownLogins(job) : [];
  return marked
    .filter(({ user }) => user && logins.includes(user.login))
    .map(({ id, body = '' }) => ({ id, body, stamp: stampOf(body) }));
}
