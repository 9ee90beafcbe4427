import { readFile } from 'node:fs/promises';
import { expect } from 'vitest';
import { expectExit, type Stories, subjectsAt, zipOf } from '../project.ts';
import { edit, jarWith, WARMUP_LINE } from '../services.ts';

/** Far above noise, and far below the slow bean's 3 s. The budget allows the one confirming boot. */
const POLICY = { '.bootgate.yml': 'limits:\n  warn: 2s\n  fail: 2s\n  first-boot: 10m\n  boot-budget: 1s\n' };
const SAME_RUNNER = { with: { 'same-runner-check': 'true' } };

export function pairedStories({ core, more }: Stories): void {
  more("the base's jar is downloaded only to confirm a slowdown", async ({ hub, first, check }) => {
    const push = hub.pushRun();
    await check(push, [], SAME_RUNNER);
    const [jar] = hub.artifactsOf(push, 'bootgate-jar-shop');
    const downloads = () => hub.restCalls.filter((call) => call.includes(`/${jar.id}/zip`));
    expectExit(await check(hub.pullRun(hub.openPull(edit('tasks'))), ['tasks'], SAME_RUNNER), 1);
    expect(downloads()).toEqual([]);

    const slow = await check(hub.pullRun(hub.openPull({ ...edit('slow'), ...POLICY })), ['slow'], SAME_RUNNER);
    expectExit(slow, 1);
    expect(downloads()).toHaveLength(1);
    expect(slow.result.headline.paired).toBe(true);
    expect(slow.outputs['baseline-commit']).toBe(first);
    expect(slow.restCalls.length).toBeLessThanOrEqual(10);
  });

  more("a slowdown that the base's jar shares on this runner passes", async ({ hub, check, seed }) => {
    const { run } = await seed();
    hub.store(run, 'bootgate-jar-shop', zipOf(await readFile(await jarWith('slow'))));
    const step = await check(hub.pullRun(hub.openPull(POLICY)), ['slow'], SAME_RUNNER);
    expectExit(step, 0);
    expect(step.result.headline.paired).toBe(true);
  });

  more("a base's jar that does not start leaves the verdict, and the slow line is annotated", async (project) => {
    const { hub, check, seed } = project;
    const { run } = await seed();
    hub.store(run, 'bootgate-jar-shop', zipOf(await readFile(await jarWith('broken'))));
    const pull = hub.openPull({ ...edit('slow'), ...POLICY });
    const step = await check(hub.pullRun(pull), ['slow'], { with: { ...SAME_RUNNER.with, sample: 'true' } });
    expectExit(step, 1);
    expect(step.summary).toContain('no paired run confirms this');
    const place = { command: 'error', file: 'src/main/java/demo/Warmup.java', line: String(WARMUP_LINE) };
    expect(step.commands).toContainEqual(expect.objectContaining(place));
  });

  core('`base-jar` needs no baseline, and the class behind a wiring finding is annotated', async ({ hub, check }) => {
    const built = { 'target/shop-1.1.jar': await jarWith('tasks'), 'base/shop-1.0.jar': await jarWith() };
    const step = await check(hub.pullRun(hub.openPull(edit('tasks'))), [], {
      built,
      with: { 'base-jar': 'base/*.jar' },
    });
    expectExit(step, 1);
    expect(subjectsAt('fail', step)).toEqual(['applicationTaskExecutor']);
    expect(step.result.headline.paired).toBe(true);
    expect(step.restCalls.join()).not.toContain('artifacts');
    expect(step.commands).toContainEqual(expect.objectContaining({ file: 'src/main/java/demo/Tasks.java', line: '6' }));
  });
}
