import { existsSync, readFileSync } from 'node:fs';
import { join } from 'node:path';
import { zipSync } from 'fflate';
import { expect, onTestFinished, test } from 'vitest';
import { expectExit } from '../github/project.ts';
import { FakeGitHub } from '../support/fake-github/github.ts';
import { runStep } from '../support/fake-github/runner.ts';
import { buildService, type ServiceSpec } from '../support/service.ts';
import { APPLICATION, expectValidWorkflow, pom, projectWith, WORKFLOW } from './project.ts';

const JAR = 'app/target/shop-1.0.jar';
const DATABASES = ['spring-boot-starter-jdbc', 'com.h2database:h2', 'org.postgresql:postgresql'];

const bean = (name: string, annotation: string, body = '') => ({
  [`demo/${name}.java`]: `package demo;
import org.springframework.context.annotation.*;
import org.springframework.boot.autoconfigure.condition.*;
@org.springframework.stereotype.Component ${annotation} public class ${name} { ${body} }`,
});
/** Leaves a file in any boot that is not dry. */
const TRACE = bean('Trace', '', 'Trace() throws Exception { new java.io.File("booted").createNewFile(); }');

async function initialised(spec: ServiceSpec) {
  const jar = await buildService({ dependencies: DATABASES, ...spec, files: { ...TRACE, ...spec.files } });
  const project = await projectWith({
    'pom.xml': pom('<modules><module>app</module><module>sample</module></modules>'),
    'app/pom.xml': pom(),
    [JAR]: readFileSync(jar),
    'sample/pom.xml': pom(),
    'sample/src/main/java/App.java': APPLICATION,
    'sample/target/sample-1.0.jar': Buffer.from(zipSync({})),
  });
  const run = await project.bootgate('init');
  expect(existsSync(join(project.root, 'booted'))).toBe(false);
  return { ...project, run, jar, launch: project.yaml('.bootgate.yml').launch };
}

test('a service on H2 is timed, its production profile is checked dry, and the CLI needs no other word', async (context) => {
  const { run, launch, read, write, bootgate } = await initialised({
    files: {
      'application-prod.properties': `spring.datasource.url=jdbc:postgresql://\${DB_HOST}/shop\nexport.to=\${BUCKET}`,
      ...bean('Export', '@ConditionalOnProperty("export.to")'),
    },
  });
  expect(run.exitCode, run.stderr).toBe(0);
  expect(launch).toMatchObject({ jar: 'app/target/*.jar', 'dry-profiles': ['prod'], args: ['--BUCKET=stand-in'] });
  expect(launch.dry).toBeUndefined();
  expect(run.stdout).toContain('sample, whose jar is not executable');
  expect(run.stdout).toMatch(
    /JDK +17: the jar is compiled for it[\s\S]*timed, since its dry boot shows no outside server/,
  );
  await expectValidWorkflow(read(WORKFLOW), context);

  const measured = await bootgate('measure', '--out', 'base.json', '--runs', '1');
  expect(measured.exitCode, measured.stderr).toBe(0);
  expect(JSON.parse(read('base.json'))).toMatchObject({ boots: [{}], dryProfiles: [{ dry: { profiles: ['prod'] } }] });
  expect(await bootgate('compare', 'base.json')).toMatchObject({ exitCode: 0, stdout: expect.stringMatching(/^PASS/) });

  write('.bootgate.yml', read('.bootgate.yml').replace(/dry-profiles.*/, 'dry: true'));
  const weakened = await bootgate('compare', 'base.json');
  expect(weakened.exitCode, weakened.stderr).toBe(1);
  expect(weakened.stdout.replace(/\s+/g, ' ')).toContain('dry is now true; dry-profiles drops prod');
});

test('a service that needs PostgreSQL is dry, and the Action runs on what init wrote', async (context) => {
  const { run, launch, read, yaml, jar } = await initialised({
    files: {
      'application.properties': 'spring.config.import=classpath:storage.yml',
      ...bean('Audit', '@Profile("!production")'),
    },
    libraries: {
      'storage-1.0': { files: { 'storage.yml': 'spring.datasource.url: jdbc:postgresql://127.0.0.1:1/shop' } },
    },
  });
  expect(launch).toEqual({ jar: 'app/target/*.jar', dry: true, 'dry-profiles': ['production'] });
  expect(run.stdout).toContain('dry, since it needs PostgreSQL (the bean dataSource)');
  expect(read(WORKFLOW)).toMatch(/^ +# +image: postgres/m);
  await expectValidWorkflow(read(WORKFLOW), context);

  const hub = await FakeGitHub.start();
  onTestFinished(() => hub.stop());
  hub.git.commit('main', { '.bootgate.yml': read('.bootgate.yml') });
  const step = { with: yaml(WORKFLOW).jobs.startup.steps.at(-1).with, built: { [JAR]: jar } };
  expectExit(await runStep(hub, hub.pushRun(), step), 0);
  const checked = await runStep(hub, hub.pullRun(hub.openPull()), step);
  expectExit(checked, 0);
  expect(checked.result.dryBoots).toMatchObject([{ compared: true }, { profile: 'production', compared: true }]);
});

test('a key that a condition reads gets a stand-in, and one that a bean needs makes the check dry', async () => {
  const { run, launch, bootgate } = await initialised({
    files: {
      'application.properties': `rules.token=\${RULES_TOKEN}`,
      ...bean('Rules', '@ConditionalOnProperty("rules.token")'),
      ...bean('Billing', '', `@org.springframework.beans.factory.annotation.Value("\${BILLING_KEY}") String key;`),
    },
  });
  expect(launch).toMatchObject({ dry: true, args: ['--RULES_TOKEN=stand-in'] });
  expect(run.stdout).toContain('needs RULES_TOKEN, BILLING_KEY, which no file sets');
  expect((await bootgate('measure', '--out', 'base.json')).exitCode).toBe(0);
});

test('a service whose dry boot fails is said to, and is not set to boot in full', async () => {
  const { run, launch } = await initialised({ files: { 'application.yml': 'a: [' } });
  expect([run.exitCode, launch.dry]).toEqual([1, true]);
  expect(run.stdout).toMatch(/Its dry boot fails\.[\s\S]*Mend the dry boot/);
});
