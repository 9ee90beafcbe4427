/** A real Gradle build in Kotlin, from the pull request to the pasted fix. Each test goes on from the one before. */

import { mkdirSync, readFileSync, writeFileSync } from 'node:fs';
import { dirname, join } from 'node:path';
import { globSync } from 'tinyglobby';
import { afterAll, expect, test } from 'vitest';
import { advise } from '../../src/advise/index.ts';
import { mapperFilterFiles } from '../../src/advise/launch/mapper-filter.ts';
import { aotBuildAdvice } from '../../src/advise/launch/spring-aot.ts';
import { importForm, narrowScanClass, starterForm } from '../../src/advise/scan/snippets.ts';
import { ServiceIndex } from '../../src/advise/service.ts';
import { toolOf } from '../../src/dialect/build-tools.ts';
import { KOTLIN } from '../../src/dialect/syntax.ts';
import { judge } from '../../src/gate/judge.ts';
import { readMeasurement } from '../../src/measure/store.ts';
import { withOwnership } from '../../src/model/ownership.ts';
import { defaultPolicy } from '../../src/model/policy.ts';
import { waitOf } from '../../src/model/span.ts';
import { plain } from '../../src/model/text.ts';
import { booted } from '../advise/boot.ts';
import { adviceOn } from '../advise/follow.ts';
import { scratchDirectory } from '../cli/run.ts';
import { BASELINE, expectExit, QUICK_JVM, textOf } from '../github/project.ts';
import { CALM_POLICY } from '../github/services.ts';
import { FakeGitHub } from '../support/fake-github/github.ts';
import { runStep } from '../support/fake-github/runner.ts';
import { gradleShop, SHOP_JAR } from './project.ts';

const APP = 'app/build.gradle.kts';
const PRICING = 'libs/pricing/build.gradle';
const MAIN = 'app/src/main/kotlin/shop/ShopApplication.kt';
const WEB = 'app/src/main/kotlin/shop/Web.kt';
const SLOW = 'app/src/main/kotlin/shop/Slow.kt';
const YAML = 'app/src/main/resources/application.yml';
const NAP_MS = 700;

const OWN_MAPPER = `
@org.springframework.context.annotation.Configuration
class Json {
    @org.springframework.context.annotation.Bean
    fun mapper() = com.fasterxml.jackson.databind.ObjectMapper()
}
`;

const SLOW_BEANS = `package shop

import org.springframework.context.annotation.Configuration
import org.springframework.stereotype.Component
import jakarta.annotation.PostConstruct

@Component class Catalogue {
    @PostConstruct internal fun fill() = Thread.sleep(${NAP_MS})
}

@Component class Basics

open class Rates

@Configuration class Setup {
    @org.springframework.context.annotation.Bean(name = ["rates"], destroyMethod = "") fun rates(basics: Basics): Rates {
        Thread.sleep(${NAP_MS})
        return Rates()
    }
}

@Component class Till(val catalogue: Catalogue)

@Component class Wallet(val rates: Rates)
`;

const root = scratchDirectory('bootgate-gradle-');
let project;
let hub;
let baseline;
let fixes;
let slow;

const read = (path: string): string => readFileSync(join(root, path), 'utf8');
function write(path: string, text: string): void {
  mkdirSync(dirname(join(root, path)), { recursive: true });
  writeFileSync(join(root, path), text);
}
function replace(path: string, old: string | RegExp, text: string): void {
  const edited = read(path).replace(old, (found) => text.replace('$&', found));
  expect(edited, `${path} has no ${old}`).not.toBe(read(path));
  write(path, edited);
}
const lineOf = (path: string, text: string): string =>
  `${path}:${read(path).slice(0, read(path).indexOf(text)).split('\n').length}`;
const sources = () =>
  Object.fromEntries(globSync('**', { cwd: root, ignore: ['**/build/**'] }).map((path) => [path, read(path)]));

async function build(): Promise<string> {
  await project.gradle('bootJar');
  return join(root, SHOP_JAR);
}

async function check(run) {
  const inputs = { jar: SHOP_JAR, name: 'shop', runs: '1', sample: 'false', 'java-args': QUICK_JVM };
  return runStep(hub, run, { built: { [SHOP_JAR]: await build() }, with: inputs });
}

