import { mkdtempSync, readFileSync, rmSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { afterAll, beforeAll, expect, test } from 'vitest';
import { runGate } from '../../src/gate/gate.ts';
import { measureService } from '../../src/gate/measure-service.ts';
import { launchOf } from '../../src/model/launch.ts';
import { defaultPolicy } from '../../src/model/policy.ts';
import { buildService } from '../support/service.ts';

const scratch = mkdtempSync(join(tmpdir(), 'bootgate-gate-'));
afterAll(() => rmSync(scratch, { recursive: true }));

// These tests are about which span is named. How small a change can be seen is the accuracy benchmark's question.
const policy = { ...defaultPolicy, limits: { ...defaultPolicy.limits, warnMs: 250, bootBudgetMs: 0 } };
const javaArgs = ['-XX:TieredStopAtLevel=1', '-XX:+UseSerialGC'];
let jar;
let baseline;

const launch = (pauses, settings = {}) =>
  launchOf({ jar }, { javaArgs, ...settings, env: { PAUSES: `${pauses} remote=60`, ...settings.env } });
const gate = (head, base = { measurement: baseline }) =>
  runGate({ base, head: { launch: head }, policy, sample: false });
const alarms = ({ result }) => result.findings.filter(({ level }) => level !== 'note');

beforeAll(async () => {
  const files = ['demo/App.java', 'META-INF/spring.factories'].map((path) => [
    path,
    readFileSync(new URL(`service/${path}`, import.meta.url), 'utf8'),
  ]);
  jar = await buildService({ files: Object.fromEntries(files) });
  baseline = await measureService(launch('first=600', { processors: 3 }), { runs: 3 });
});

test('a wait is put down to its culprit, wherever in the startup it is', async () => {
  const places = {
    condition: 'condition:demo.App$Licensed',
    initializer: 'initializer:demo.App$Early',
    'environment-post-processor': 'environment-post-processor:demo.App$Early',
    listener: 'listener:demo.App#refreshed',
    'smart-initializer': 'smart-initializer:demo.App$Warmer',
    lifecycle: 'lifecycle:demo.App$Warmer',
    runner: 'runner:demo.App$Warmer',
    product: 'product:letter',
  };
  const outcome = await gate(launch(['first=600', ...Object.keys(places).map((place) => `${place}=400`)].join(' ')));

  const expected = Object.values(places).map((key) => `slower:${key}`);
  expect(
    alarms(outcome)
      .map(({ id }) => id)
      .sort(),
  ).toEqual(expected.sort());
  expect(alarms(outcome).map(({ evidence }) => evidence.timing.nature)).toEqual(expected.map(() => 'waits'));
  expect(outcome.result.verdict).toBe('fail');
  expect(outcome.head.boots).toHaveLength(2);
});

test('cost that moved to another bean, and work that readiness does not wait for, pass', async () => {
  const outcome = await gate(launch('second=600 detached=5000'));

  expect(alarms(outcome)).toEqual([]);
  expect(outcome.result.findings.map(({ id }) => id)).toContain('moved');
  expect(outcome.head.environment.processors).toBe(3);
});

test('a background bean is named for the time that readiness waits for it', async () => {
  const outcome = await gate(launch('first=600 background=3000'));

  expect(alarms(outcome)).toMatchObject([{ id: 'slower:bean:index', level: 'fail' }]);
  expect(alarms(outcome)[0].evidence.timing.deltaMs).toBeLessThan(2600);
});

test('a cost of the first boot alone warns, and fails once before-boot makes every boot pay it', async () => {
  const env = { MARKER: join(scratch, 'migrated') };
  const once = await gate(launch('first=600 migration=1500', { env }));
  expect(alarms(once)).toMatchObject([{ id: 'first-boot:bean:migration', level: 'warn' }]);

  const always = await gate(launch('first=600 migration=1500', { env, beforeBoot: 'rm -f "$MARKER"' }));
  expect(alarms(always)).toMatchObject([{ id: 'slower:bean:migration', level: 'fail' }]);
});

test('a wait that grew by less than a second warns against a stored baseline, and fails in a paired run', async () => {
  const slower = launch('first=600 remote=850');
  expect(alarms(await gate(slower))).toMatchObject([{ id: 'slower:bean:remote', level: 'warn' }]);

  const paired = await gate(slower, { launch: launch('first=600') });
  expect(alarms(paired)).toContainEqual(expect.objectContaining({ id: 'slower:bean:remote', level: 'fail' }));
  expect(paired.result.headline.paired).toBe(true);
});
