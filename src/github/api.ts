import { context, getOctokit } from '@actions/github';
import { retry } from '@octokit/plugin-retry';
import { throttling } from '@octokit/plugin-throttling';
import { BootgateError, messageOf } from '../model/errors.ts';
import { log } from './log.ts';

export type Api = ReturnType<typeof getOctokit>;
type Permission = 'actions: read' | 'contents: read' | 'pull-requests: read' | 'pull-requests: write';

export const PAGE_SIZE = 100;
const MAX_RATE_LIMIT_WAIT_SECONDS = 300;
const RATE_LIMIT_RETRIES = 3;

export class ApiError extends BootgateError {
  constructor(
    message: string,
    readonly status: number | undefined,
    /** The token lacks a permission. */
    readonly denied: boolean,
  ) {
    super(message);
  }
}

export function connect(token: string): Api {
  const onRateLimit = (seconds: number, _request: unknown, _api: unknown, retries: number): boolean => {
    const worthWaiting = seconds <= MAX_RATE_LIMIT_WAIT_SECONDS && retries < RATE_LIMIT_RETRIES;
    if (worthWaiting) log(`GitHub's rate limit was reached; trying again in ${seconds} s.`);
    return worthWaiting;
  };
  return getOctokit(token, { throttle: { onRateLimit, onSecondaryRateLimit: onRateLimit } }, retry, throttling);
}

/** The parameters of a list request on this repository. */
export function listParameters(): { owner: string; repo: string; per_page: number } {
  return { ...context.repo, per_page: PAGE_SIZE };
}

/** Awaits a request, and turns its failure into a sentence that names the cause and the fix. */
export async function callApi<T>(purpose: string, permission: Permission, request: Promise<T>): Promise<T> {
  try {
    return await request;
  } catch (error) {
    const { status } = error as { status?: number };
    const message = messageOf(error).slice(0, 200);
    const limited = status === 429 || /rate limit/i.test(message);
    const denied = status === 403 && /not accessible/i.test(message);
    let cause = `GitHub answered ${status ?? 'nothing'} (${message}). Re-run the job.`;
    if (limited) cause = "GitHub's rate limit is used up. Re-run the job later.";
    if (status === 401) cause = 'GitHub does not accept the token. Check the `github-token` input.';
    if (denied) cause = `the token lacks \`${permission}\`. Add that to the workflow's \`permissions\`.`;
    throw new ApiError(`Could not ${purpose}: ${cause}`, status, denied);
  }
}

/** Fetches pages only as they are needed, so that a caller can stop early. */
export async function* pagesOf<T>(maxPages: number, fetchPage: (page: number) => Promise<T[]>): AsyncGenerator<T[]> {
  for (let page = 1; page <= maxPages; page++) {
    const items = await fetchPage(page);
    yield items;
    if (items.length < PAGE_SIZE) return;
  }
}
