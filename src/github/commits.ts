import { context } from '@actions/github';
import { callApi, listParameters } from './api.ts';
import type { ProposedChange } from './event.ts';
import type { ActionJob } from './job.ts';

/** The commit that was built, and the commit of the base branch that it adds to. */
export interface CommitRange {
  base: string;
  head: string;
}

export interface ChangedFile {
  filename: string;
  previous_filename?: string;
  patch?: string;
}

export interface ChangedFiles {
  files: ChangedFile[];
  /** False when GitHub cut the list short. */
  complete: boolean;
}

const MAX_COMPARED_FILES = 300;

async function parentsOf({ api }: ActionJob, sha: string): Promise<string[]> {
  const request = api.rest.git.getCommit({ ...context.repo, commit_sha: sha });
  return (await callApi('read the tested commit', 'contents: read', request)).data.parents.map((parent) => parent.sha);
}

interface Comparison {
  ahead_by: number;
  behind_by: number;
  merge_base_commit: { sha: string };
  files?: ChangedFile[];
}

export async function compareCommits({ api }: ActionJob, { base, head }: CommitRange): Promise<Comparison> {
  const request = api.rest.repos.compareCommitsWithBasehead({
    ...context.repo,
    basehead: `${base}...${head}`,
    per_page: 1,
  });
  return (await callApi('compare two commits', 'contents: read', request)).data;
}

/** The payload's `base.sha` can lag; the first parent of the test merge is what the build really holds. */
async function testedRange(job: ActionJob, change: ProposedChange): Promise<CommitRange> {
  if (change.kind === 'queue') return { base: change.baseSha, head: context.sha };
  const local = job.checkout.commit;
  const [base = context.sha] = local?.sha === context.sha ? local.parents : await parentsOf(job, context.sha);
  if (local?.sha !== change.headSha) return { base, head: context.sha };
  // The workflow checked out the pull request's own head, which lacks what was merged after it branched.
  const { merge_base_commit } = await compareCommits(job, { base, head: change.headSha });
  return { base: merge_base_commit.sha, head: change.headSha };
}

export async function changedFilesIn(job: ActionJob, range: CommitRange): Promise<ChangedFiles> {
  const { files = [] } = await compareCommits(job, range);
  return { files, complete: files.length < MAX_COMPARED_FILES };
}

/** What the pull request changes. A comparison is one request; only a very large change needs the paged list. */
async function changedFiles(job: ActionJob, change: ProposedChange, range: CommitRange): Promise<ChangedFile[]> {
  const { files, complete } = await changedFilesIn(job, range);
  if (complete || !change.number) return files;
  const request = job.api.paginate(job.api.rest.pulls.listFiles, { ...listParameters(), pull_number: change.number });
  return callApi("list the pull request's files", 'pull-requests: read', request);
}

/** Each is looked up once, and only if it is needed. */
export interface TestedCommits {
  range(): Promise<CommitRange>;
  files(): Promise<ChangedFile[]>;
}

export function testedBy(job: ActionJob, change: ProposedChange): TestedCommits {
  const range = once(() => testedRange(job, change));
  return { range, files: once(async () => changedFiles(job, change, await range())) };
}

function once<T>(load: () => Promise<T>): () => Promise<T> {
  let loaded: Promise<T> | undefined;
  return () => {
    loaded ??= load();
    return loaded;
  };
}

export function pathsOf(files: readonly ChangedFile[]): string[] {
  return files.flatMap(({ filename, previous_filename }) => [filename, previous_filename ?? []].flat());
}

export function shortSha(sha: string): string {
  return sha.slice(0, 7);
}
