import { chmodSync, mkdirSync, mkdtempSync, readFileSync, writeFileSync } from 'node:fs';
import { dirname, join } from 'node:path';
import { execa } from 'execa';
import { expect, type TestContext } from 'vitest';
import { parse } from 'yaml';
import { cliIn, scratchDirectory } from '../cli/run.ts';
import { condaTool } from '../support/conda.ts';

export const WORKFLOW = '.github/workflows/startup.yml';
export const APPLICATION = '@SpringBootApplication\nclass App {}\n';

const scratch = scratchDirectory();

export function pom(body = '', ...dependencies: string[]): string {
  const listed = dependencies.map((name) => `<dependency><artifactId>${name}</artifactId></dependency>`);
  return `<project><artifactId>shop</artifactId>${body}<dependencies>${listed.join('')}</dependencies></project>`;
}

/** A git repository with these files. A script is executable. */
export async function projectWith(files: Record<string, string | Buffer>, branch = 'main') {
  const root = mkdtempSync(join(scratch, 'project-'));
  const write = (path: string, content: string | Buffer) => {
    mkdirSync(dirname(join(root, path)), { recursive: true });
    writeFileSync(join(root, path), content);
    if (content.slice(0, 2).toString() === '#!') chmodSync(join(root, path), 0o755);
  };
  for (const [path, content] of Object.entries(files)) write(path, content);
  const git = (...args: string[]) => execa('git', args, { cwd: root });
  await git('init', '--quiet', `--initial-branch=${branch}`);
  const read = (path: string) => readFileSync(join(root, path), 'utf8');
  const yaml = (path: string) => parse(read(path));
  return { root, git, write, read, yaml, bootgate: cliIn(root) };
}

/** The workflow passes as it is, and with its service containers taken out of their comment. */
export async function expectValidWorkflow(workflow: string, context: TestContext): Promise<void> {
  const actionlint = await condaTool('actionlint', context);
  for (const input of new Set([workflow, uncommented(workflow)])) {
    const { exitCode, all } = await execa(actionlint, ['-'], { input, cwd: scratch, reject: false, all: true });
    expect([exitCode, all]).toEqual([0, '']);
  }
}

export function uncommented(workflow: string): string {
  return workflow.replace(/^( *)# (?=services:|env:| )/gm, '$1');
}
