import { mkdtempSync, rmSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { unzipSync } from 'fflate';
import { Repository } from './repository.ts';
import { answerApi } from './rest.ts';
import { Results } from './results.ts';
import { serve } from './server.ts';
import { type Artifact, FORK, type Pull, REPOSITORY, type Run, State } from './state.ts';

/** GitHub for one repository, over HTTP on loopback, and the things that people do on it. */
export class FakeGitHub extends State {
  private servers: { close(): void }[] = [];

  private constructor(readonly directory: string) {
    super(new Repository(join(directory, 'origin.git')));
  }

  static async start(): Promise<FakeGitHub> {
    const hub = new FakeGitHub(mkdtempSync(join(tmpdir(), 'fake-github-')));
    const results = new Results(hub);
    const api = await serve(hub, (request) =>
      request.url.pathname.startsWith('/twirp/') ? results.answerTwirp(request) : answerApi(hub, request),
    );
    const blobs = await serve(hub, (request) => results.answerBlob(request));
    hub.servers = [api, blobs];
    hub.urls = { api: api.url, blobs: blobs.url };
    return hub;
  }

  stop(): void {
    for (const server of this.servers) server.close();
    rmSync(this.directory, { recursive: true, force: true });
  }

  /** Opens a pull request from a new branch with one commit. A branch called `fork/<name>` is in a fork. */
  openPull(files: Record<string, string | null> = {}, { base = 'main', branch = `topic-${this.nextId()}` } = {}): Pull {
    this.git.branch(branch, base);
    this.git.commit(branch, files);
    const headRepository = branch.startsWith('fork/') ? FORK : REPOSITORY;
    const pull = { number: this.pulls.length + 1, base, branch, headRepository, openedAt: this.git.tip(base) };
    this.pulls.push({ ...pull, labels: [], events: [], comments: [] });
    return this.pulls[this.pulls.length - 1];
  }

  label(pull: Pull, name: string, event: 'labeled' | 'unlabeled' = 'labeled'): void {
    this.skip(5000);
    pull.labels = [...pull.labels.filter((label) => label !== name), ...(event === 'labeled' ? [name] : [])];
    pull.events.push({ event, label: { name }, actor: { login: 'maintainer' }, created_at: this.timestamp() });
    this.skip(5000);
  }

  /** A run that is in progress until a step of it ends, or `finish` is called. */
  pushRun(branch = 'main', fields: Partial<Run> = {}): Run {
    const sha = fields.sha ?? this.git.tip(branch);
    const head = { sha, headSha: sha, headBranch: branch, headRepository: REPOSITORY };
    const usual = { id: this.nextId(), attempt: 1, workflowId: 1, event: 'push', payload: {}, ended: {} };
    this.runs.push({ ...usual, ref: `refs/heads/${branch}`, ...head, ...fields });
    return this.runs[this.runs.length - 1];
  }

  pullRun(pull: Pull, event = 'pull_request'): Run {
    const described = this.describePull(pull);
    return this.pushRun(described.head.ref, {
      event,
      ref: `refs/pull/${pull.number}/merge`,
      sha: this.git.merge(pull.base, pull.branch),
      headSha: described.head.sha,
      headRepository: pull.headRepository,
      payload: { number: pull.number, pull_request: described },
    });
  }

  /** `behind` is the queue commit of the entry in front. */
  queueRun(pull: Pull, behind = this.git.tip(pull.base)): Run {
    const branch = `gh-readonly-queue/${pull.base}/pr-${pull.number}-${behind}`;
    const group = { base_sha: behind, base_ref: `refs/heads/${pull.base}`, head_ref: `refs/heads/${branch}` };
    const sha = this.git.merge(behind, pull.branch);
    return this.pushRun(branch, { event: 'merge_group', sha, payload: { merge_group: group } });
  }

  runAfter(finished: Run): Run {
    const payload = { workflow_run: this.describeRun(finished) };
    return this.pushRun('main', { event: 'workflow_run', workflowId: 2, payload });
  }

  finish(run: Run): Run {
    run.ended[run.attempt] = this.timestamp();
    return run;
  }

  /** Re-running all jobs drops the run's artifacts. */
  rerun(run: Run, jobs: 'all' | 'failed'): Run {
    this.skip(5000);
    run.attempt++;
    if (jobs === 'all') this.artifacts = this.artifacts.filter((artifact) => artifact.run !== run);
    return run;
  }

  /** The files of every artifact of a run, as download-artifact 4 to 7 and `gh run download` get them: by unzipping. */
  downloadAll(run: Run): string[] {
    return this.artifactsOf(run).flatMap(({ content }) => Object.keys(unzipSync(content)));
  }

  artifactsOf(run: Run, prefix = ''): Artifact[] {
    return this.artifacts.filter((artifact) => artifact.run === run && artifact.name.startsWith(prefix));
  }
}
