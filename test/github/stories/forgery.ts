import { existsSync } from 'node:fs';
import { join } from 'node:path';
import { expect } from 'vitest';
import { type Artifact, FORK } from '../../support/fake-github/state.ts';
import { BASELINE, booted, expectExit, type Stories, textOf, zipOf } from '../project.ts';

export function forgeryStories({ core, more }: Stories): void {
  core('artifacts of forks, pull requests and tags are passed over, however many there are', async (project) => {
    const { hub, first, check, seed } = project;
    await seed();
    const base = hub.git.commit('main');
    hub.git.branch('tagged', 'main');
    await seed(hub.pushRun('main', { ref: 'refs/tags/main', sha: hub.git.commit('tagged') }));
    for (const event of ['pull_request', 'workflow_run', 'issue_comment']) await seed(hub.pushRun('main', { event }));
    await seed(hub.pushRun(), BASELINE, { listedAs: { workflow_run: null } });
    for (let count = 0; count < 120; count++) await seed(hub.pushRun('main', { headRepository: FORK }));

    const step = await check(hub.pullRun(hub.openPull()));
    expect(hub.git.tip('main')).toBe(base);
    expect(step.outputs['baseline-commit']).toBe(first);
    expect(step.restCalls.filter((call) => call.includes('/zip'))).toHaveLength(1);
  });

  more('a step of a merged branch is no baseline, since its workflow was never on the base', async (project) => {
    const { hub, first, check, seed } = project;
    await seed();
    const { branch } = hub.openPull();
    await seed(hub.pushRun(branch));
    hub.git.branch('main', hub.git.merge('main', branch));
    expect((await check(hub.pullRun(hub.openPull()))).outputs['baseline-commit']).toBe(first);
  });

  more('a tag stores no baseline', async ({ hub, check }) => {
    const run = hub.pushRun('main', { ref: 'refs/tags/main' });
    const step = await check(run);
    expectExit(step, 0);
    expect(step.summary).toContain('A tag is never a baseline');
    expect(hub.artifactsOf(run, BASELINE)).toEqual([]);
  });

  core('size, digest and schema are checked before anything boots', async ({ hub, check, seed }) => {
    const good = await seed();
    const stored = JSON.parse(textOf(good));
    const damages: [Partial<Artifact>, string, number][] = [
      [{ listedAs: { size_in_bytes: 2 ** 30 } }, 'larger than the limit', 0],
      [{ content: zipOf(' '.repeat(65 << 20)) }, 'larger than the limit', 1],
      [{ listedAs: { digest: `sha256:${'0'.repeat(64)}` } }, 'does not match its digest', 3],
      [{ content: Buffer.from('no zip') }, 'not a valid zip file', 1],
      [{ content: zipOf(JSON.stringify({ ...stored, environment: 7 })) }, 'environment is missing or invalid', 1],
    ];
    const pull = hub.openPull();
    for (const [damage, message, downloads] of damages) {
      hub.artifacts = [{ ...good, ...damage }];
      const step = await check(hub.pullRun(pull), [], { with: { comment: 'never', runs: '1' } });
      expectExit(step, 2);
      expect(step.errors).toMatch(new RegExp(`could not check: The artifact ${BASELINE} .*${message}`));
      expect(step.restCalls.filter((call) => call.includes('/zip'))).toHaveLength(downloads);
      expect(booted(step)).toBe(false);
    }
  });

  core('nothing runs on pull_request_target', async ({ hub, check }) => {
    const run = hub.pullRun(hub.openPull(), 'pull_request_target');
    const step = await check(run, [], { with: { 'before-boot': 'touch ran' } });
    expectExit(step, 2);
    expect(step.errors).toMatch(/boots nothing on pull_request_target.*workflow_run/);
    expect([booted(step), step.restCalls, existsSync(join(step.workspace, 'ran'))]).toEqual([false, [], false]);
  });
}
