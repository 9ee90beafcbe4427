import { readFile, writeFile } from 'node:fs/promises';
import { delimiter, join } from 'node:path';
import { execa } from 'execa';
import { globSync } from 'tinyglobby';
import { describe, expect, it } from 'vitest';
import type { Measurement } from '../../src/model/measurement.ts';
import { readArchive } from '../support/service/archive.ts';
import { writeFiles } from '../support/service/cache.ts';
import { buildService } from '../support/service.ts';
import { requireTool } from '../support/tools.ts';
import { GENERATED, LOADING_FILES, OWN, STRAY } from './class-loading.ts';
import { beanOf, bootHealthy, buildScenarios, keysOf, quickly, scenario, spanOf } from './scenarios.ts';
import { scratch } from './scratch.ts';

const SHOP = {
  'application.properties': 'server.port=0',
  'demo/Shop.java': 'package demo; @org.springframework.stereotype.Service public class Shop {}',
};

function expectOwnShop(measurement: Measurement) {
  expect(keysOf(measurement)).toEqual(expect.arrayContaining(['phase:run', 'bean:shop']));
  expect(beanOf(measurement, 'shop')?.origin.owner).toBe('own');
  expect(measurement.boots[0].milestones.ready).toBeGreaterThan(0);
}

/** A service that has devtools and JaCoCo's agent among its libraries, unzipped. */
async function unzippedWithTools(): Promise<string> {
  const jar = await buildService({
    dependencies: ['spring-boot-devtools'],
    files: SHOP,
    pom: {
      bootConfiguration: '<excludeDevtools>false</excludeDevtools>',
      dependencies:
        '<dependency><groupId>org.jacoco</groupId><artifactId>org.jacoco.agent</artifactId><version>0.8.14</version><classifier>runtime</classifier></dependency>',
    },
  });
  const directory = scratch();
  await writeFiles(directory, await readArchive(jar));
  return directory;
}

describe('kinds of service', () => {
  it('measures WebFlux', async () => {
    const measurement = await bootHealthy(
      quickly(await buildService({ dependencies: ['spring-boot-starter-webflux'], files: SHOP })),
    );
    expectOwnShop(measurement);
    expect(keysOf(measurement)).toContain('bean:nettyReactiveWebServerFactory');
    expect(measurement.boots[0].milestones.portOpen).toBeGreaterThan(0);
  });

  it('measures Kotlin', async () => {
    const jar = await buildService({
      dependencies: ['org.jetbrains.kotlin:kotlin-stdlib', 'org.jetbrains.kotlin:kotlin-reflect'],
      mainClass: 'demo.AppKt',
      files: {
        'demo/App.kt': `package demo
          @org.springframework.boot.autoconfigure.SpringBootApplication(proxyBeanMethods = false) class App
          @org.springframework.stereotype.Service class Shop
          fun main(args: Array<String>) { org.springframework.boot.runApplication<App>(*args) }`,
      },
      pom: {
        properties: '<kotlin.version>2.2.21</kotlin.version><kotlin.compiler.daemon>false</kotlin.compiler.daemon>',
        plugins: '<plugin><groupId>org.jetbrains.kotlin</groupId><artifactId>kotlin-maven-plugin</artifactId></plugin>',
      },
    });
    expectOwnShop(await bootHealthy(quickly(jar)));
  });

  it('measures an executable WAR', async () => {
    const war = await buildService({
      dependencies: ['spring-boot-starter-web'],
      files: SHOP,
      pom: { packaging: 'war' },
    });
    const measurement = await bootHealthy(quickly(war));
    expectOwnShop(measurement);
    expect(measurement.wiring?.jars.map((jar) => jar.name)).toContain('spring-webmvc');
  });

  it('measures a service that Spring AOT prepared, and says that it is one', async () => {
    const bootExecutions = '<execution><id>aot</id><goals><goal>process-aot</goal></goals></execution>';
    const jar = await buildService({ files: SHOP, pom: { bootExecutions } });
    const measurement = await bootHealthy(quickly(jar, { javaArgs: ['-Dspring.aot.enabled=true'] }));
    expectOwnShop(measurement);
    expect(measurement.wiring?.aot).toBe(true);
    expect(keysOf(measurement)).not.toContain('scan:demo');
  });

  it('lists a lazy bean without creating it', async () => {
    const measurement = await bootHealthy(
      await scenario('bean:throw', { serviceArgs: ['--spring.main.lazy-initialization=true'] }),
    );
    expect(beanOf(measurement, 'shop')).toMatchObject({ class: 'demo.App$Shop', created: false });
    expect(keysOf(measurement)).not.toContain('bean:shop');
  });

  it('puts a background bean on its own thread', async () => {
    const measurement = await bootHealthy(await scenario('', { serviceArgs: ['--background=true'] }));
    expect(measurement.boots[0].threads[spanOf(measurement, 'bean:warmCache').thread]).toMatch(/^warm-up-/);
  });

  it('times a bean that is built on a virtual thread', async (context) => {
    const serviceArgs = ['--background=true', '--spring.threads.virtual.enabled=true'];
    const measurement = await bootHealthy(await scenario('', { serviceArgs, java: requireTool('jdk25', context) }));
    expectOwnShop(measurement);
    expect(spanOf(measurement, 'bean:warmCache').thread).toBeGreaterThan(0);
    expect(spanOf(measurement, 'bean:warmCache').total).toBeGreaterThan(0);
  });

  it('measures a subclass of SpringApplication that another thread runs', async () => {
    const measurement = await bootHealthy(await scenario('subclass'));
    expectOwnShop(measurement);
    expect(keysOf(measurement)).toContain('phase:createApplicationContext');
  });
});

