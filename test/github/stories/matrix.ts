import { expect } from 'vitest';
import { artifactName, keyOf } from '../../../src/github/artifacts/names.ts';
import { renderedOnGitHub } from '../../support/fake-github/markdown.ts';
import type { Run } from '../../support/fake-github/state.ts';
import { expectExit, LABEL, type Project, type Stories, textOf, zipOf } from '../project.ts';
import { type Change, edit } from '../services.ts';

function matrix({ hub, act, check, seed }: Project) {
  return {
    seedAll: async (names: string[]) => {
      const run = hub.pushRun();
      for (const name of names) await seed(run, artifactName('baseline', keyOf(name)));
    },
    part: async (run: Run, name: string, changes: Change[] = []) => {
      const step = await check(run, changes, { with: { role: 'part', name } });
      expectExit(step, 0);
      return step;
    },
    merge: (run: Run, services: string[], selected?: string[]) =>
      act(run, {
        checkout: false,
        with: { role: 'merge', services: services.join('\n'), selected: JSON.stringify(selected) ?? '' },
      }),
  };
}

export function matrixStories({ core, more }: Stories): void {
  core('the last job merges into one comment, worst first, and tells missing from not selected', async (project) => {
    const { hub } = project;
    const { seedAll, part, merge } = matrix(project);
    const services = ['apps/cart', 'apps:cart', 'crashed', 'idle'];
    await seedAll(services);
    const pull = hub.openPull(edit('tasks'));
    const run = hub.pullRun(pull);
    await part(run, 'apps/cart');
    expect((await part(run, 'apps:cart', ['tasks'])).outputs.verdict).toBe('fail');
    expect(pull.comments).toEqual([]);

    const merged = await merge(run, services, services.slice(0, 3));
    expectExit(merged, 1);
    expect(merged.errors).toContain('The gate failed for apps:cart. No result arrived for crashed.');
    expect(renderedOnGitHub(pull.comments[0].body).unfolded).toMatch(
      /1 failed, 1 missing, 1 passed[\s\S]*apps:cart[\s\S]*crashed\s+missing[\s\S]*apps\/cart[\s\S]*Not selected: idle/,
    );

    hub.label(pull, LABEL);
    expect((await merge(hub.rerun(run, 'failed'), services, services.slice(0, 3))).errors).toMatch(
      /^No result arrived/,
    );
    expectExit(await merge(hub.rerun(run, 'failed'), services, services.slice(0, 2)), 0);
    expect(pull.comments.map(({ body }) => body)).toEqual([expect.stringContaining('Accepted by label')]);
  });

  more('selecting nothing passes, but a selection that never arrived does not', async (project) => {
    const { merge } = matrix(project);
    const run = () => project.hub.pullRun(project.hub.openPull());
    expectExit(await merge(run(), ['cart'], []), 0);
    expectExit(await merge(run(), ['cart']), 1);
  });

  more('the newest result of a re-run counts, also on a push', async (project) => {
    const { part, merge } = matrix(project);
    const run = project.hub.pushRun();
    await part(run, 'cart', ['broken']);
    expectExit(await merge(run, ['cart']), 1);
    await part(project.hub.rerun(run, 'failed'), 'cart');
    expectExit(await merge(run, ['cart']), 0);
  });

  more('without a last job, each service keeps its own comment', async (project) => {
    const { hub, check } = project;
    const pull = hub.openPull();
    const run = hub.pullRun(pull);
    for (const name of ['cart-api', 'cart']) expectExit(await check(run, [], { with: { name } }), 0);
    expect(pull.comments.map(({ body }) => /Not compared: `(.*?)`/.exec(body)?.[1])).toEqual(['cart-api', 'cart']);
  });

  more('fifty services make one comment in at most 200 REST calls', async (project) => {
    const { hub } = project;
    const { seedAll, part, merge } = matrix(project);
    const services = Array.from({ length: 50 }, (_, index) => `service-${index}`);
    await seedAll(services);
    const pull = hub.openPull(edit('tasks'));
    const run = hub.pullRun(pull);
    // One part passes and one fails. The other 48 would do the same, so they hand over copies.
    const steps = [await part(run, services[0]), await part(run, services[1], ['tasks'])];
    const real = hub.artifactsOf(run, 'bootgate-part-').map((artifact) => JSON.parse(textOf(artifact)));
    for (const [index, name] of services.slice(2).entries()) {
      const { result, ...rest } = real[index < 9 ? 0 : 1];
      hub.store(run, artifactName('part', name), zipOf(JSON.stringify({ ...rest, result: { ...result, name } })));
    }

    const merged = await merge(run, services);
    expectExit(merged, 1);
    expect([...steps, merged].map(({ restCalls }) => restCalls.length)).toEqual([3, 3, 5]);
    expect(pull.comments).toHaveLength(1);
    const { unfolded, code } = renderedOnGitHub(pull.comments[0].body);
    expect(unfolded).toMatch(/^\s*❌ 50 services: 40 failed, 10 passed/);
    expect(code).toEqual(expect.arrayContaining(services));
    // The summary holds what the comment had to leave out.
    expect(merged.summary.length).toBeGreaterThan(65_536);
    expect(unfolded).toContain('shortened to fit');

    hub.label(pull, LABEL);
    expectExit(await merge(hub.rerun(run, 'failed'), services), 0);
  });
}
