import { fileURLToPath } from 'node:url';
import { execa } from 'execa';
import { expect, test } from 'vitest';
import { condaTool } from '../../support/conda.ts';
import { renderedOnGitHub } from '../../support/fake-github/markdown.ts';
import { NODE_24, requireTool } from '../../support/tools.ts';
import { BASELINE } from '../project.ts';
import { jarWith } from '../services.ts';

test('under act a push stores the baseline, a bad pull request gets a red comment, and its fix a green one', async (context) => {
  const story = fileURLToPath(new URL('story.ts', import.meta.url));
  const given = [await condaTool('act', context), NODE_24, await jarWith(), await jarWith('tasks')];
  const onLoopback = ['--map-root-user', '--net', 'sh', '-c', 'ip link set lo up && exec "$@"', 'sh'];
  const command = [process.execPath, '--import', 'tsx', story, ...given];
  const { stdout } = await execa(requireTool('unshare', context), [...onLoopback, ...command]);
  const { push, bad, fixed, violations } = JSON.parse(stdout);

  expect(push.exitCode, push.log).toBe(0);
  expect(push.artifacts).toContainEqual(expect.stringContaining(BASELINE));

  expect(bad.exitCode, bad.log).toBe(1);
  expect(bad.log).toContain('verdict=fail compared=true');
  expect(bad.comments).toHaveLength(1);
  expect(renderedOnGitHub(bad.comments[0].body).unfolded).toMatch(/^\s*❌ shop.*applicationTaskExecutor was replaced/);

  expect(fixed.exitCode, fixed.log).toBe(0);
  expect(fixed.comments.map(({ id }) => id)).toEqual([bad.comments[0].id]);
  expect(renderedOnGitHub(fixed.comments[0].body).unfolded).toMatch(/^\s*✅ shop/);
  expect(violations).toEqual([]);
});
