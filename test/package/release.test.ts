import { mkdirSync, mkdtempSync, writeFileSync } from 'node:fs';
import { devNull } from 'node:os';
import { join } from 'node:path';
import { execa } from 'execa';
import { expect, test } from 'vitest';
import { ROOT, scratchDirectory } from '../cli/run.ts';

const scratch = scratchDirectory();

/** A project whose `npm run dist` copies its one source, with a local repository as its origin. */
async function startRepository() {
  const origin = mkdtempSync(join(scratch, 'origin-'));
  const cwd = mkdtempSync(join(scratch, 'clone-'));
  const run = execa({ cwd, env: { GIT_CONFIG_GLOBAL: devNull, npm_config_update_notifier: 'false' } });
  await run`git init --quiet --bare ${origin}`;
  await run`git clone --quiet ${origin} .`;
  mkdirSync(join(cwd, 'dist'));
  return {
    async commit(version: string, built = version) {
      const scripts = { dist: 'cp source.js dist/action.js' };
      writeFileSync(join(cwd, 'package.json'), JSON.stringify({ version, scripts }));
      writeFileSync(join(cwd, 'source.js'), version);
      writeFileSync(join(cwd, 'dist/action.js'), built);
      await run`git add .`;
      await run`git -c user.name=test -c user.email=test@example.invalid commit --quiet --allow-empty -m next`;
      return (await run`git rev-parse HEAD`).stdout;
    },
    /** GitHub's rule for a token without the permission for workflows, in its words. */
    refuseMovedTags() {
      const words =
        'refusing to allow a GitHub App to create or update workflow `ci.yml` without `workflows` permission';
      const hook = `#!/bin/sh\ncase $2 in *[!0]*) echo '${words}' >&2; exit 1;; esac\n`;
      writeFileSync(join(origin, 'hooks/update'), hook, { mode: 0o755 });
    },
    release: () => run({ reject: false })`${join(ROOT, '.github/release.sh')}`,
    async tags() {
      const { stdout } = await run`git ls-remote --tags origin`;
      return Object.fromEntries([...stdout.matchAll(/^(\w+)\trefs\/tags\/(.+)$/gm)].map(([, sha, tag]) => [tag, sha]));
    },
  };
}

test('a release tags its version and moves v1, and a refused one changes no tag', async () => {
  const { commit, release, tags } = await startRepository();
  const first = await commit('1.9.0');
  expect((await release()).exitCode).toBe(0);
  const second = await commit('1.10.0');
  expect((await release()).exitCode).toBe(0);

  for (const [version, built, refusal] of [
    ['1.11.0', 'older', 'dist/ is stale'],
    ['1.10.0', undefined, 'v1.10.0 is already released. Raise'],
    ['1.9.1', undefined, 'v1 must not move back'],
    ['1.11.0-rc.1', undefined, 'is no release version'],
  ]) {
    await commit(version, built);
    expect(await release()).toMatchObject({ exitCode: 1, stderr: expect.stringContaining(refusal) });
  }
  expect(await tags()).toEqual({ v1: second, 'v1.9.0': first, 'v1.10.0': second });
});

test('a token that may not move v1 pushes neither tag, and is told which token is needed', async () => {
  const { commit, release, tags, refuseMovedTags } = await startRepository();
  refuseMovedTags();
  const first = await commit('1.0.0');
  expect((await release()).exitCode).toBe(0);
  await commit('1.1.0');
  expect(await release()).toMatchObject({ exitCode: 1, stderr: expect.stringMatching(/Workflows.*RELEASE_TOKEN/) });
  expect(await tags()).toEqual({ v1: first, 'v1.0.0': first });
});
