import { once } from 'node:events';
import { createServer } from 'node:http';
import type { AddressInfo } from 'node:net';
import { expect, onTestFinished, test } from 'vitest';
import { expectExit, startProject } from './project.ts';

test.each([
  [{ timeout: '15m' }, 'The input `timeout` is "15m". Use a whole number from 1'],
  [{ runs: '0' }, 'The input `runs` is "0"'],
  [{ comment: 'sometimes' }, 'Use one of: always, findings, never'],
  [{ dry: 'prod' }, 'The input `dry` is "prod". Use one of: false, true'],
  [{ requests: 'some' }, 'The input `requests` is "some". Use one of: true, false'],
  [{ 'report-artifact': 'raw' }, 'Use one of: zipped, unzipped, none'],
  [{ 'github-token': '' }, '`github-token` is empty'],
  [{ 'working-directory': 'nowhere' }, 'nowhere, which is no directory'],
  [{ jar: 'a.jar', command: './start' }, '`command` replaces `jar`'],
  [{ env: 'A=1\nsecret-value' }, '`env` needs NAME=value on line 2'],
  [{ args: '--password="secret-value' }, '`args` ends inside a quote'],
  [{ role: 'merge' }, '`services` is empty'],
  [{ role: 'merge', services: 'a', selected: '["b"]' }, '`selected` holds "b"'],
  [{ role: 'merge', services: '[1]' }, 'not a JSON array of strings'],
  [{ 'ready-at': '', sample: '', timeout: '' }, 'No executable jar is under target/ or build/libs/'],
])('the inputs %j are refused with their cause', async (inputs, message) => {
  const { hub, act } = await startProject(process.execPath);
  const step = await act(hub.pushRun(), { with: inputs, checkout: false });
  expectExit(step, 2);
  expect(step.errors).toContain(message);
  expect(step.log).not.toContain('secret-value');
});

test('an event with no meaning is refused, and the useful ones are named', async () => {
  const { hub, act } = await startProject(process.execPath);
  const step = await act(hub.pushRun('main', { event: 'watch' }));
  expectExit(step, 2);
  expect(step.errors).toContain('nothing to do on watch. Use pull_request');
});

test('the Action under test can reach no server but the fake', async () => {
  let connections = 0;
  const other = createServer().on('connection', () => connections++);
  await once(other.listen(0, '127.0.0.1'), 'listening');
  onTestFinished(() => void other.close());
  const address = `http://127.0.0.1:${(other.address() as AddressInfo).port}`;

  const { hub, act } = await startProject(process.execPath);
  const merge = { role: 'merge', services: 'a' };
  for (const variable of ['GITHUB_API_URL', 'ACTIONS_RESULTS_URL']) {
    const step = await act(hub.pullRun(hub.openPull()), { with: merge, env: { [variable]: address } });
    expectExit(step, 70);
  }
  expect(connections).toBe(0);
});
