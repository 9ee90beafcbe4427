import { existsSync } from 'node:fs';
import { join } from 'node:path';
import { expect, test } from 'vitest';
import { parse } from 'yaml';
import { CONTAINERS } from '../../src/init/containers.ts';
import { APPLICATION, expectValidWorkflow, pom, projectWith, uncommented, WORKFLOW } from './project.ts';

const MAIN = 'src/main/java/App.java';
const PLAIN = { 'pom.xml': pom(), [MAIN]: APPLICATION };
const GRADLE_WRAPPER = {
  gradlew: '#!/bin/sh',
  'gradle/wrapper/gradle-wrapper.jar': '',
  'gradle/wrapper/gradle-wrapper.properties': 'distributionUrl=gradle-8.14-bin.zip',
};

async function initialised(files: Record<string, string>, ...args: string[]) {
  const project = await projectWith(files);
  const { exitCode, stdout, stderr } = await project.bootgate('init', ...args);
  expect(exitCode, stderr).toBe(0);
  const { jobs } = project.yaml(WORKFLOW);
  return { ...project, stdout, jobs, steps: (jobs.service ?? jobs.startup).steps };
}

test('a project that is not built gets its files, the command that builds it, and the remaining step', async () => {
  const { stdout, yaml } = await initialised(PLAIN);
  expect(yaml('.bootgate.yml')).toEqual({ launch: { jar: 'target/*.{jar,war}' } });
  expect(stdout).toContain('Build with `mvn -B package -DskipTests`. Then `bootgate init --force` tries the jar');
  expect(stdout).toMatch(/replace OWNER[\s\S]*Make the check required.*"startup"/);
});

test.each([
  [
    './mvnw -B package -DskipTests',
    { 'pom.xml': pom(), mvnw: '#!/bin/sh', '.mvn/wrapper/maven-wrapper.properties': '' },
  ],
  ['mvn -B package -DskipTests', { 'pom.xml': `\uFEFF${pom()}`, mvnw: '#!/bin/sh' }],
  ['./gradlew assemble', { 'build.gradle': '', ...GRADLE_WRAPPER }],
  ['bash gradlew assemble', { 'build.gradle.kts': '', ...GRADLE_WRAPPER, gradlew: '' }],
  ['gradle assemble', { 'build.gradle': '', 'pom.xml': pom(), 'build/libs/a.txt': '' }],
])('it builds with `%s`', async (command, files) => {
  expect((await initialised({ ...files, [MAIN]: APPLICATION })).steps[2].run).toBe(command);
});

test.each([
  [8, { 'pom.xml': pom('<properties><java.version>1.8</java.version><!-- <release>21</release> --></properties>') }],
  [17, { 'pom.xml': pom('<properties><maven.compiler.release>14</maven.compiler.release></properties>') }],
  [11, { 'build.gradle': "sourceCompatibility = '11'", ...GRADLE_WRAPPER }],
  [17, { 'build.gradle': 'sourceCompatibility = JavaVersion.VERSION_1_8' }],
  [25, { 'build.gradle.kts': 'java { toolchain { languageVersion = JavaLanguageVersion.of(25) } }' }],
  [21, { 'build.gradle.kts': '', 'gradle.properties': 'kotlinVersion=2.1\r\njavaVersion=21\r\n' }],
  [21, { 'pom.xml': pom(), '.java-version': '21.0.4\n' }],
])('it finds JDK %i', async (release, files) => {
  expect((await initialised({ ...files, [MAIN]: APPLICATION })).steps[1].with['java-version']).toBe(release);
});

test("the branch is the remote's default, else the one that there is", async () => {
  const { git, bootgate, yaml } = await projectWith(PLAIN, '1.10');
  await bootgate('init');
  expect(yaml(WORKFLOW).on.push.branches).toEqual(['1.10']);
  await git('remote', 'add', 'origin', '.');
  await git('symbolic-ref', 'refs/remotes/origin/HEAD', 'refs/remotes/origin/release/next');
  await bootgate('init', '--force');
  expect(yaml(WORKFLOW).on.push.branches).toEqual(['release/next']);
});

test.each(['.bootgate.yml', '.bootgate.yaml', WORKFLOW])('%s is replaced only with --force', async (path) => {
  const { root, bootgate, read } = await projectWith({ ...PLAIN, [path]: '# mine\n' });
  const refused = await bootgate('init');
  expect([refused.exitCode, read(path)]).toEqual([2, '# mine\n']);
  expect(refused.stderr).toContain(`would replace ${path}. Add --force`);
  expect([WORKFLOW, '.bootgate.yml'].filter((each) => each !== path && existsSync(join(root, each)))).toEqual([]);
  expect((await bootgate('init', '--force')).exitCode).toBe(0);
  expect(read(path)).not.toContain('# mine');
});

