import { expect } from 'vitest';
import { expectExit, type Stories, subjectsAt } from '../project.ts';
import { edit } from '../services.ts';

export function olderBaselineStories({ core, more }: Stories): void {
  core("only the pull request's own finding fails, and the other names the range", async (project) => {
    const { hub, first, check, seed } = project;
    await seed();
    hub.git.commit('main', edit('tasks'));
    const base = hub.git.commit('main');
    const pull = hub.openPull(edit('life'));

    const step = await check(hub.pullRun(pull), ['tasks', 'life']);
    expectExit(step, 1);
    expect(subjectsAt('fail', step)).toEqual(['lifecycleProcessor']);
    expect(subjectsAt('warn', step)).toEqual(['applicationTaskExecutor']);
    expect(pull.comments[0].body).toContain('2 commits behind');
    expect(pull.comments[0].body).toContain(`from the commits \`${first.slice(0, 7)}..${base.slice(0, 7)}\``);
  });

  more('the nearest ancestor is found beyond a page of commits, and what others merged passes', async (project) => {
    const { hub, first, check, seed } = project;
    const nearest = hub.git.commit('main');
    await seed();
    await seed(hub.pushRun('main', { sha: first }));
    hub.git.commit('main', edit('starter'));
    for (let count = 0; count < 104; count++) hub.git.commit('main');

    const step = await check(hub.pullRun(hub.openPull({ 'other/pom.xml': 'a comment\n' })), ['starter']);
    expectExit(step, 0);
    expect(step.outputs['baseline-commit']).toBe(nearest);
    expect(step.summary).toContain('105 commits behind');
    expect(subjectsAt('warn', step)).toEqual(['applicationAvailability']);
  });

  more('a dependency that the pull request added fails it, however many files it changes', async (project) => {
    const { hub, check, seed } = project;
    await seed();
    hub.git.commit('main', edit('tasks'));
    const pages = Object.fromEntries(Array.from({ length: 310 }, (_, index) => [`docs/${index}.md`, 'text\n']));
    const step = await check(hub.pullRun(hub.openPull({ ...pages, ...edit('starter') })), ['tasks', 'starter']);
    expectExit(step, 1);
    expect(subjectsAt('fail', step)).toEqual(['applicationAvailability']);
  });

  more('a service that does not start fails, even when that traces to no file', async ({ hub, check, seed }) => {
    await seed();
    hub.git.commit('main');
    expectExit(await check(hub.pullRun(hub.openPull()), ['broken']), 1);
  });

  more('an entry of the merge queue is not blamed for the entry in front', async ({ hub, check, seed }) => {
    await seed();
    const inFront = hub.queueRun(hub.openPull(edit('tasks')));
    const pull = hub.openPull(edit('life'));
    const step = await check(hub.queueRun(pull, inFront.sha), ['tasks', 'life']);
    expectExit(step, 1);
    expect(subjectsAt('fail', step)).toEqual(['lifecycleProcessor']);
    expect(pull.comments).toEqual([]);
  });
}
