import { readdirSync, readFileSync } from 'node:fs';
import { createRequire } from 'node:module';
import { join } from 'node:path';
import { buildSync } from 'esbuild';
import { expect, test } from 'vitest';
import { parse } from 'yaml';
import { workflows } from '../docs/workflows.ts';
import { ACTION, ROOT } from '../support/fake-github/runner.ts';
import { startProject } from './project.ts';

/** GitHub's own parser. Node cannot import it as it is published, since it imports JSON without an attribute. */
function loadParser() {
  const contents = `export * from '@actions/workflow-parser';
    export * from '@actions/workflow-parser/actions/action-parser';`;
  const options = { bundle: true, write: false, format: 'cjs', platform: 'node' } as const;
  const { outputFiles } = buildSync({ stdin: { contents, resolveDir: ROOT }, ...options });
  const module = { exports: {} };
  new Function('module', 'require', outputFiles[0].text)(module, createRequire(import.meta.url));
  return module.exports;
}
const parser = loadParser();

function problems(kind: 'parseWorkflow' | 'parseAction', content: string): string[] {
  const { context } = parser[kind]({ name: 'file.yml', content }, new parser.NoOperationTraceWriter());
  return context.errors.getErrors().map(({ message }) => message);
}

test('action.yml is valid', () => {
  expect(problems('parseAction', readFileSync(join(ROOT, 'action.yml'), 'utf8'))).toEqual([]);
});

test.each(readdirSync(join(ROOT, '.github/workflows')))("the project's own %s is valid", (file) => {
  expect(problems('parseWorkflow', readFileSync(join(ROOT, '.github/workflows', file), 'utf8'))).toEqual([]);
});

test('no workflow that checks pull requests has a schedule, for which GitHub would disable it whole', () => {
  const checks = workflows.map(([, text]) => parse(text).on).filter((events) => 'pull_request' in events);
  expect(checks).not.toEqual([]);
  expect(checks.filter((events) => 'schedule' in events)).toEqual([]);
});

test('each action has one version in the README, the docs and the workflows', () => {
  const own = readdirSync(join(ROOT, '.github/workflows')).map((file) => `.github/workflows/${file}`);
  const text = [...workflows, ...own.map((file) => readFileSync(join(ROOT, file), 'utf8'))].join();
  const used = new Set([...text.matchAll(/uses: actions\/([\w-]+)\S*(@v\d+)/g)].map(([, name, major]) => name + major));
  expect([...used].sort()).toEqual(['cache@v6', 'checkout@v7', 'setup-java@v6', 'setup-node@v7']);
});

test('the release moves the tag that the examples use', () => {
  expect(JSON.parse(readFileSync(join(ROOT, 'package.json'), 'utf8')).version).toMatch(/^1\./);
});

test('the parser notices a mistake in a workflow', () => {
  expect(problems('parseWorkflow', workflows[0][1].replace('runs-on', 'run-on'))).not.toEqual([]);
});

test.each(workflows)('the workflow in %s is valid, and the Action accepts its inputs', async (_, text) => {
  expect(problems('parseWorkflow', text)).toEqual([]);
  const steps = Object.values(parse(text).jobs).flatMap((job) => job.steps);
  const own = steps.filter(({ uses }) => uses === 'OWNER/bootgate@v1');
  expect(own).not.toEqual([]);

  const { hub, act } = await startProject(process.execPath);
  hub.git.commit('main', { 'services/cart/pom.xml': '' });
  for (const step of own) {
    const inputs = JSON.parse(JSON.stringify(step.with ?? {}).replace(/\$\{\{.*?}}/g, 'cart'));
    expect(Object.keys(ACTION.inputs)).toEqual(expect.arrayContaining(Object.keys(inputs)));
    // Nothing was built, so a step whose inputs are in order gets as far as missing the build.
    expect((await act(hub.pushRun(), { with: inputs })).errors).toMatch(/No executable jar|No result arrived/);
  }
});