test.each([
  [{}, ['nowhere'], 'nowhere is not a directory'],
  [{}, [], 'has no pom.xml or build.gradle'],
  [{ 'pom.xml': '<proj' }, [], 'cannot be read as a pom'],
  [{ 'pom.xml': pom() }, [], 'has an executable Spring Boot jar or a @SpringBootApplication'],
  [{ 'a/pom.xml': pom(), 'b/build.gradle': '' }, [], 'several builds: a, b'],
  [PLAIN, ['--uses', 'bootgate'], 'as in acme/bootgate@v1'],
  [{ [join(`\${{ a }}`, 'pom.xml')]: pom(), [join(`\${{ a }}`, MAIN)]: APPLICATION }, [], 'cannot hold the name'],
])('%j with %j is refused', async (files, args, message) => {
  const { root, bootgate } = await projectWith(files);
  expect(await bootgate('init', ...args)).toMatchObject({ exitCode: 2, stderr: expect.stringContaining(message) });
  expect(existsSync(join(root, '.github'))).toBe(false);
});

test('a module is built from the root of its build, and the workflow goes to the root of the repository', async (context) => {
  const files = {
    'back: end/pom.xml': pom('<modules><module>app</module></modules>'),
    'back: end/app/pom.xml': pom(),
    [`back: end/app/${MAIN}`]: APPLICATION,
  };
  const { steps, read } = await initialised(files, 'back: end/app', '--uses', 'acme/bootgate@v1');
  expect(steps.slice(2)).toEqual([
    { run: 'mvn -B package -DskipTests', 'working-directory': 'back: end' },
    { uses: 'acme/bootgate@v1', with: { 'working-directory': 'back: end/app' } },
  ]);
  expect(read('back: end/app/.bootgate.yml')).toContain('launch:');
  await expectValidWorkflow(read(WORKFLOW), context);
});

test('each bootable module gets a job and a file, and one job holds the verdict', async (context) => {
  const { jobs, read, root } = await initialised({
    'settings.gradle': "include 'cart:api', 'orders:api', 'common'",
    'cart/api/src/main/kotlin/App.kt': 'fun main() { runApplication<App>() }',
    [`orders/api/${MAIN}`]: APPLICATION,
    'common/src/main/java/Money.java': '/** No @SpringBootApplication. */ class Money {}',
    'sample/settings.gradle': '',
    [`sample/${MAIN}`]: APPLICATION,
  });
  expect(jobs.service.strategy.matrix.include.map(({ name }) => name)).toEqual(['cart-api', 'orders-api']);
  expect(jobs.startup.steps[0].with).toEqual({ role: 'merge', services: '["cart-api","orders-api"]' });
  const homes = ['.', 'cart/api', 'orders/api', 'common'].filter((home) =>
    existsSync(join(root, home, '.bootgate.yml')),
  );
  expect(homes).toEqual(['cart/api', 'orders/api']);
  await expectValidWorkflow(read(WORKFLOW), context);
});

test('every service container is valid once it is out of its comment, and no value of a setting is written', async (context) => {
  const { read, stdout } = await initialised({
    'pom.xml': pom(
      '',
      ...['data-jpa', 'data-redis', 'data-mongodb', 'amqp', 'kafka', 'mail', 'data-elasticsearch', 'data-ldap'].map(
        (name) => `spring-boot-starter-${name}`,
      ),
    ),
    [MAIN]: APPLICATION,
    'src/main/resources/application.yml':
      'a: jdbc:postgresql://marker/a\nb: jdbc:mysql://marker/b\nc: jdbc:mariadb://marker/c',
  });
  const { services } = parse(uncommented(read(WORKFLOW))).jobs.startup;
  expect(Object.keys(services).sort()).toEqual(
    Object.values(CONTAINERS)
      .map(({ id }) => id)
      .sort(),
  );
  expect(read(WORKFLOW)).toContain('Add a container of your own for an LDAP server.');
  expect(read(WORKFLOW) + read('.bootgate.yml') + stdout).not.toContain('marker');
  await expectValidWorkflow(read(WORKFLOW), context);
});

test.each([
  ['', {}],
  [`spring.datasource.url: \${DB_URL:jdbc:h2:mem:shop}`, {}],
  [`spring.datasource.url: \${DB_URL}`, { dry: true }],
  ['spring.datasource.url: jdbc:h2:tcp://db/shop', { dry: true }],
  [
    'name: @project.name@\n---\nspring.config.activate.on-profile: prod\nurl: jdbc:mysql://db/a',
    { 'dry-profiles': ['prod'] },
  ],
  ['spring.profiles.active: dev\n---\nspring.profiles: dev\nurl: jdbc:mysql://db/a', { dry: true }],
  ['spring.profiles.active: production', { dry: true }],
  ['spring.profiles.group: { prod-eu: [a], pre-prod: [b], products: [c] }', { 'dry-profiles': ['prod-eu'] }],
])('beside H2, the configuration %j gives %j', async (configuration, expected) => {
  const files = {
    'pom.xml': pom('', 'spring-boot-starter-jdbc', 'h2'),
    'src/main/resources/application.yml': configuration,
  };
  const { jar, ...launch } = (await initialised({ ...PLAIN, ...files })).yaml('.bootgate.yml').launch;
  expect(launch).toEqual(expected);
});
