import { context } from '@actions/github';
import { z } from 'zod';
import { BootgateError } from '../model/errors.ts';

/** Only these run a branch's own code and nothing that an outsider supplied. */
export const BASELINE_EVENTS = ['push', 'schedule', 'workflow_dispatch'];

/** A commit that is to become a baseline. `branch` is absent for a tag. */
export interface Push {
  kind: 'push';
  branch?: string;
}

export interface PullRequest {
  kind: 'pull';
  number: number;
  baseBranch: string;
  headSha: string;
  fromFork: boolean;
}

export interface MergeGroup {
  kind: 'queue';
  number?: number;
  baseBranch: string;
  baseSha: string;
}

/** Another workflow's finished run, whose results are to be posted. */
export interface FinishedRun {
  kind: 'finished-run';
  id: number;
  event: string;
  headSha: string;
  headBranch: string | null;
  headRepository: { id: number; owner: { login: string } } | null;
}

export type ProposedChange = PullRequest | MergeGroup;
export type Trigger = Push | ProposedChange | FinishedRun;

const pullSchema = z.object({
  number: z.number(),
  base: z.object({ ref: z.string(), repo: z.object({ id: z.number() }) }),
  head: z.object({ sha: z.string(), repo: z.object({ id: z.number() }).nullable() }),
});
const groupSchema = z.object({ base_sha: z.string(), base_ref: z.string(), head_ref: z.string() });
const runSchema = z.object({
  id: z.number(),
  event: z.string(),
  head_sha: z.string(),
  head_branch: z.string().nullable(),
  head_repository: z.object({ id: z.number(), owner: z.object({ login: z.string() }) }).nullable(),
});

function payload<T>(schema: z.ZodType<T>): T {
  const parsed = schema.safeParse(context.payload[context.eventName]);
  if (parsed.success) return parsed.data;
  throw new BootgateError(`The ${context.eventName} event lacks its payload. Set GITHUB_EVENT_PATH as a runner does.`);
}

function branchOf(ref: string): string | undefined {
  return /^refs\/heads\/(.+)$/.exec(ref)?.[1];
}

/** `file` is a path in the repository. */
export function isThisWorkflow(file: string): boolean {
  return process.env.GITHUB_WORKFLOW_REF?.includes(`/${file}@`) === true;
}

export function readTrigger(): Trigger {
  if (BASELINE_EVENTS.includes(context.eventName)) return { kind: 'push', branch: branchOf(context.ref) };
  switch (context.eventName) {
    case 'pull_request': {
      const { number, base, head } = payload(pullSchema);
      const fromFork = head.repo?.id !== base.repo.id;
      return { kind: 'pull', number, baseBranch: base.ref, headSha: head.sha, fromFork };
    }
    case 'merge_group': {
      const { base_sha, base_ref, head_ref } = payload(groupSchema);
      const number = Number(/\/pr-(\d+)-[\da-f]+$/.exec(head_ref)?.[1]) || undefined;
      return { kind: 'queue', number, baseBranch: branchOf(base_ref) ?? base_ref, baseSha: base_sha };
    }
    case 'workflow_run': {
      const { id, event, head_sha, head_branch, head_repository } = payload(runSchema);
      const head = { headSha: head_sha, headBranch: head_branch, headRepository: head_repository };
      return { kind: 'finished-run', id, event, ...head };
    }
    case 'pull_request_target':
      throw new BootgateError(
        "Bootgate boots nothing on pull_request_target, where a pull request's code would get your secrets and a " +
          'write token. Use pull_request, and a second workflow on workflow_run to comment on forks.',
      );
    case undefined:
      throw new BootgateError('This is not a GitHub Actions job. Use the `bootgate` command elsewhere.');
    default:
      throw new BootgateError(
        `Bootgate has nothing to do on ${context.eventName}. ` +
          `Use pull_request, merge_group, workflow_run or one of ${BASELINE_EVENTS.join(', ')}.`,
      );
  }
}
