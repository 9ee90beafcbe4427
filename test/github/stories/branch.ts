import { readFileSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { expect } from 'vitest';
import { DAY_MS, type Run } from '../../support/fake-github/state.ts';
import { BASELINE, expectExit, type Project, type Stories, subjectsAt, textOf, zipOf } from '../project.ts';
import { edit, jarWith } from '../services.ts';

function historyOf({ hub }: Project, run: Run): string[] {
  const { history } = JSON.parse(textOf(hub.artifactsOf(run, BASELINE)[0]));
  return history.map((point: { commit: string }) => point.commit);
}

export function branchStories({ core, more }: Stories): void {
  core('a merged regression leaves main green, and the history follows it through a new version', async (project) => {
    const { hub, check } = project;
    const commits = [hub.git.tip('main')];
    await check(hub.pushRun());
    commits.push(hub.git.commit('main', edit('tasks')));
    const run = hub.pushRun();
    const step = await check(run, [], { built: { 'build/libs/shop-2.0.0-SNAPSHOT.jar': await jarWith('tasks') } });
    expectExit(step, 0);
    expect(step.summary).toContain('applicationTaskExecutor');
    expect(step.errors).toBe('');
    expect(historyOf(project, run)).toEqual(commits);
  });

  more('a schedule and a manual run refresh the baseline and keep its history, which is bounded', async (project) => {
    const { hub, first, check, seed } = project;
    const old = await seed();
    const history = Array.from({ length: 100 }, (_, index) => ({ commit: `c${index}`, date: '2026-01-01', ms: 1000 }));
    old.content = zipOf(JSON.stringify({ ...JSON.parse(textOf(old)), history }));
    for (const event of ['schedule', 'workflow_dispatch']) {
      hub.skip(80 * DAY_MS);
      const run = hub.pushRun('main', { event });
      expectExit(await check(run), 0);
      expect(historyOf(project, run)).toEqual([...history.slice(1).map(({ commit }) => commit), first]);
    }
    hub.skip(80 * DAY_MS);
    expect((await check(hub.pullRun(hub.openPull()))).outputs.compared).toBe('true');
  });

  more('a failed boot on main keeps the good baseline, and is not held against a pull request', async (project) => {
    const { hub, first, check, seed } = project;
    await seed();
    hub.git.commit('main', { 'src/main/resources/application.properties': 'a cause that no frame shows\n' });
    const push = hub.pushRun();
    expectExit(await check(push, ['broken']), 1);
    expect(hub.artifactsOf(push, BASELINE)).toEqual([]);

    const step = await check(hub.pullRun(hub.openPull()), ['broken']);
    expectExit(step, 0);
    expect(step.outputs['baseline-commit']).toBe(first);
    expect(step.summary).toContain('The base branch fails to start in the same way');
  });

  more('a re-run replaces its own artifacts, and two services cannot share a name', async ({ hub, check, seed }) => {
    hub.rerunClash = 'conflict';
    const run = hub.pushRun();
    const earlier = await seed(run);
    const clash = await check(run);
    expectExit(clash, 2);
    expect(clash.errors).toContain('Give each service its own `name`');

    expectExit(await check(hub.rerun(run, 'failed'), [], { with: { 'retention-days': '3' } }), 0);
    const [replacement, ...others] = hub.artifactsOf(run, BASELINE);
    expect([replacement.id !== earlier.id, others]).toEqual([true, []]);
    hub.skip(4 * DAY_MS);
    expect(hub.isExpired(replacement)).toBe(true);
  });

  more('a server without artifacts says so, and works from a baseline file', async ({ hub, first, check }) => {
    const env = { GITHUB_SERVER_URL: hub.urls.api };
    const pull = hub.openPull(edit('tasks'));
    const without = await check(hub.pullRun(pull), ['tasks'], { env });
    expectExit(without, 0);
    expect(pull.comments[0].body).toMatch(/Not compared[\s\S]*Artifacts are not available[\s\S]*baseline-file/);

    const inputs = { 'baseline-file': 'cache/baseline.json' };
    const push = await check(hub.pushRun(), [], { env, with: inputs });
    const file = join(push.workspace, inputs['baseline-file']);
    expect(JSON.parse(readFileSync(file, 'utf8')).commit).toBe(first);

    hub.git.commit('main', edit('life'));
    const built = { 'target/shop-1.0.jar': await jarWith('tasks', 'life'), [inputs['baseline-file']]: file };
    const step = await check(hub.pullRun(pull), [], { env, built, with: inputs });
    expectExit(step, 1);
    expect(subjectsAt('fail', step)).toEqual(['applicationTaskExecutor']);
    expect(step.warnings).not.toMatch(/artifact/i);
    expect(hub.artifacts).toEqual([]);
  });

  more('a baseline file that is newer than the base is not held against a pull request', async (project) => {
    const { hub, check, seed } = project;
    const run = hub.pullRun(hub.openPull());
    const commit = hub.git.commit('main', edit('tasks'));
    const file = join(hub.directory, 'newer.json');
    writeFileSync(file, JSON.stringify({ ...JSON.parse(textOf(await seed())), commit }));
    const step = await check(run, ['tasks'], { with: { 'baseline-file': file } });
    expectExit(step, 0);
    expect(step.summary).toContain('1 commit ahead of the base');
  });
}
