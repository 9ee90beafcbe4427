import { expect, vi } from 'vitest';
import { DAY_MS } from '../../support/fake-github/state.ts';
import { BASELINE, booted, expectExit, type Stories } from '../project.ts';

export function baselineStories({ core, more }: Stories): void {
  core('the real base is used, though the payload lags and an old commit was re-run since', async (project) => {
    const { hub, first, check, seed } = project;
    const pull = hub.openPull();
    const base = hub.git.commit('main');
    await seed();
    await seed(hub.pushRun('main', { sha: first }));
    const run = hub.pullRun(pull);
    hub.git.commit('main');
    await seed();

    const step = await check(run);
    expectExit(step, 0);
    expect(step.outputs['baseline-commit']).toBe(base);
    expect(step.summary).not.toContain('behind');
    expect(step.restCalls).toHaveLength(7);
  });

  more(
    'a checkout of the head is compared with its merge base, and no checkout with the first parent',
    async (project) => {
      const { hub, first, check, seed } = project;
      await seed();
      const pull = hub.openPull();
      const tip = hub.git.commit('main');
      await seed();
      const atHead = await check(hub.pullRun(pull), [], { checkout: hub.git.tip(pull.branch) });
      expect(atHead.outputs['baseline-commit']).toBe(first);
      const bare = await check(hub.pullRun(pull), [], { checkout: false });
      expect(bare.outputs['baseline-commit']).toBe(tip);
    },
  );

  more(
    'a base run is waited for, though filtered lists lack it and a schedule stored the last baseline',
    async (project) => {
      const { hub, check, seed, goodBaseline } = project;
      await seed(hub.pushRun('main', { event: 'schedule', workflowId: 5 }));
      const base = hub.git.commit('main');
      const baseRun = hub.pushRun('main', { unindexed: true });
      const running = check(hub.pullRun(hub.openPull()), [], { with: { 'baseline-wait': '60' } });
      await vi.waitFor(() => expect(hub.restCalls.join()).toContain('/actions/runs?'), 120_000);
      hub.store(baseRun, BASELINE, await goodBaseline());
      expect((await running).outputs['baseline-commit']).toBe(base);
    },
  );

  more('with no baseline yet, a deployment is not waited for', async ({ hub, check }) => {
    const wait = { with: { 'baseline-wait': '1' } };
    const deployment = hub.pushRun('main', { workflowId: 9, status: 'waiting' });
    const pull = hub.openPull();
    expect((await check(hub.pullRun(pull), [], wait)).log).not.toContain('waiting up to');

    // This workflow runs on a push too, so it is the one that stores baselines.
    deployment.status = undefined;
    hub.finish(hub.pushRun());
    expect((await check(hub.pullRun(pull), [], wait)).log).not.toContain('waiting up to');
  });

  more('the wait is bounded, and another workflow is not waited for', async ({ hub, first, check, seed }) => {
    await seed();
    hub.git.commit('main');
    hub.pushRun('main', { workflowId: 9 });
    const pull = hub.openPull();
    expect((await check(hub.pullRun(pull))).log).not.toContain('waiting up to');

    hub.pushRun();
    // In a busy repository, only the filtered list reaches back to that run.
    for (let count = 0; count < 100; count++) hub.finish(hub.pushRun('main', { sha: first, workflowId: 9 }));
    const step = await check(hub.pullRun(pull), [], { with: { 'baseline-wait': '1' } });
    expect(step.log).toContain('waiting up to 1 s');
    expect(step.outputs).toMatchObject({ verdict: 'pass', 'baseline-commit': first });
  });

  more(
    'a release branch uses its own baseline, and a stacked pull request that of the branch below',
    async (project) => {
      const { hub, check, seed } = project;
      await seed();
      hub.git.branch('release/1.x', 'main');
      const release = hub.git.commit('release/1.x');
      await seed(hub.pushRun('release/1.x'));
      hub.git.commit('main');
      await seed();

      const lower = hub.openPull({}, { base: 'release/1.x' });
      expect((await check(hub.pullRun(lower))).outputs['baseline-commit']).toBe(release);
      const upper = await check(hub.pullRun(hub.openPull({}, { base: lower.branch })));
      expect(upper.outputs['baseline-commit']).toBe(release);
      expect(upper.summary).toContain('1 commit behind');
    },
  );

  core('an expired baseline reads "Not compared" and passes, unless one is required', async ({ hub, check, seed }) => {
    await seed();
    hub.skip(91 * DAY_MS);
    const pull = hub.openPull();
    const step = await check(hub.pullRun(pull));
    expectExit(step, 0);
    expect(step.outputs.compared).toBe('false');
    expect(pull.comments[0].body).toMatch(/Not compared[\s\S]*has expired[\s\S]*Phases[\s\S]*Slowest beans/);

    const strict = await check(hub.pullRun(pull), [], { with: { 'require-baseline': 'true' } });
    expectExit(strict, 2);
    expect(strict.errors).toMatch(/main has no baseline for shop.*require-baseline/);
  });

  core('a baseline that cannot be fetched fails the step as "could not check"', async ({ hub, check, seed }) => {
    await seed();
    const pull = hub.openPull();
    const step = await check(hub.pullRun(pull), [], { permissions: { contents: 'read', 'pull-requests': 'write' } });
    expectExit(step, 2);
    expect(step.errors).toMatch(/could not check.*lacks `actions: read`/);
    expect(step.outputs.verdict).toBe('error');
    expect(booted(step)).toBe(false);
    expect(pull.comments[0].body).toContain('Could not check `shop`');
  });

  more('a rate limit that lasts too long is named as that, and not as a permission', async ({ hub, check, seed }) => {
    await seed();
    const headers = { 'x-ratelimit-remaining': '0', 'x-ratelimit-reset': String(Math.floor(Date.now() / 1000) + 3000) };
    hub.faults.push({
      on: /actions\/artifacts/,
      status: 403,
      times: 9,
      headers,
      body: { message: 'API rate limit exceeded' },
    });
    const step = await check(hub.pullRun(hub.openPull()));
    expectExit(step, 2);
    expect(step.errors).toMatch(/could not check.*rate limit is used up/);
  });
}
