import { expect, test } from 'vitest';
import { describedEvent } from '../support/fake-github/contract.ts';
import { READ_ONLY } from '../support/fake-github/runner.ts';
import { DAY_MS, REPOSITORY } from '../support/fake-github/state.ts';
import { startProject } from './project.ts';

// The stories prove little unless the fake refuses what GitHub refuses.
test('the fake enforces paging, permissions, the size of a comment and expiry', async () => {
  const { hub } = await startProject(process.execPath);
  hub.tokens.set('reader', { login: 'reader', permissions: READ_ONLY });
  hub.tokens.set('writer', { login: 'writer', permissions: { 'pull-requests': 'write' } });
  const call = (token: string, path: string, body?: string) =>
    fetch(`${hub.urls.api}/repos/acme/shop/${path}`, {
      headers: { authorization: `token ${token}` },
      redirect: 'manual',
      ...(body && { method: 'POST', body: JSON.stringify({ body }) }),
    });
  const status = async (...request: Parameters<typeof call>) => (await call(...request)).status;
  const run = hub.pushRun();
  const [{ id }] = Array.from({ length: 101 }, () => hub.store(run, 'name', Buffer.from('zip')));
  const comments = `issues/${hub.openPull().number}/comments`;

  expect((await (await call('reader', 'actions/artifacts')).json()).artifacts).toHaveLength(30);
  expect((await call('reader', 'actions/artifacts?per_page=500')).headers.get('link')).toContain('page=2');
  expect(await status('stranger', 'actions/artifacts')).toBe(401);
  expect(await status('writer', 'actions/artifacts')).toBe(403);
  expect(await status('reader', comments, 'text')).toBe(403);
  expect(await status('writer', comments, 'x'.repeat(65_536))).toBe(201);
  expect(await status('writer', comments, 'x'.repeat(65_537))).toBe(422);
  expect(await status('reader', `actions/artifacts/${id}/zip`)).toBe(302);
  hub.skip(91 * DAY_MS);
  expect(await status('reader', `actions/artifacts/${id}/zip`)).toBe(410);
  expect(hub.restCalls).toHaveLength(9);
  expect(hub.violations).toEqual([]);
});

test.each([
  ['GET', 'actions/caches/usage/nowhere', undefined, undefined, 'no such operation'],
  ['GET', 'actions/artifacts?branch=main', undefined, undefined, 'no parameter branch'],
  ['GET', 'pulls?state=merged', undefined, undefined, 'the parameter state must be equal to one of'],
  ['POST', 'issues/1/comments', { text: 'a' }, { status: 403 }, "must have required property 'body'"],
  ['GET', 'pulls/1', undefined, { status: 410 }, 'does not answer 410'],
  ['GET', 'pulls/1', undefined, { status: 200, body: { number: '1' } }, '/number must be integer'],
  ['GET', 'pulls/1', undefined, { status: 200, body: { head: { branch: 'a' } } }, 'no field .head.branch'],
])("GitHub's description objects to %s %s with %j answered by %j", async (method, path, body, reply, objection) => {
  const { hub } = await startProject(process.execPath);
  if (reply) hub.faults.push({ on: /./, times: 1, ...reply });
  await fetch(`${hub.urls.api}/repos/acme/shop/${path}`, { method, body: JSON.stringify(body) });
  expect(hub.violations.join()).toContain(objection);
});

test("every event of the fake fits GitHub's description, and a step with one that does not is an error", async () => {
  const { hub, act } = await startProject(process.execPath);
  const pull = hub.openPull({}, { branch: 'fork/topic' });
  const runs = [hub.pushRun(), hub.pullRun(pull), hub.queueRun(pull), hub.runAfter(hub.finish(hub.pullRun(pull)))];
  for (const { event, payload } of [...runs, hub.pushRun('main', { event: 'workflow_dispatch' })]) {
    expect(describedEvent(event, { repository: REPOSITORY, ...payload }).violations).toEqual([]);
  }
  const wrong = hub.pushRun('main', { event: 'merge_group', payload: { merge_group: { base_sha: 1, parent: 'a' } } });
  await expect(act(wrong)).rejects.toThrow(/no field .merge_group.parent[\s\S]*base_sha must be string/);
});

test('every reply of the fake fits that description', async () => {
  const { hub, first } = await startProject(process.execPath);
  hub.tokens.set('writer', { login: 'writer', permissions: { ...READ_ONLY, 'pull-requests': 'write' } });
  const pull = hub.openPull({ 'a.txt': 'a' });
  hub.label(pull, 'a');
  pull.comments.push({ id: 1, body: 'a', user: { login: 'a' } });
  const run = hub.pullRun(pull);
  hub.store(run, 'name', Buffer.from('zip'));
  const paths = [
    ...['artifacts', 'runs', `runs/${run.id}`, `runs/${run.id}/attempts/1`].map((path) => `actions/${path}`),
    ...[`commits?sha=${run.sha}`, `git/commits/${run.sha}`, `compare/${first}...${run.sha}`],
    ...['pulls', 'pulls/1', 'pulls/1/files', 'issues/1/events', 'issues/1/comments'],
  ];
  for (const path of paths) {
    const reply = await fetch(`${hub.urls.api}/repos/acme/shop/${path}`, { headers: { authorization: 'writer' } });
    expect([path, reply.status]).toEqual([path, 200]);
  }
  expect(hub.violations).toEqual([]);
});
