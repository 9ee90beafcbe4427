import { existsSync, readFileSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { execa } from 'execa';
import { beforeAll, expect, test } from 'vitest';
import { writeMeasurement } from '../../src/measure/store.ts';
import { resultSchema } from '../../src/model/result.ts';
import { bootWith, failure, measurementOf } from '../report/data.ts';
import { CLI, cliIn, ROOT, scratchDirectory } from './run.ts';

const cwd = scratchDirectory();
const bootgate = cliIn(cwd);
const shell = (line: string) =>
  execa('bash', ['-o', 'pipefail', '-c', line, process.execPath, CLI], { cwd, reject: false });

beforeAll(async () => {
  const thrice = (beans: Record<string, number>) => measurementOf([1, 2, 3].map(() => bootWith(beans)));
  const many = Object.fromEntries(Array.from({ length: 5000 }, (_, index) => [`bean${index}`, 1]));
  await writeMeasurement(join(cwd, 'base.json'), thrice({ priceCache: 40 }));
  await writeMeasurement(join(cwd, 'slow.json'), thrice({ priceCache: 9000 }));
  await writeMeasurement(join(cwd, 'large.json'), measurementOf([bootWith(many)]));
  await writeMeasurement(join(cwd, 'failed.json'), { ...thrice({}), failure });
  writeFileSync(join(cwd, 'app.jar'), 'PK, but not a jar');
  writeFileSync(join(cwd, 'notes.txt'), 'not a measurement');
  writeFileSync(join(cwd, 'lenient.yml'), 'report-only: true\n');
});

test('a comparison that passes exits 0, and one that fails exits 1 with its findings as JSON', async () => {
  expect(await bootgate('compare', 'base.json', 'base.json')).toMatchObject({
    exitCode: 0,
    stdout: expect.stringMatching(/^PASS/),
  });
  const { exitCode, stdout } = await bootgate('compare', 'base.json', 'slow.json', '--format', 'json');
  expect(exitCode).toBe(1);
  expect(resultSchema.parse(JSON.parse(stdout))).toMatchObject({
    verdict: 'fail',
    findings: [{ kind: 'slower', level: 'fail' }],
  });
});

test('--config chooses the policy and --name the name', async () => {
  const run = await bootgate('compare', 'base.json', 'slow.json', '--config', 'lenient.yml', '--name', 'till');
  expect(run).toMatchObject({ exitCode: 0, stdout: expect.stringMatching(/^WARN: till starts/) });
});

test.each([
  ['text', /^PASS: Not compared: shop/],
  ['markdown', /^### ⚪ Not compared: `shop`/],
  ['json', /"advice": \[/],
  ['html', /^<!doctype html>/],
  ['junit', /<testcase classname="bootgate.shop" name="no findings, and no baseline"/],
  ['trace', /"traceEvents":\[/],
  ['csv', /^bean,class,.*\npriceCache,/],
])('report prints %s', async (format, expected) => {
  expect(await bootgate('report', 'base.json', '--format', format)).toMatchObject({
    exitCode: 0,
    stdout: expect.stringMatching(expected),
  });
});

test('--out takes the report, and the verdict is still printed', async () => {
  const run = await bootgate('compare', 'base.json', 'slow.json', '--format', 'html', '--out', 'new/report.html');
  expect(run).toMatchObject({ exitCode: 1, stdout: expect.stringMatching(/^FAIL/) });
  expect(readFileSync(join(cwd, 'new/report.html'), 'utf8')).toMatch(/^<!doctype html>/);
});

test('the report of a failed boot exits 1, even in report-only mode', async () => {
  const run = await bootgate('report', 'failed.json', '--config', 'lenient.yml');
  expect(run).toMatchObject({ exitCode: 1, stdout: expect.stringContaining('does not start') });
});

test('a large report survives a slow pipe, and a pipe that closes early changes nothing', async () => {
  const slowReader = await shell('"$0" "$1" report large.json --format csv | (sleep 1; wc -l)');
  expect(slowReader.stdout.trim()).toBe('5001');
  expect(await shell('"$0" "$1" report large.json --format html | head -c 9')).toMatchObject({
    exitCode: 0,
    stdout: '<!doctype',
    stderr: '',
  });
});

test.each([
  ['', /Usage: bootgate/],
  ['mesure', /Did you mean measure/],
  ['measure app.jar', /--out/],
  ['compare base.json', /No executable jar is under target/],
  ['compare base.json slow.json --format csv', /choices are text, markdown, json, html/],
  ['report base.json --runs 0', /whole number from 1/],
  ['report base.json --timeout 5m', /number of seconds/],
  ['report base.json --ready-at soon', /ready, started/],
  ['report app.jar --server.port=0', /go after --/],
  ['report app.jar --env hunter2', /^(?!.*hunter2).*NAME=value/s],
  ['report app.jar --cwd nowhere', /--cwd nowhere is not a directory/],
  ['report app.jar --command true', /not both/],
  ['report base.json --config nowhere.yml', /nowhere.yml/],
  ['report nowhere.json', /nowhere.json/],
  ['report nowhere.jar', /No executable jar/],
  ['report notes.txt', /notes.txt.*measurement/],
  ['report app.jar', /app.jar.*jar/],
  ['report base.json --out base.json', /one of the inputs/],
  ['report base.json --out app.jar', /is a jar/],
])('"bootgate %s" exits 2 and says why', async (line, message) => {
  const { exitCode, stdout, stderr } = await bootgate(...line.split(' ').filter(Boolean));
  expect({ exitCode, stdout }).toEqual({ exitCode: 2, stdout: '' });
  expect(stderr).toMatch(message);
  expect(stderr).not.toContain('fault in Bootgate');
});

test.each(['.', 'notes.txt/below.json'])('--out %s is refused before anything is started', async (out) => {
  const run = await bootgate('measure', '--command', 'touch started', '--out', out);
  expect(run).toMatchObject({ exitCode: 2, stderr: expect.stringContaining('cannot be written') });
  expect(existsSync(join(cwd, 'started'))).toBe(false);
});

test("the version is the package's, and the manual names every flag in the help", async () => {
  const read = (path: string) => readFileSync(join(ROOT, path), 'utf8');
  expect(await bootgate('--version')).toMatchObject({ exitCode: 0, stdout: JSON.parse(read('package.json')).version });
  const flags = (await bootgate('report', '--help')).stdout.match(/(?<=^ {2})--[a-z-]+/gm);
  expect(flags).toContain('--before-boot');
  expect(flags.filter((flag) => !read('docs/reference.md').includes(`\`${flag}`))).toEqual([]);
});

test.each([
  [['compare', 'base.json', 'base.json', '--dry'], 'base.json holds no dry boot'],
  [['report', 'app.jar', '--dry-profile', ' , '], 'It names no profile'],
  [['report', 'app.jar', '--dry-allow-host', 'http://config:8888'], 'Give a host, or a host and port'],
  [['measure', 'app.jar', '--dry', '--format', 'csv', '--out', 'dry.json'], 'a dry boot has none'],
])('refuses %j', async (args, message) => {
  expect(await bootgate(...args)).toMatchObject({ exitCode: 2, stderr: expect.stringContaining(message) });
});
