// The merge job and the relay boot nothing, so a recorded result stands in for the jobs before them.
import { readFileSync } from 'node:fs';
import { expect, test } from 'vitest';
import type { FakeGitHub } from '../support/fake-github/github.ts';
import { DAY_MS, type Run } from '../support/fake-github/state.ts';
import { expectExit, startProject, zipOf } from './project.ts';

const recorded = JSON.parse(readFileSync(new URL('../fixtures/formats/result-1.json', import.meta.url), 'utf8'));
const RESULTS = {
  fail: { ...recorded, name: 'shop', verdict: 'fail' },
  pass: { ...recorded, name: 'shop', verdict: 'pass', findings: [] },
};
const MERGE = { checkout: false, with: { role: 'merge', services: 'shop' } } as const;

function storePart(hub: FakeGitHub, run: Run, verdict: keyof typeof RESULTS, fields = {}) {
  const part = { format: 1, result: RESULTS[verdict], policyPaths: [] };
  return hub.store(run, 'bootgate-part-shop', zipOf(JSON.stringify(part)), fields);
}

test.each([
  ['fail', 'pass', 0, '✅'],
  ['pass', 'fail', 1, '❌'],
] as const)('after a %s, a re-run with lower ids makes the merge job and the relay %s', async (was, is, exit, mark) => {
  const { hub, act } = await startProject(process.execPath);
  hub.artifactIds = 'falling';
  const pull = hub.openPull({}, { branch: 'fork/topic' });
  const run = hub.pullRun(pull);
  storePart(hub, run, was);
  await act(run, MERGE);

  storePart(hub, hub.rerun(run, 'failed'), is);
  expectExit(await act(run, MERGE), exit);
  await act(hub.runAfter(run), { checkout: false });
  expect(pull.comments.map(({ body }) => /### (\S+)/.exec(body)?.[1])).toEqual([mark]);
});

test('the merge job downloads a part again when it arrives short', async () => {
  const { hub, act } = await startProject(process.execPath);
  const run = hub.pushRun();
  const { content } = storePart(hub, run, 'pass');
  hub.faults.push({ on: /download/, status: 200, body: content.subarray(0, 100), times: 1 });
  expectExit(await act(run, MERGE), 0);
});

test('a merge job that is re-run after the parts have expired says what to do', async () => {
  const { hub, act } = await startProject(process.execPath);
  const run = hub.pullRun(hub.openPull());
  storePart(hub, run, 'pass', { expiresAt: Date.now() + 7 * DAY_MS });
  hub.skip(8 * DAY_MS);
  const step = await act(hub.rerun(run, 'failed'), MERGE);
  expectExit(step, 1);
  expect(step.warnings).toMatch(/expire after 7 days.*re-run all jobs/);
});

test('the relay posts an outcome that was uploaded under its spare name as the same comment', async () => {
  const { hub, act } = await startProject(process.execPath);
  const pull = hub.openPull({}, { branch: 'fork/topic' });
  const run = hub.pullRun(pull);
  storePart(hub, run, 'pass');
  hub.faults.push({ on: /FinalizeArtifact/, status: 403, times: 1 });
  await act(run, MERGE);
  await act(hub.runAfter(run), { checkout: false });
  expect(pull.comments.map(({ body }) => body)).toEqual([expect.stringMatching(/^<!-- bootgate \+all /)]);
});
