import { expect, test } from 'vitest';
import { READ_ONLY } from '../support/fake-github/runner.ts';
import { DAY_MS } from '../support/fake-github/state.ts';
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
});
