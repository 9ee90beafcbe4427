import { join } from 'node:path';
import { expect, onTestFinished, test } from 'vitest';
import { gradleShop } from '../gradle/project.ts';
import { expectValidWorkflow, projectWith, WORKFLOW } from './project.ts';

test('a Kotlin build of two projects is built by the command that init names, and then needs no other word', async (context) => {
  const { root, bootgate, read, yaml } = await projectWith({});
  const { gradle, stop } = await gradleShop(join(root, 'shop'), context);
  onTestFinished(stop);

  const unbuilt = await bootgate('init');
  const [, task] = /Build with `gradle (\w+)` in shop\./.exec(unbuilt.stdout);
  await gradle(task);
  const built = await bootgate('init', '--force');
  expect(built.exitCode, built.stderr).toBe(0);
  expect(yaml('.bootgate.yml').launch).toEqual({ jar: 'shop/app/build/libs/*.jar', args: ['--server.port=0'] });
  expect(yaml(WORKFLOW).jobs.startup.steps.slice(1, 3)).toMatchObject([
    { with: { 'java-version': 17, cache: 'gradle' } },
    { run: 'gradle bootJar', 'working-directory': 'shop' },
  ]);
  await expectValidWorkflow(read(WORKFLOW), context);

  const measured = await bootgate('measure', '--out', 'base.json', '--runs', '1');
  expect(measured.exitCode, measured.stderr).toBe(0);
  expect(await bootgate('compare', 'base.json')).toMatchObject({ exitCode: 0, stdout: expect.stringMatching(/^PASS/) });
});
