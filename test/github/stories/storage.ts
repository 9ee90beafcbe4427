import { existsSync } from 'node:fs';
import { expect } from 'vitest';
import { type Artifact, DAY_MS, type Fault } from '../../support/fake-github/state.ts';
import { BASELINE, expectExit, type Stories } from '../project.ts';

const REPORT = 'bootgate-report-shop.html';

/** The artifact is created, but its answer is lost, so the toolkit sends the request again. */
function lostAnswer(): Fault {
  return { on: /CreateArtifact/, status: 429, headers: { 'retry-after': '1' }, times: 1, afterwards: true };
}

function daysKept({ expiresAt }: Artifact): number {
  return Math.round((expiresAt - Date.now()) / DAY_MS);
}

export function storageStories({ core, more }: Stories): void {
  core('a job can download all artifacts of the run, and the report is kept for a week', async (project) => {
    const { hub, check, seed } = project;
    await seed();
    const run = hub.pullRun(hub.openPull());
    expectExit(await check(run), 0);
    expect(hub.downloadAll(run)).toEqual([REPORT, 'outcome.json']);
    expect(hub.artifactsOf(run).map((artifact) => [artifact.name, daysKept(artifact)])).toEqual([
      [REPORT, 7],
      ['bootgate-outcome-shop', 90],
    ]);
  });

  more("the report can be unzipped or left out, and no retention exceeds the repository's", async (project) => {
    const { hub, check, seed } = project;
    await seed();
    const [first, second] = [hub.pullRun(hub.openPull()), hub.pullRun(hub.openPull())];
    await check(first, [], { with: { 'report-artifact': 'unzipped', 'report-retention-days': '2' } });
    const [report] = hub.artifactsOf(first, REPORT);
    expect([report.contentType, daysKept(report)]).toEqual(['text/html', 2]);

    const env = { GITHUB_RETENTION_DAYS: '3' };
    const step = await check(second, [], { env, with: { 'report-artifact': 'none', role: 'part' } });
    expect(hub.artifactsOf(second).map((artifact) => [artifact.name, daysKept(artifact)])).toEqual([
      ['bootgate-part-shop', 3],
    ]);
    expect([existsSync(step.outputs['report-file']), step.warnings]).toEqual([true, '']);
  });

  more('full storage is one warning that names the fix, and the branch stays green', async (project) => {
    const { hub, act, check, seed } = project;
    await seed();
    hub.storageIsFull = true;
    const push = hub.pushRun();
    const part = await check(push, [], { with: { role: 'part' } });
    expectExit(part, 0);
    expect(part.warnings).toMatch(/^[^\n]*storage is full[^\n]*`retention-days`[^\n]*$/);
    expect(part.summary).toContain('the baseline was not stored');

    const merge = { checkout: false, with: { role: 'merge', services: 'shop' } } as const;
    const merged = await act(push, merge);
    expectExit(merged, 0);
    expect(merged.warnings).toContain('storage is full');
    // The merge job is the required check of a pull request, so it cannot pass what it has not seen.
    const pull = await act(hub.pullRun(hub.openPull()), merge);
    expectExit(pull, 1);
    expect(pull.warnings).toContain('storage is full');
  });

  more('a part that cannot hand over a failure fails itself', async ({ hub, check }) => {
    hub.storageIsFull = true;
    expectExit(await check(hub.pushRun(), ['broken'], { with: { role: 'part' } }), 1);
  });

  more('an upload that conflicts with its own lost request is stored and found all the same', async (project) => {
    const { hub, first, act, check } = project;
    hub.faults.push(lostAnswer());
    const push = await check(hub.pushRun());
    expectExit(push, 0);
    expect(push.warnings).toBe('');

    hub.faults.push(lostAnswer());
    const run = hub.pullRun(hub.openPull());
    const part = await check(run, [], { with: { role: 'part', 'report-artifact': 'none' } });
    expect(part.outputs['baseline-commit']).toBe(first);
    hub.faults.push({ on: /FinalizeArtifact/, status: 403, times: 1 });
    const merged = await act(run, { checkout: false, with: { role: 'merge', services: 'shop' } });
    expectExit(merged, 0);
    expect([merged.warnings, hub.faults.filter(({ times }) => times > 0)]).toEqual(['', []]);
  });

  more('a download that is cut is tried again, and then gives way to an older baseline', async (project) => {
    const { hub, first, check, seed } = project;
    const older = await seed();
    const base = hub.git.commit('main');
    const { id } = await seed();
    const cut = (artifactId: number, times: number) =>
      hub.faults.push({ on: new RegExp(`/download/${artifactId}`), status: 200, cut: true, times });
    const pull = hub.openPull();

    cut(id, 1);
    const retried = await check(hub.pullRun(pull));
    expect([retried.outputs['baseline-commit'], retried.warnings]).toEqual([base, '']);
    cut(id, 99);
    const fallen = await check(hub.pullRun(pull));
    expect(fallen.outputs['baseline-commit']).toBe(first);
    expect(fallen.warnings).toMatch(/arrived incomplete.*An older baseline is used/);
    cut(older.id, 99);
    const none = await check(hub.pullRun(pull));
    expectExit(none, 2);
    expect(none.errors).toContain(`${BASELINE} arrived incomplete`);
  });

  more('a baseline that expires or is deleted after the listing gives way to an older one', async (project) => {
    const { hub, first, check, seed } = project;
    await seed();
    for (const status of [404, 410]) {
      hub.git.commit('main');
      hub.faults.push({ on: new RegExp(`/${(await seed()).id}/zip`), status, times: 99 });
    }
    expect((await check(hub.pullRun(hub.openPull()))).outputs['baseline-commit']).toBe(first);
  });

  more("of one commit's baselines the newest counts, whatever its id", async ({ hub, check, seed }) => {
    hub.artifactIds = 'falling';
    await seed();
    hub.skip(DAY_MS);
    const newest = await seed();
    const step = await check(hub.pullRun(hub.openPull()));
    expect(step.restCalls.filter((call) => call.endsWith('/zip'))).toEqual([expect.stringContaining(`/${newest.id}/`)]);
  });
}