afterAll(async () => {
  hub?.stop();
  await project?.stop();
});

test('the subprojects are own modules, and each dependency goes by its artifact', async (context) => {
  project = await gradleShop(root, context);
  hub = await FakeGitHub.start();
  hub.git.commit('main', { ...sources(), '.bootgate.yml': CALM_POLICY });
  const run = hub.pushRun();
  expectExit(await check(run), 0);
  write('build/base.json', textOf(hub.artifactsOf(run, BASELINE)[0]));
  baseline = await readMeasurement(join(root, 'build/base.json'));

  const { jars, build: facts } = withOwnership({ head: baseline }).head.wiring;
  expect(jars.filter(({ own }) => own).map(({ name }) => name)).toEqual(['pricing']);
  expect(facts.dependencies.map(({ name, file }) => `${file} ${name}`)).toEqual([
    `${APP} spring-boot-starter-security`,
    `${APP} spring-boot-starter-web`,
    `${APP} kotlin-reflect`,
    `${PRICING} spring-boot-starter-cache`,
  ]);
});

test('each fix is written as the file that it goes in, and each annotation is on the edited file', async (context) => {
  if (!project) context.skip();
  replace(APP, /.*libs.boot.security.*\n/, '');
  replace(PRICING, /}\s*$/, "    runtimeOnly 'com.github.ben-manes.caffeine:caffeine'\n}\n");
  replace(MAIN, ', "acme.audit"', '');
  write(WEB, read(WEB) + OWN_MAPPER);

  const step = await check(hub.pullRun(hub.openPull(sources())));

  expectExit(step, 1);
  fixes = step.result.findings.flatMap(({ fix = [] }) => plain(fix)).join('\n');
  expect(fixes).toContain(`put implementation(libs.boot.security) back in ${APP}.`);
  expect(fixes).toContain('set spring.cache.type: simple.');
  expect(fixes).toContain('Add @Import(PriceAudit::class) to ShopApplication');
  const marks = step.commands.flatMap(({ file, line }) => (file ? `${file}:${line}` : []));
  expect
    .soft([...new Set(marks)].sort())
    .toEqual(
      [
        lineOf(APP, 'dependencies {'),
        lineOf(MAIN, 'class ShopApplication'),
        lineOf(WEB, 'fun mapper'),
        lineOf(PRICING, 'caffeine'),
      ].sort(),
    );
});

test('the pasted fixes build, and leave nothing to find', async (context) => {
  if (!fixes) context.skip();
  const [, dependency, script] = /put (.*) back in (\S+)\./.exec(fixes);
  replace(script, /}\s*$/, `${dependency}\n}\n`);
  write(YAML, `${read(YAML)}${/set (spring.*)\./.exec(fixes)[1]}\n`);
  replace(MAIN, '\nimport', '\nimport acme.audit.PriceAudit\nimport org.springframework.context.annotation.Import$&');
  replace(MAIN, 'class ShopApplication', `${/Add (@Import\S+)/.exec(fixes)[1]} $&`);
  replace(WEB, OWN_MAPPER, '');
  // For the next test, which saves it a build.
  write(SLOW, SLOW_BEANS);

  slow = await booted(await build());

  const { findings } = judge({ base: baseline, head: slow, policy: defaultPolicy });
  expect(findings.filter(({ level, evidence }) => level !== 'note' && !evidence.timing)).toEqual([]);
});

/** Where each fragment's comment says that it goes. */
const PLACES: [RegExp, string | RegExp, (code: string) => string][] = [
  [/Take @PostConstruct off fill\(\)/, '@PostConstruct', (code) => code],
  [/rates, in place of its @Bean/, /@\S+Bean\(.*\)(?= fun)/, (code) => code],
  [/On the method rates/, 'fun rates', (code) => `${code}$&`],
  [/takes the Rates/, 'val rates', (code) => `${code}$&`],
];

