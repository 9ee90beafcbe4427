import { expect } from 'vitest';
import { renderedOnGitHub } from '../../support/fake-github/markdown.ts';
import { expectExit, LABEL, type Stories, subjectsAt } from '../project.ts';
import { edit } from '../services.ts';

export function labelStories({ core, more }: Stories): void {
  core('a re-run sees the label, which accepts what was reported and nothing new', async ({ hub, check, seed }) => {
    await seed();
    const pull = hub.openPull(edit('tasks'));
    const run = hub.pullRun(pull);
    expectExit(await check(run, ['tasks']), 1);

    hub.label(pull, LABEL);
    const accepted = await check(hub.rerun(run, 'all'), ['tasks']);
    expectExit(accepted, 0);
    expect(accepted.restCalls.length).toBeLessThanOrEqual(10);
    expect(renderedOnGitHub(pull.comments[0].body).unfolded).toMatch(
      /applicationTaskExecutor[\s\S]*Accepted by label.*@maintainer/,
    );

    hub.git.commit(pull.branch, edit('life'));
    const later = await check(hub.pullRun(pull), ['tasks', 'life']);
    expectExit(later, 1);
    expect(subjectsAt('fail', later)).toEqual(['lifecycleProcessor']);
    expect(later.summary).toContain('accepts only what was reported before it was added');
  });

  more(
    'a label that came first accepts nothing until it is added again, and the merge queue honours it',
    async (project) => {
      const { hub, check, seed } = project;
      await seed();
      const pull = hub.openPull(edit('tasks'));
      hub.label(pull, LABEL);
      expectExit(await check(hub.pullRun(pull), ['tasks']), 1);
      expectExit(await check(hub.queueRun(pull), ['tasks']), 1);

      hub.label(pull, LABEL, 'unlabeled');
      hub.label(pull, LABEL);
      expectExit(await check(hub.queueRun(pull), ['tasks']), 0);
      hub.label(pull, LABEL, 'unlabeled');
      expectExit(await check(hub.queueRun(pull), ['tasks']), 1);
    },
  );

  more('a failed boot still fails', async ({ hub, check, seed }) => {
    await seed();
    const pull = hub.openPull(edit('broken'));
    const run = hub.pullRun(pull);
    await check(run, ['broken']);
    hub.label(pull, LABEL);
    expectExit(await check(hub.rerun(run, 'all'), ['broken']), 1);
  });

  more('it works with comments turned off, through a re-run and a later push', async ({ hub, check, seed }) => {
    await seed();
    const silent = { with: { comment: 'never' } };
    const pull = hub.openPull(edit('tasks'));
    const run = hub.pullRun(pull);
    expectExit(await check(run, ['tasks'], silent), 1);
    hub.label(pull, LABEL);
    expectExit(await check(hub.rerun(run, 'all'), ['tasks'], silent), 0);

    hub.git.commit(pull.branch, edit('life'));
    expect(subjectsAt('fail', await check(hub.pullRun(pull), ['tasks', 'life'], silent))).toEqual([
      'lifecycleProcessor',
    ]);
    expect(pull.comments).toEqual([]);
  });
}