describe('several contexts', () => {
  it('tells the service from its bootstrap, management and Feign contexts', async () => {
    const jar = await buildService({
      boms: ['org.springframework.cloud:spring-cloud-dependencies:2025.0.0'],
      dependencies: [
        'spring-boot-starter-web',
        'spring-boot-starter-actuator',
        'org.springframework.cloud:spring-cloud-starter-bootstrap',
        'org.springframework.cloud:spring-cloud-starter-openfeign',
      ],
      files: {
        'application.properties': 'server.port=0\nmanagement.server.port=0',
        'demo/Stock.java': `package demo;
          @org.springframework.cloud.openfeign.FeignClient(name = "stock", url = "http://stock.invalid")
          public interface Stock {}`,
        'demo/Shop.java': `package demo;
          @org.springframework.cloud.openfeign.EnableFeignClients @org.springframework.stereotype.Service
          public class Shop { Shop(Stock stock) {} }`,
      },
    });
    const measurement = await bootHealthy(quickly(jar));

    expectOwnShop(measurement);
    const labels = ['', 'FeignClientFactory-stock', 'bootstrap', 'management'];
    expect([...new Set(measurement.boots[0].spans.map((span) => span.context))].sort()).toEqual(labels);
    expect([...new Set(measurement.wiring?.beans.map((bean) => bean.context))].sort()).toEqual(labels);
    expect(measurement.boots[0].milestones.ready).toBeGreaterThan(
      spanOf(measurement, 'management/phase:refresh').start,
    );
  });

  it.each(['builder', 'two-runs'])('does not stop at the first ready context (%s)', async (name) => {
    const measurement = await bootHealthy(await scenario(name));
    expectOwnShop(measurement);
    expect(keysOf(measurement)).toContain('parent/bean:sharedThing');
    expect(measurement.boots[0].milestones.ready).toBeGreaterThan(spanOf(measurement, 'bean:shop').start);
  });
});

describe('ways to launch', () => {
  it("boots a jar that Boot's tools extracted", async () => {
    const directory = scratch();
    await execa('java', ['-Djarmode=tools', '-jar', await buildScenarios(), 'extract', '--destination', directory]);
    expectOwnShop(await bootHealthy(quickly(join(directory, 'service-1.0.jar'))));
  });

  it("counts a thread's classes without Boot's launcher too", async () => {
    const directory = scratch();
    await writeFiles(directory, await readArchive(await buildService({ files: LOADING_FILES })));
    const command = `java -cp "BOOT-INF/classes${delimiter}BOOT-INF/lib/*" demo.App`;
    const measurement = await bootHealthy(quickly({ command }, { workingDirectory: directory }));
    const { classes } = spanOf(measurement, 'bean:loading');
    expect(classes).toBeGreaterThanOrEqual(OWN + GENERATED);
    expect(classes).toBeLessThan(OWN + GENERATED + STRAY);
  });

  it('boots the directory of an unzipped jar', async () => {
    expectOwnShop(await bootHealthy(quickly(await unzippedWithTools())));
  });

  it('boots java -cp with devtools on the class path, as one run', async () => {
    const command = `java -cp "BOOT-INF/classes${delimiter}BOOT-INF/lib/*" demo.App`;
    const measurement = await bootHealthy(quickly({ command }, { workingDirectory: await unzippedWithTools() }));
    expectOwnShop(measurement);
    expect(measurement.wiring?.jars.map((jar) => jar.name)).toContain('spring-boot-devtools');
    expect(keysOf(measurement).filter((key) => key.endsWith('phase:run'))).toEqual(['phase:run']);
  });

  it('follows a start script that leaves the JVM in the background, with a chosen JDK and awkward arguments', async (context) => {
    const directory = scratch();
    await writeFile(join(directory, 'start.sh'), 'nohup java -jar "$JAR" "$@" > /dev/null 2>&1 &\n');
    const env = { SCENARIO: 'runner:report', OUT: join(directory, 'report'), JAR: await buildScenarios() };
    const awkward = `it's a "b" $c`;
    const settings = { env, workingDirectory: directory, javaArgs: [`-Dx=${awkward}`], serviceArgs: [awkward] };
    const measurement = await bootHealthy(
      quickly({ command: 'sh start.sh\n' }, { ...settings, java: requireTool('jdk25', context) }),
    );

    expect(measurement.environment.javaVersion).toMatch(/^25/);
    expect((await readFile(env.OUT, 'utf8')).split('\n')).toEqual(
      expect.arrayContaining([`flag -Dx=${awkward}`, `argument ${awkward}`]),
    );
  });

  it('is not confused by a second service that inherits the agent from a command', async () => {
    const env = { SCENARIO: 'bean:second-service', JAR: await buildScenarios() };
    expectOwnShop(await bootHealthy(quickly({ command: 'java -jar "$JAR"' }, { env })));
  });

  it.each(['before', 'after'])('works with JaCoCo attached %s it', async (order) => {
    const directory = await unzippedWithTools();
    const [jacoco] = globSync('BOOT-INF/lib/org.jacoco.agent*.jar', { cwd: directory, absolute: true });
    const flag = `-javaagent:${jacoco}=destfile=${join(directory, 'jacoco.exec')}`;
    const settings = order === 'before' ? { env: { JAVA_TOOL_OPTIONS: flag } } : { javaArgs: [flag] };

    expectOwnShop(await bootHealthy(await scenario('', settings)));
    expect(await readFile(join(directory, 'jacoco.exec'), 'latin1')).toContain(
      'org/springframework/boot/SpringApplication',
    );
  });
});