test('the advice is Kotlin that compiles, and moves the beans', async (context) => {
  if (!slow) context.skip();
  const advice = advise(withOwnership({ head: slow }).head);
  const snippetsOf = (id, form) => adviceOn(advice, id).snippets.filter((snippet) => snippet.form === form);
  const followed = [...snippetsOf('defer-bean:catalogue', 'async'), ...snippetsOf('defer-bean:rates', 'background')];
  for (const { path, code } of followed) {
    const [imports, fragment] = code.split(/\n\n(.*)/s);
    const [, old, edit] = PLACES.find(([pattern]) => pattern.test(fragment)) ?? [];
    if (code.startsWith('package ')) write(`app/${path}`, code);
    else {
      replace(`app/${path}`, old, edit(fragment));
      if (!read(SLOW).includes(`${imports}\n`)) replace(`app/${path}`, '\nimport', `\n${imports}$&`);
    }
  }
  const [image, ...others] = adviceOn(advice, 'launch').snippets.filter(({ form }) => form.startsWith('buildpack'));
  expect(others).toEqual([]);
  write(image.path, read(image.path) + image.code);
  for (const { path, code } of classesForScans()) write(`app/${path}`, code);

  const { boots, wiring } = await booted(await build());

  const spanOf = (bean) => boots[0].spans.find(({ kind, name }) => kind === 'bean' && name === bean);
  expect(waitOf(spanOf('catalogue'))).toBeLessThan(NAP_MS * 0.9);
  expect(spanOf('rates').thread).toBeGreaterThan(0);
  expect(wiring.beans.map(({ origin }) => origin.class)).toEqual(
    expect.arrayContaining(['in.kit.Open', 'in.kit.Outer$Hidden', 'in.kit.Named']),
  );
});

test('the lines that exclude a jar, add one and apply Spring AOT work in both kinds of script', async (context) => {
  if (!baseline) context.skip();
  const logging = { group: 'org.springframework.boot', name: 'spring-boot-starter-logging' };
  const added = { group: 'org.springframework.boot', name: 'spring-boot-starter-log4j2' };
  for (const script of [APP, PRICING]) {
    const { dependency, exclusion } = toolOf(script);
    write(script, `${read(script)}\ndependencies { ${dependency(added)} }\n${exclusion(logging)}\n`);
  }
  const [step] = aotBuildAdvice(new ServiceIndex(baseline, baseline.wiring)).details;
  const [, line, script] = /Add (.*) below the plugins of (\S+),/.exec(plain(step));
  write(script, `${read(script)}${line}\n`);

  const listing = (module) => [`${module}:dependencies`, '--configuration', 'runtimeClasspath'];
  const output = await project.gradle(
    ...listing(':app'),
    ...listing(':libs:pricing'),
    ':app:help',
    '--task=processAot',
  );

  expect(output.match(/^[+\\]--- \S+starter-log4j2 -> 3/gm)).toHaveLength(2);
  expect(output).not.toContain('logback');
  expect(output).toContain(':app:processAot');
});

/** Every other class that advice can print, for a package whose name is a keyword. Only the imports are scanned. */
function classesForScans() {
  const kit = 'package in.kit;\nimport org.springframework.stereotype.Component;\n';
  write('app/src/main/java/in/kit/Open.java', `${kit}public class Open {}`);
  write('app/src/main/java/in/kit/Outer.java', `${kit}class Outer { static class Hidden {} }`);
  write('app/src/main/java/in/kit/Named.java', `${kit}@Component public class Named {}`);
  const kept = ['Open', 'Outer$Hidden', 'Named'].map((name) => ({
    scanned: { origin: { class: `in.kit.${name}` }, traits: { accessible: !name.includes('$') } },
    nameMatters: name === 'Named',
  }));
  const plan = { kept, backedOff: ['a.BAutoConfiguration'] };
  const mappers = { mainClass: 'shop.App', beans: [{ class: 'org.mybatis.spring.mapper.MapperScannerConfigurer' }] };
  return [
    ...importForm('shop.InKitBeans', plan, KOTLIN),
    ...starterForm('in.kit', plan, '3.5.16', KOTLIN),
    ...starterForm('in.old', plan, '2.6.0', KOTLIN),
    narrowScanClass('in.kit', { flat: ['in.a', 'in.b'], single: ['in.kit.Named'] }, true, KOTLIN).snippet,
    ...mapperFilterFiles(mappers, KOTLIN),
  ].filter(({ language }) => language === 'kotlin');
}
