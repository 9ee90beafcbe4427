import { mkdtemp, readFile, rm, writeFile } from 'node:fs/promises';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { afterAll, expect, test } from 'vitest';
import { PAGES, read } from '../../../scripts/docs/pages.ts';
import { parseAmount } from '../../../src/gate/policy/amounts.ts';
import { loadPolicy } from '../../../src/gate/policy/load.ts';
import { policyJsonSchema } from '../../../src/gate/policy/schema.ts';
import { BootgateError } from '../../../src/model/errors.ts';
import { defaultPolicy } from '../../../src/model/policy.ts';

const root = await mkdtemp(join(tmpdir(), 'bootgate-policy-'));
afterAll(() => rm(root, { recursive: true }));

async function load(content, name = '.bootgate.yml') {
  const directory = await mkdtemp(join(root, 'project-'));
  await writeFile(join(directory, name), content);
  return loadPolicy(undefined, directory);
}

const CLEAN = `report-only: true
accept:
  - id: slower:bean:priceCache
    up-to: 1.5 s
    reason: Préchargé für den Katalog
expect:
  - bean: cacheManager
    class: RedisCacheManager
  - auto-configuration: H2ConsoleAutoConfiguration
    applied: false
levels:
  bean-displaced: fail
limits:
  warn: 100ms
  fail: 5%
budgets:
  total: 2m
  beans:
    "*": 1s
ignore: [testDouble*]
`;

test('every section is read', async () => {
  expect(await load(CLEAN)).toEqual({
    reportOnly: true,
    accept: [{ id: 'slower:bean:priceCache', upTo: { ms: 1500 }, reason: 'Préchargé für den Katalog' }],
    expect: [
      { bean: 'cacheManager', class: 'RedisCacheManager' },
      { autoConfiguration: 'H2ConsoleAutoConfiguration', applied: false },
    ],
    levels: { 'bean-displaced': 'fail' },
    limits: { ...defaultPolicy.limits, warnMs: 100, failPercent: 5, failMs: 0 },
    budgets: { total: 120_000, phases: {}, beans: { '*': 1000 } },
    ignore: ['testDouble*'],
  });
});

test.each([
  ['a byte-order mark', `\uFEFF${CLEAN}`],
  ['CRLF', CLEAN.replaceAll('\n', '\r\n')],
  ['UTF-16', Buffer.from(`\uFEFF${CLEAN.replaceAll('\n', '\r\n')}`, 'utf16le')],
  ['big-endian UTF-16', Buffer.from(`\uFEFF${CLEAN}`, 'utf16le').swap16()],
  ['UTF-16 and no mark', Buffer.from(CLEAN, 'utf16le')],
  ['a pasted code fence', ['```yaml', CLEAN, '```'].join('\n')],
  ['no-break spaces', CLEAN.replaceAll('  ', '\u00A0\u00A0')],
  ['switches and levels in other spellings', CLEAN.replace('true', 'Yes').replace(': fail', ': FAIL')],
])('a file with %s reads the same as a clean one', async (_, content) => {
  expect(await load(content)).toEqual(await load(CLEAN));
});

test('no file, an empty file and empty sections give the defaults', async () => {
  expect(await loadPolicy(undefined, root)).toEqual(defaultPolicy);
  expect(await load('# nothing yet\n')).toEqual(defaultPolicy);
  expect(await load('accept:\nlimits:\nbudgets:\n  beans:\n')).toEqual(defaultPolicy);
});

test('the file may end in .yaml', async () => {
  expect((await load('report-only: true', '.bootgate.yaml')).reportOnly).toBe(true);
});

test('a file that was asked for must exist', async () => {
  await expect(loadPolicy('ci/policy.yml', root)).rejects.toThrow(/ci\/policy.yml: .* does not exist/);
});

test.each([
  ['\nacept: []', 'line 2: unknown key "acept". Did you mean "accept"?'],
  ['reportOnly: true', 'line 1: unknown key "reportOnly". Did you mean "report-only"?'],
  ['accept:\n  - id: a\n    reason: b\n    upto: 1s', 'line 4: unknown key "upto". Did you mean "up-to"?'],
  ['levels:\n  bean-replced: warn', 'line 2: unknown key "bean-replced". Did you mean "bean-replaced"?'],
  ['levels:\n  jar: warning', 'line 2: "jar" cannot be "warning". Did you mean "warn"?'],
  ['report-only: ture', 'line 1: "report-only" cannot be "ture". Did you mean "true"?'],
  ['limits:\n  warn: 50', 'line 2: "warn" must be a duration with its unit'],
  ['limits:\n  warn: 2 secnods', 'Did you mean "2 seconds"?'],
  ['budgets:\n  total: 5%', 'line 2: "total" must be a duration'],
  ['accept:\n  - id: a\n    reason: b\n  - id: c', 'line 4: "reason" is missing'],
  ['accept:\n  - id: slower:bean:a\n    reason: b', 'line 2: this entry of "accept" accepts a timing finding'],
  ['expect:\n  - class: Foo', 'line 2: this entry of "expect" needs either "bean"'],
  ['ignore: foo', 'line 1: "ignore" must be a list'],
  ['ignore:\n  - *Controller', 'line 2: Unresolved alias'],
  ['accept: []\naccept: []', 'line 2: This key appears twice'],
  ['limits:\n\twarn: 1s', 'line 2: Tabs are not allowed'],
])('%j is refused with its line and the way out', async (content, message) => {
  const error = await load(content).catch((thrown) => thrown);

  expect(error).toBeInstanceOf(BootgateError);
  expect(error.message).toContain(message);
});

test.each([
  ['500ms', { ms: 500 }],
  ['1.5 s', { ms: 1500 }],
  ['1,5 Sec', { ms: 1500 }],
  ['2m', { ms: 120_000 }],
  ['1 min 30 s', { ms: 90_000 }],
  ['5 %', { percent: 5 }],
  ['1,500ms', undefined],
  ['-1s', undefined],
  ['1s or so', undefined],
])('the amount %s reads as %j', (typed, amount) => {
  expect(parseAmount(typed)).toEqual(amount);
});

test('a legacy code page is not guessed at', async () => {
  const content = Buffer.from('accept:\n  - id: a\n    reason: café', 'latin1');

  await expect(load(content)).rejects.toThrow('line 3: this is not UTF-8');
});

test('the JSON Schema for editors is up to date', async () => {
  expect(JSON.parse(await readFile('bootgate.schema.json', 'utf8'))).toEqual(policyJsonSchema());
});

test('every example in the manual is a valid policy', async () => {
  const examples = PAGES.flatMap((page) => [
    ...read(page).matchAll(page === 'docs/policy.md' ? /```yaml\n(.*?)```/gs : /```yaml\n(launch:.*?)```/gs),
  ]);

  expect(examples.length).toBeGreaterThan(2);
  for (const [, example] of examples) {
    const showsTheDefaults = example.startsWith('limits:');
    if (showsTheDefaults) expect(await load(example)).toEqual(defaultPolicy);
    else expect(await load(example)).not.toEqual(defaultPolicy);
  }
});

test('an entry of own-jars that starts with ! needs its quotes', async () => {
  expect((await load('own-jars: [shop-*, "!shop-client"]')).ownJars).toEqual(['shop-*', '!shop-client']);
  await expect(load('own-jars:\n  - !shop-client\n')).rejects.toThrow(
    'line 2: Put a value that starts with ! in quotes.',
  );
});
