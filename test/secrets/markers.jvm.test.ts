// biome-ignore-all lint/suspicious/noTemplateCurlyInString: These are Spring's placeholders.
/** Nothing that Bootgate stores or prints holds a setting's value, apart from what `docs/security.md` lists. */
import { readFileSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { gunzipSync } from 'node:zlib';
import { afterAll, beforeAll, expect, test } from 'vitest';
import { exportFormats, reportFormats } from '../../src/cli/flags.ts';
import { routeLabel } from '../../src/model/effects.ts';
import { cliIn, scratchDirectory } from '../cli/run.ts';
import { BASELINE, expectExit, QUICK_JVM, textOf } from '../github/project.ts';
import { CALM_POLICY } from '../github/services.ts';
import { FakeGitHub } from '../support/fake-github/github.ts';
import { ROOT, runStep } from '../support/fake-github/runner.ts';
import { ENV, JAVA_ARGS, MARKER, mark, markedService, SERVICE_ARGS } from './marked-service.ts';

const VARIABLES = Object.entries(ENV).map(([name, value]) => `${name}=${value}`);
const directory = scratchDirectory();
const cli = cliIn(directory);
let hub;
let steps;
let pull;
let measured;

/** Each marker with the text before it, which tells where it got out. */
function leaksIn(output: string): string[] {
  // Ciphertext spells a marker by chance.
  const text = output.replace(/"sealedPaths": ?"[A-Za-z0-9+/=]*"/g, '');
  return [...text.matchAll(MARKER)].map(({ index, 0: found }) => text.slice(Math.max(0, index - 60), index) + found);
}

async function step(run, side) {
  const inputs = {
    runs: '1',
    'java-args': [QUICK_JVM, ...JAVA_ARGS].join(' '),
    args: SERVICE_ARGS.join(' '),
    env: VARIABLES.join('\n'),
    'dry-profiles': 'prod',
  };
  return runStep(hub, run, { built: { 'target/shop-1.0.jar': await markedService(side) }, with: inputs });
}

const stored = (name) => JSON.parse(readFileSync(join(directory, name), 'utf8'));

beforeAll(async () => {
  hub = await FakeGitHub.start();
  hub.git.commit('main', { '.bootgate.yml': CALM_POLICY });
  const push = hub.pushRun();
  steps = [await step(push, 'base')];
  expectExit(steps[0], 0);
  pull = hub.openPull();
  steps.push(await step(hub.pullRun(pull), 'head'));
  writeFileSync(join(directory, 'base.json'), textOf(hub.artifactsOf(push, BASELINE)[0]));
  measured = await cli(
    ...['measure', await markedService('head'), '--out', 'head.json', '--runs', '1', '--dry-profile', 'prod'],
    ...[...QUICK_JVM.split(' '), ...JAVA_ARGS].map((argument) => `--java-arg=${argument}`),
    ...VARIABLES.map((variable) => `--env=${variable}`),
    ...['--', ...SERVICE_ARGS],
  );
  writeFileSync(join(directory, '.bootgate.yml'), CALM_POLICY);
  const older = readFileSync(join(ROOT, 'test/fixtures/formats/measurement-1-with-resolved-paths.json.gz'));
  writeFileSync(join(directory, 'older.json'), gunzipSync(older));
});
afterAll(() => hub.stop());

test('the Action keeps no marker in its log, summary, outputs, artifacts or comment', () => {
  expect(pull.comments[0].body).toContain('now open to anyone');
  const files = steps.flatMap(({ outputs }) => Object.entries(outputs).filter(([name]) => name.endsWith('-file')));
  const texts = [
    ...steps.flatMap(({ log, summary, outputs }) => [log, summary, JSON.stringify(outputs)]),
    ...files.flatMap(([, path]) => (path ? readFileSync(path, 'utf8') : [])),
    ...hub.artifacts.map(textOf),
    pull.comments[0].body,
  ];
  expect(texts.flatMap(leaksIn)).toEqual([]);
});

test('the CLI keeps no marker in its output or its measurement', () => {
  expect(measured.exitCode, measured.stderr).toBe(0);
  expect([measured.stdout, measured.stderr, JSON.stringify(stored('head.json'))].flatMap(leaksIn)).toEqual([]);
});

test.each([...reportFormats, ...exportFormats])('no marker is in a report as %s', async (format) => {
  const compared = reportFormats.includes(format) ? ['base.json', 'older.json'] : [];
  for (const command of [['report'], ...compared.map((base) => ['compare', base])]) {
    const { stdout, stderr, exitCode } = await cli(...command, 'head.json', '--format', format);
    expect(exitCode, stderr).toBeLessThan(2);
    expect(leaksIn(stdout + stderr)).toEqual([]);
  }
});

test('a route keeps its placeholder, in a timed boot and in a dry one', () => {
  const { http, dryProfiles, boots, fingerprint } = stored('head.json');
  const annotated = [
    'GET /hook/${shop.hook-token}',
    'GET /by/${shop.variable}/{id}',
    'GET /by/${shop.system}',
    'GET /by/${shop.argument}.json',
    "GET /spel/#{environment['shop.expression']}",
    'GET /${shop.prefix}/orders',
    'GET /fallback',
    '/${server.error.path:${error.path:/error}}',
  ];
  const inCode = [
    'GET /${shop.added-prefix}/stock',
    'GET /fn/${shop.function}',
    'GET /pin/${shop.short}',
    'GET /raw/${RAW_TOKEN}',
    'GET /view/${shop.view}',
    '/${shop.servlet}/*',
    'GET /${management.endpoints.web.base-path}/health',
  ];
  expect(http.routes.map(routeLabel)).toEqual(expect.arrayContaining([...annotated, ...inCode]));
  expect(dryProfiles[0].http.routes.map(routeLabel)).toEqual(expect.arrayContaining(annotated));
  expect(boots[0].threads).toContain('${shop.threads}-1');
  expect(fingerprint.sealedPaths).toBeDefined();
});

test('a baseline with resolved paths shows no change, and the same ones when there are some', async () => {
  const routeTitles = async (base, head) => {
    const { findings } = JSON.parse((await cli('compare', base, head, '--format', 'json')).stdout);
    return findings.filter(({ kind }) => /route|endpoint/.test(kind)).map(({ kind, level }) => `${level} ${kind}`);
  };
  expect(leaksIn(JSON.stringify(stored('older.json'))).length).toBeGreaterThan(10);
  expect(await routeTitles('older.json', 'base.json')).toEqual([]);
  expect(await routeTitles('older.json', 'head.json')).toEqual(await routeTitles('base.json', 'head.json'));
});

test('an expectation may name the resolved path, and no placeholder answers for a route that is gone', async () => {
  const holding = [`GET /hook/${mark('hook')}`, 'GET /hook/another', `/${mark('actuator')}`, `/${mark('prefix')}/*`];
  const entries = [...holding, 'GET /gone', '/api/*'].map((route) => ({ route }));
  writeFileSync(join(directory, 'expect.yml'), JSON.stringify({ expect: entries }));
  const { stdout } = await cli('report', 'head.json', '--config', 'expect.yml', '--format', 'json');
  const { findings } = JSON.parse(stdout);
  expect(findings.map(({ subject }) => subject).sort()).toEqual(['/api/*', 'GET /gone']);
});
