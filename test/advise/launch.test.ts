import { mkdirSync, readFileSync, writeFileSync } from 'node:fs';
import { dirname, join } from 'node:path';
import { execa } from 'execa';
import { XMLParser } from 'fast-xml-parser';
import { describe, expect, test } from 'vitest';
import { advise } from '../../src/advise/index.ts';
import { chained, type LaunchFacts, type LaunchPlan, recipeOf } from '../../src/advise/launch/recipe.ts';
import { launchSnippets } from '../../src/advise/launch/snippets.ts';
import { plain } from '../../src/model/text.ts';
import { scratchDirectory } from '../cli/run.ts';
import { recorded, withWiring } from './recorded.ts';

const FACTS: LaunchFacts = { jarPath: 'target/shop.jar', mainClass: 'shop.App', bootVersion: '3.5.16', jdk: 25 };
const CACHED: LaunchPlan = { extract: 'tools', cache: 'aot' };
const PORTABLE = '-XX:+UnlockDiagnosticVMOptions -XX:-AOTAdapterCaching';
const clinic = await recorded('history/petclinic-4');
const cwd = scratchDirectory('bootgate-launch-');

const hintFor = (packaging?: 'jar' | 'war', javaVersion = '17') => {
  const measurement = withWiring(clinic, { build: { groups: [], versions: [], packaging } });
  return advise({ ...measurement, environment: { ...clinic.environment, javaVersion } }).find(
    ({ id }) => id === 'launch',
  );
};

test('a WAR keeps its extension, is not extracted, and gets no hint where the JDK has no cache for it', () => {
  const { title, snippets } = hintFor('war');
  expect([plain(title), snippets.map(({ form }) => form)]).toEqual(['Start with a CDS archive', ['shell', 'docker']]);
  for (const { code } of snippets) expect(code).not.toMatch(/\.jar|extract/);
  expect(hintFor('war', '11')).toBeUndefined();
});

test('a measurement that does not tell the packaging gets the caution about a WAR', () => {
  const warns = (packaging) => hintFor(packaging).details.some((line) => plain(line).includes('A WAR would lose'));
  expect([undefined, 'jar'].map(warns)).toEqual([true, false]);
});

test.each(['bootgate-app/app.war', "my shop's/$HOME.war"])('the commands leave the given %s alone', async (jarPath) => {
  mkdirSync(dirname(join(cwd, jarPath)), { recursive: true });
  writeFileSync(join(cwd, jarPath), jarPath);
  const { layout, jar } = recipeOf({ cache: 'cds' }, { ...FACTS, jarPath, isWar: true });
  await execa('sh', ['-c', chained(layout)], { cwd });
  expect([jarPath, jar].map((path) => readFileSync(join(cwd, path), 'utf8'))).toEqual([jarPath, jarPath]);
});

describe("Paketo's settings", () => {
  /** The variables of the Maven form, which the Gradle form must have too. */
  function variablesOf(plan: LaunchPlan, facts: Partial<LaunchFacts> = {}) {
    const [maven, gradle] = launchSnippets(plan, { ...FACTS, ...facts }).slice(2);
    if (!maven) return undefined;
    const { '#text': _, ...variables } = new XMLParser({ trimValues: false, parseTagValue: false }).parse(maven.code)
      .image.env;
    const puts = [...gradle.code.matchAll(/^ +environment\.put\("(\w+)", "(.*)"\)$/gm)];
    expect(Object.fromEntries(puts.map(([, name, value]) => [name, value]))).toEqual(variables);
    return variables;
  }

  test('switch a CDS archive on by the name that is not deprecated', () => {
    expect(variablesOf({ extract: 'tools', cache: 'cds' }, { jdk: 17 })).toEqual({
      BP_JVM_VERSION: '17',
      BP_JVM_AOTCACHE_ENABLED: 'true',
    });
  });

  test('keep the AOT cache portable in the training run and at launch', () => {
    expect(variablesOf(CACHED)).toMatchObject({
      TRAINING_RUN_JAVA_TOOL_OPTIONS: PORTABLE,
      BPE_DELIM_JAVA_TOOL_OPTIONS: ' ',
      BPE_APPEND_JAVA_TOOL_OPTIONS: PORTABLE,
    });
  });

  test('do not set the variable that fails a build with Spring AOT', () => {
    const variables = variablesOf({ ...CACHED, springAot: true });
    expect(variables).toMatchObject({ BP_SPRING_AOT_ENABLED: 'true', JAVA_TOOL_OPTIONS: PORTABLE });
    expect(variables).not.toHaveProperty('TRAINING_RUN_JAVA_TOOL_OPTIONS');
  });

  test.each([
    ['without jarmode', { ...CACHED, extract: 'shell' }, {}],
    ['without exit on refresh', CACHED, { trainingSeconds: 30 }],
    ['for a CDS archive on JDK 25, where it writes an AOT cache', { ...CACHED, cache: 'cds' }, {}],
    ['for a WAR', { springAot: true }, { isWar: true }],
  ])('are left out %s', (_, plan: LaunchPlan, facts) => {
    expect(variablesOf(plan, facts)).toBeUndefined();
  });
});
