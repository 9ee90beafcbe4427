import { expect } from 'vitest';
import { renderedOnGitHub } from '../../support/fake-github/markdown.ts';
import { BASELINE, booted, expectExit, type Stories, textOf } from '../project.ts';
import { CALM_POLICY, edit } from '../services.ts';

const NO_RUNS = { with: { runs: '' } };
/** Leaves room for no more boots than a baseline must have. */
const FEW_BOOTS = { '.bootgate.yml': `${CALM_POLICY}  boot-budget: 1ms\n` };

export function unchangedStories({ core, more }: Stories): void {
  core('a change to the docs passes without a boot and says why, and the policy still holds', async (project) => {
    const { hub, check, seed } = project;
    await seed();
    const pull = hub.openPull({ 'README.md': 'text\n' });
    const step = await check(hub.pullRun(pull));
    expectExit(step, 0);
    expect([booted(step), step.outputs.compared]).toEqual([false, 'true']);
    expect(renderedOnGitHub(pull.comments[0].body).unfolded).toMatch(/✅[\s\S]*not booted/);

    hub.git.commit(pull.branch, { '.bootgate.yml': 'expect:\n  - bean: absent\n    class: demo.Absent\n' });
    const strict = await check(hub.pullRun(pull));
    expectExit(strict, 1);
    expect(booted(strict)).toBe(false);
  });

  core('a push carries the baseline forward, with its history', async ({ hub, first, check, seed }) => {
    const before = JSON.parse(textOf(await seed()));
    const commit = hub.git.commit('main', { 'README.md': 'text\n' });
    const run = hub.pushRun();
    const step = await check(run, [], NO_RUNS);
    expectExit(step, 0);
    expect(booted(step)).toBe(false);
    expect(step.summary).toMatch(/Stored as a baseline[\s\S]*not booted/);
    const after = JSON.parse(textOf(hub.artifactsOf(run, BASELINE)[0]));
    expect(after).toMatchObject({ commit, boots: before.boots, wiring: before.wiring });
    expect(after.history).toMatchObject([first, commit].map((each) => ({ commit: each, ms: before.history[0].ms })));

    const next = await check(hub.pullRun(hub.openPull()));
    expect([booted(next), next.outputs['baseline-commit']]).toEqual([false, commit]);
  });

  more('an explicit `runs`, a manual run and a push that changes the build all boot', async ({ hub, check, seed }) => {
    await seed();
    expect(booted(await check(hub.pullRun(hub.openPull()), [], { with: { runs: '1' } }))).toBe(true);
    hub.git.commit('main', FEW_BOOTS);
    expect(booted(await check(hub.pushRun('main', { event: 'workflow_dispatch' }), [], NO_RUNS))).toBe(true);
    hub.git.commit('main', edit('tasks'));
    const changed = await check(hub.pushRun(), ['tasks'], NO_RUNS);
    expect(booted(changed)).toBe(true);
    expect(changed.summary).toContain('applicationTaskExecutor');
  });
}
