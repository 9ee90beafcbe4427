import { existsSync } from 'node:fs';
import { dirname, join, relative, resolve, sep } from 'node:path';
import { getExecOutput } from '@actions/exec';
import { context } from '@actions/github';
import { glob } from 'tinyglobby';
import { isInside } from '../measure/paths.ts';
import type { Inputs } from './inputs.ts';

/** Where the repository is on this runner. `actions/checkout` with `path` puts it below the workspace. */
export interface GitCheckout {
  root: string;
  /** Absent when nothing is checked out, or git is not installed. */
  commit?: { sha: string; parents: string[] };
}

async function checkoutAround(directory: string): Promise<GitCheckout | undefined> {
  // In a container job the files belong to another user, and git would refuse to read them.
  const git = async (...args: string[]): Promise<string> =>
    (await getExecOutput('git', ['-c', 'safe.directory=*', ...args], { cwd: directory, silent: true })).stdout;
  try {
    // The way up, and not the root itself, whose symbolic links git would resolve.
    const [sha = '', wayUp = ''] = (await git('rev-parse', 'HEAD', '--show-cdup')).split(/\r?\n/);
    // The commit object itself, since a shallow clone hides the parents from `git log`.
    const [header = ''] = (await git('cat-file', 'commit', sha)).split('\n\n');
    return {
      root: resolve(directory, wayUp),
      commit: { sha, parents: header.match(/(?<=^parent )[\da-f]+$/gm) ?? [] },
    };
  } catch {
    return undefined;
  }
}

/** For a glob, the part before its first wildcard. */
function existingDirectoryOf(path: string): string {
  const parent = dirname(path);
  return parent === path || existsSync(parent) ? parent : existingDirectoryOf(parent);
}

/** Where to ask git, the likeliest place first. */
async function* placesToLook(workspace: string, { launch }: Inputs): AsyncGenerator<string> {
  const { jar } = launch;
  const nearJar = jar ? [existingDirectoryOf(resolve(launch.workingDirectory, jar))] : [];
  yield* new Set([launch.workingDirectory, ...nearJar, workspace]);
  const heads = await glob(['*/.git/HEAD', '*/*/.git/HEAD', '*/*/*/.git/HEAD'], { cwd: workspace, dot: true });
  yield* heads.sort().map((head) => join(workspace, dirname(dirname(head))));
}

/** A job may also hold submodules, other repositories and the base branch. The right one is at the event's commit. */
export async function findCheckout(workspace: string, inputs: Inputs): Promise<GitCheckout> {
  const commitsOfEvent = [context.sha, context.payload.pull_request?.head?.sha];
  let likeliest: GitCheckout | undefined;
  for await (const directory of placesToLook(workspace, inputs)) {
    const checkout = await checkoutAround(directory);
    if (checkout && commitsOfEvent.includes(checkout.commit?.sha)) return checkout;
    if (checkout && isInside(workspace, checkout.root)) likeliest ??= checkout;
  }
  return likeliest ?? { root: workspace };
}

/** The path as GitHub writes it in diffs and annotations. */
export function repositoryPath({ root }: GitCheckout, path: string): string {
  return relative(root, path).replaceAll(sep, '/');
}
