import { execFileSync } from 'node:child_process';
import { mkdirSync } from 'node:fs';
import { devNull } from 'node:os';

const ENV = {
  PATH: process.env.PATH,
  GIT_CONFIG_GLOBAL: devNull,
  GIT_CONFIG_NOSYSTEM: '1',
  GIT_ALLOW_PROTOCOL: 'file',
  GIT_AUTHOR_NAME: 'test',
  GIT_AUTHOR_EMAIL: 'test@example.invalid',
  GIT_COMMITTER_NAME: 'test',
  GIT_COMMITTER_EMAIL: 'test@example.invalid',
};

function git(cwd: string, args: string[], input?: string): string {
  return execFileSync('git', args, { cwd, env: ENV, input, encoding: 'utf8', stdio: 'pipe' }).trim();
}

/** A real git repository, so that ancestry, test merges, diffs and shallow checkouts are git's own. */
export class Repository {
  private readonly tips = new Map<string, string>();
  private commits = 0;

  constructor(private readonly path: string) {
    mkdirSync(path);
    git(path, ['init', '--bare', '--quiet']);
    git(path, ['config', 'uploadpack.allowAnySHA1InWant', 'true']);
  }

  tip(branch: string): string {
    return this.tips.get(branch) ?? branch;
  }

  branch(name: string, from: string): void {
    this.tips.set(name, this.tip(from));
  }

  /** A file whose content is `null` is deleted. */
  commit(branch: string, files: Record<string, string | null> = {}): string {
    const data = (text: string) => `data ${Buffer.byteLength(text)}\n${text}\n`;
    const parent = this.tips.get(branch);
    const number = ++this.commits;
    const stream = [
      `commit refs/kept/${number}\nmark :1\ncommitter test <test@example.invalid> ${1_700_000_000 + number} +0000\n`,
      data(`Commit ${number}`),
      parent ? `from ${parent}\n` : '',
      ...Object.entries(files).map(([path, text]) =>
        text === null ? `D ${path}\n` : `M 644 inline ${path}\n${data(text)}`,
      ),
      'get-mark :1\n',
    ];
    const sha = git(this.path, ['fast-import', '--quiet'], stream.join(''));
    this.tips.set(branch, sha);
    return sha;
  }

  /** The merge commit, on no branch. */
  merge(base: string, head: string): string {
    const [first, second] = [this.tip(base), this.tip(head)];
    const tree = git(this.path, ['merge-tree', '--write-tree', first, second]);
    return git(this.path, ['commit-tree', tree, '-p', first, '-p', second, '-m', 'Merge']);
  }

  has(sha: string): boolean {
    return !git(this.path, ['cat-file', '--batch-check'], `${sha}\n`).endsWith('missing');
  }

  /** Nothing when the commit has no such file. */
  read(sha: string, path: string): string | undefined {
    return this.has(`${sha}:${path}`) ? git(this.path, ['show', `${sha}:${path}`]) : undefined;
  }

  log(range: string) {
    const lines = git(this.path, ['rev-list', '--parents', '--date-order', range]).split('\n').filter(Boolean);
    return lines
      .map((line) => line.split(' '))
      .map(([sha, ...parents]) => ({ sha, parents: parents.map((parent) => ({ sha: parent })) }));
  }

  mergeBase(a: string, b: string): string {
    return git(this.path, ['merge-base', a, b]);
  }

  diff(base: string, head: string) {
    const sections = git(this.path, ['diff', '--no-renames', `${base}...${head}`]).split(/^diff --git a\//m);
    return sections.slice(1).map((section) => ({
      filename: section.slice(0, section.indexOf(' b/')),
      patch: section.slice(section.indexOf('\n@@') + 1),
    }));
  }

  /** One commit deep, as actions/checkout does it. */
  checkOut(sha: string, directory: string): void {
    git(directory, ['init', '--quiet']);
    git(directory, ['fetch', '--quiet', '--depth=1', `file://${this.path}`, sha]);
    git(directory, ['checkout', '--quiet', '--detach', sha]);
  }
}
