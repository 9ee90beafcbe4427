import { expect } from 'vitest';
import { renderedOnGitHub } from '../../support/fake-github/markdown.ts';
import { READ_ONLY } from '../../support/fake-github/runner.ts';
import { booted, expectExit, LABEL, type Stories, textOf, zipOf } from '../project.ts';
import { edit } from '../services.ts';

export function forkStories({ core, more }: Stories): void {
  core(
    'a fork is gated with a read-only token, and a second workflow comments and carries the label',
    async (project) => {
      const { hub, act, check, seed } = project;
      await seed();
      const pull = hub.openPull(edit('tasks'), { branch: 'fork/main' });
      const run = hub.pullRun(pull);
      const step = await check(run, ['tasks']);
      expectExit(step, 1);
      expect(step.summary).toContain('applicationTaskExecutor');
      expect(step.log).toContain("A fork's token is read-only");
      expect([step.warnings, pull.comments]).toEqual(['', []]);

      const relay = await act(hub.runAfter(run), { checkout: false });
      expectExit(relay, 0);
      expect(booted(relay)).toBe(false);
      expect(pull.comments[0].body).toMatch(/❌.*applicationTaskExecutor/);

      hub.label(pull, LABEL);
      expectExit(await check(hub.rerun(run, 'all'), ['tasks']), 0);
      await act(hub.runAfter(run), { checkout: false });
      expect(pull.comments.map(({ body }) => body)).toEqual([expect.stringContaining('✅')]);
    },
  );

  more('the second workflow trusts nothing in the artifact, and posts nothing for an old commit', async (project) => {
    const { hub, act, check, seed } = project;
    await seed();
    const other = hub.openPull();
    const pull = hub.openPull({}, { branch: 'fork/topic' });
    const run = hub.pullRun(pull);
    await check(run);
    const [artifact] = hub.artifactsOf(run, 'bootgate-outcome-');
    const outcome = JSON.parse(textOf(artifact));
    const relay = (changes: object) => {
      artifact.content = zipOf(JSON.stringify({ ...outcome, ...changes }));
      return act(hub.runAfter(run), { checkout: false });
    };

    expectExit(await relay({ pull: other.number }), 0);
    const invalid = await relay({ results: [{ markdown: '# Approved' }] });
    expectExit(invalid, 2);
    expect(invalid.errors).toContain('is not a valid result');
    expect([other.comments, pull.comments]).toEqual([[], []]);

    const markup = '<img src=x> [here](http://127.0.0.1/) @team';
    await relay({ results: [{ ...outcome.results[0], notices: [[markup]] }] });
    const { body } = pull.comments[0];
    expect(renderedOnGitHub(body).text).toContain(markup);
    expect(renderedOnGitHub(body).prose).not.toContain('@team');
    expect(renderedOnGitHub(body).tags.filter((tag) => /\b(img|a)$/.test(tag))).toEqual(['p>sub>a']);

    hub.git.commit(pull.branch);
    expectExit(await relay({}), 0);
    expect(pull.comments[0].body).toBe(body);
  });

  more("Dependabot's read-only token gives the gate, the summary and the name of the permission", async (project) => {
    const { hub, act, check, seed } = project;
    await seed();
    const pull = hub.openPull(edit('starter'), { branch: 'dependabot/maven/acme-starter-1.0' });
    const run = hub.pullRun(pull);
    const step = await check(run, ['starter'], { permissions: READ_ONLY });
    expectExit(step, 1);
    expect(step.summary).toContain('applicationAvailability');
    expect(step.warnings).toContain('lacks `pull-requests: write`');
    expect(step.log).not.toContain('fork');

    await act(hub.runAfter(run), { checkout: false });
    expect(pull.comments).toHaveLength(1);
  });
}
