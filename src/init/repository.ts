/** Asks git where the workflow goes, and which branch stores the baseline. */
import { execFile } from 'node:child_process';
import { resolve } from 'node:path';
import { promisify } from 'node:util';

export interface Repository {
  root: string;
  branch: string;
  /** How the branch was found, to follow its name. */
  why: string;
}

const USUAL_BRANCHES = ['main', 'master', 'trunk', 'develop'];

export async function findRepository(directory: string): Promise<Repository> {
  const git = (...args: string[]): Promise<string | undefined> =>
    promisify(execFile)('git', args, { cwd: directory }).then(
      ({ stdout }) => stdout.trim(),
      () => undefined,
    );
  const wayUp = await git('rev-parse', '--show-cdup');
  if (wayUp === undefined)
    return { root: directory, branch: 'main', why: 'a guess, since git finds no repository here' };
  const root = resolve(directory, wayUp);

  const remotes = (await git('remote'))?.split('\n').filter(Boolean) ?? [];
  const remote = remotes.includes('origin') ? 'origin' : remotes[0];
  const head = remote && (await git('symbolic-ref', `refs/remotes/${remote}/HEAD`));
  if (head)
    return { root, branch: head.slice(`refs/remotes/${remote}/`.length), why: `the default branch of ${remote}` };

  const refs = (await git('for-each-ref', '--format=%(refname)', 'refs/heads', 'refs/remotes'))?.split('\n') ?? [];
  const names = refs.map((ref) => ref.replace(/^refs\/(heads|remotes\/[^/]+)\//, ''));
  const usual = USUAL_BRANCHES.find((name) => names.includes(name));
  const branch = usual ?? (await git('symbolic-ref', '--short', 'HEAD')) ?? 'main';
  return { root, branch, why: 'a guess from the branches here, since no remote names its default' };
}
