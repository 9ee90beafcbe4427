import { createHash } from 'node:crypto';
import type { Repository } from './repository.ts';

export const REPOSITORY = { id: 100, name: 'shop', owner: { login: 'acme' }, default_branch: 'main' };
export const FORK = { id: 200, name: 'shop', owner: { login: 'outsider' }, default_branch: 'main' };
export const WORKFLOW_BOT = 'github-actions[bot]';

export type Permissions = Partial<Record<'contents' | 'actions' | 'pull-requests', 'read' | 'write'>>;

export interface Token {
  login: string;
  permissions: Permissions;
}

export interface Run {
  id: number;
  attempt: number;
  workflowId: number;
  event: string;
  ref: string;
  /** `GITHUB_SHA`. */
  sha: string;
  headSha: string;
  headBranch: string;
  headRepository: typeof REPOSITORY;
  payload: object;
  /** When each attempt that is over ended. */
  ended: Record<number, string>;
  /** While it has not ended. `waiting` is for an environment's approval. */
  status?: 'queued' | 'waiting';
  /** Lists with a filter come from a search index, which may not hold the run yet. */
  unindexed?: boolean;
}

export interface Artifact {
  id: number;
  name: string;
  run: Run;
  job: string;
  content: Buffer;
  contentType: string;
  createdAt: string;
  expiresAt: number;
  /** Replaces what the REST API would say. */
  listedAs?: object;
}

export interface Comment {
  id: number;
  body: string;
  user: { login: string };
}

export interface Pull {
  number: number;
  base: string;
  /** The branch in `Repository`; a fork's is kept there as `fork/<name>`. */
  branch: string;
  headRepository: typeof REPOSITORY;
  /** What payloads call `base.sha`. It stays where the base was when the pull request was opened. */
  openedAt: string;
  labels: string[];
  events: object[];
  comments: Comment[];
}

export interface Reply {
  status: number;
  body?: unknown;
  headers?: Record<string, string>;
  /** The connection breaks halfway through the body. */
  cut?: boolean;
}

export interface Request {
  method: string;
  url: URL;
  headers: Record<string, string | string[] | undefined>;
  body: Buffer;
}

/** Answers matching requests in place of the fake, `times` times. With `afterwards`, the request takes effect too. */
export interface Fault extends Reply {
  on: RegExp;
  times: number;
  afterwards?: boolean;
}

export const DAY_MS = 86_400_000;

export function sha256(content: Buffer): string {
  return `sha256:${createHash('sha256').update(content).digest('hex')}`;
}

export function workflowPath({ workflowId }: Run): string {
  return `.github/workflows/${workflowId}.yml`;
}

export class State {
  readonly runs: Run[] = [];
  artifacts: Artifact[] = [];
  readonly pulls: Pull[] = [];
  readonly tokens = new Map<string, Token>();
  readonly faults: Fault[] = [];
  /** `METHOD path?query` of every request that counts against the REST rate limit. */
  readonly restCalls: string[] = [];
  /** Where a request, a reply or an event departed from GitHub's description of it. */
  readonly violations: string[] = [];
  storageIsFull = false;
  /** What a re-run does with a name that an earlier attempt used. GitHub has been seen to do both. */
  rerunClash: 'side-by-side' | 'conflict' = 'side-by-side';
  /** With `falling`, a newer artifact always has a lower id. */
  artifactIds: 'shuffled' | 'falling' = 'shuffled';
  /** The API, and the blob store on another origin. */
  urls = { api: '', blobs: '' };
  private lastId = 1000;
  private skippedMs = 0;

  constructor(readonly git: Repository) {}

  nextId(): number {
    return ++this.lastId;
  }

  /** Artifact ids are not in time order on GitHub. */
  nextArtifactId(): number {
    const serial = this.nextId();
    return this.artifactIds === 'falling' ? 9_000_000 - serial : 1_000_000 + ((serial * 618_041) % 1_000_003);
  }

  now(): Date {
    return new Date(Date.now() + this.skippedMs);
  }

  /** GitHub's timestamps have whole seconds. */
  timestamp(): string {
    return this.now()
      .toISOString()
      .replace(/\.\d+Z/, 'Z');
  }

  skip(ms: number): void {
    this.skippedMs += ms;
  }

  isExpired({ expiresAt }: Artifact): boolean {
    return expiresAt <= this.now().getTime();
  }

  store(run: Run, name: string, content: Buffer, fields: Partial<Artifact> = {}): Artifact {
    const dates = { createdAt: this.timestamp(), expiresAt: this.now().getTime() + 90 * DAY_MS };
    const usual = { id: this.nextArtifactId(), job: `${run.attempt}-seeded`, contentType: 'application/zip', ...dates };
    const artifact = { ...usual, run, name, content, ...fields };
    this.artifacts.push(artifact);
    return artifact;
  }

  describePull(pull: Pull) {
    return {
      number: pull.number,
      labels: pull.labels.map((name) => ({ name })),
      base: { ref: pull.base, sha: pull.openedAt, repo: REPOSITORY },
      head: { ref: pull.branch.replace(/^fork\//, ''), sha: this.git.tip(pull.branch), repo: pull.headRepository },
    };
  }

  describeRun(run: Run, attempt = run.attempt) {
    const { id, name, owner } = run.headRepository;
    return {
      id: run.id,
      workflow_id: run.workflowId,
      event: run.event,
      path: workflowPath(run),
      status: run.ended[attempt] ? 'completed' : (run.status ?? 'in_progress'),
      updated_at: run.ended[attempt] ?? this.timestamp(),
      head_sha: run.headSha,
      head_branch: run.headBranch,
      head_repository: { id, name, owner },
      pull_requests: [],
    };
  }
}
