import { expect } from 'vitest';
import { WORKFLOW_BOT } from '../../support/fake-github/state.ts';
import { expectExit, type Stories } from '../project.ts';
import { CALM_POLICY, edit } from '../services.ts';

export function commentStories({ core, more }: Stories): void {
  core('it is found by marker and author in a long thread, and an older run leaves it alone', async (project) => {
    const { hub, check, seed } = project;
    await seed();
    const pull = hub.openPull(edit('tasks'));
    const older = hub.pullRun(pull);
    await check(older, ['tasks']);
    const [own] = pull.comments;
    const chatter = Array.from({ length: 110 }, () => ({
      id: hub.nextId(),
      body: own.body,
      user: { login: 'copier' },
    }));
    const quote = { id: hub.nextId(), body: `> ${own.body}`, user: { login: WORKFLOW_BOT } };
    pull.comments = [...chatter, quote, own, { ...own, id: hub.nextId() }];
    const others = structuredClone([...chatter, quote]);

    hub.git.commit(pull.branch);
    await check(hub.pullRun(pull));
    expect(own.body).toContain('✅');
    expectExit(await check(hub.rerun(older, 'all'), ['tasks']), 1);
    expect(pull.comments).toEqual([...others, { ...own, body: expect.stringContaining('✅') }]);
  });

  more("an older run of the same commit leaves it alone too, under a person's token", async (project) => {
    const { hub, check, seed } = project;
    await seed();
    const pull = hub.openPull();
    const [older, newer] = [hub.pullRun(pull), hub.pullRun(pull)];
    await check(newer, [], { login: 'release-robot' });
    await check(older, ['tasks'], { login: 'release-robot' });
    expect(pull.comments.map(({ body }) => body)).toEqual([expect.stringContaining('✅')]);
  });

  more('with `findings` it appears only when there is something to say, and still turns green', async (project) => {
    const { hub, check, seed } = project;
    await seed();
    const pull = hub.openPull();
    const marks = [];
    for (const changes of [[], ['tasks'], []] as const) {
      hub.git.commit(pull.branch);
      await check(hub.pullRun(pull), [...changes], { with: { comment: 'findings' } });
      marks.push(pull.comments.map(({ body }) => /### (\S+)/.exec(body)?.[1]));
    }
    expect(marks).toEqual([[], ['❌'], ['✅']]);
  });

  more('a pull request that edits the policy is told so, even when the edit hides its finding', async (project) => {
    const { hub, check, seed } = project;
    await seed();
    const pull = hub.openPull({ '.bootgate.yml': `${CALM_POLICY}ignore: ['*']\n` });
    expectExit(await check(hub.pullRun(pull), ['tasks'], { with: { comment: 'findings' } }), 0);
    expect(pull.comments[0].body).toContain('edits the Bootgate policy');
  });

  more('server errors and rate limits are retried, without a second comment', async ({ hub, check, seed }) => {
    await seed();
    const secondary = {
      headers: { 'retry-after': '1' },
      body: { message: 'You have exceeded a secondary rate limit' },
    };
    const reset = { 'x-ratelimit-remaining': '0', 'x-ratelimit-reset': '0' };
    hub.faults.push(
      { on: /^GET .*actions\/artifacts\?/, status: 503, times: 1 },
      { on: /^GET \/store\/download/, status: 500, times: 1 },
      { on: /^GET .*\/pulls\//, status: 403, times: 1, ...secondary },
      { on: /^GET .*\/comments/, status: 429, times: 1, headers: reset },
      { on: /^POST .*\/comments/, status: 502, times: 1, afterwards: true },
    );
    const pull = hub.openPull();
    const step = await check(hub.pullRun(pull));
    expectExit(step, 0);
    expect(hub.faults.filter(({ times }) => times > 0)).toEqual([]);
    expect([step.warnings, step.outputs.compared, pull.comments.length]).toEqual(['', 'true', 1]);
  });

  more("no second comment is posted while GitHub will not name the token's owner", async ({ hub, check, seed }) => {
    await seed();
    const pull = hub.openPull();
    const robot = { login: 'release-robot' };
    const marks = () => pull.comments.map(({ body }) => /### (\S+)/.exec(body)?.[1]);
    const unanswered = { on: /^POST \/graphql/, status: 200, body: { data: null, errors: [{ message: 'Timed out' }] } };
    await check(hub.pullRun(pull), [], robot);

    hub.faults.push({ ...unanswered, times: 1 }, { on: unanswered.on, status: 502, times: 1 });
    await check(hub.pullRun(pull), ['tasks'], robot);
    expect(marks()).toEqual(['❌']);

    hub.faults.push({ ...unanswered, times: 100 });
    const step = await check(hub.pullRun(pull), [], robot);
    expectExit(step, 0);
    expect([marks(), step.warnings]).toEqual([['❌'], expect.stringContaining('whose token this is')]);

    pull.comments[0].user = { login: WORKFLOW_BOT };
    await check(hub.pullRun(pull));
    expect(marks()).toEqual(['✅']);
  });

  core('a comment that fails does not change the verdict, and the missing permission is named', async (project) => {
    const { hub, check, seed } = project;
    await seed();
    const step = await check(hub.pullRun(hub.openPull()), [], { permissions: { contents: 'read', actions: 'read' } });
    expectExit(step, 0);
    expect(step.warnings).toContain('`pull-requests: write`');
    expect(step.summary).toContain('✅');
  });
}
