import { readFile, utimes } from 'node:fs/promises';
import { delimiter, join } from 'node:path';
import { execa } from 'execa';
import { describe, expect, it } from 'vitest';
import { compareLaunch } from '../../src/compare/launch/index.ts';
import { bootOnce } from '../../src/measure/boot.ts';
import { requireTool } from '../support/tools.ts';
import { beanOf, bootHealthy, buildScenarios, keysOf, QUICK_JVM, quickly, scenario } from './scenarios.ts';
import { scratch } from './scratch.ts';

const CACHES = [
  { jdk: 'jdk17', kind: 'cds', train: '-XX:ArchiveClassesAtExit', use: '-XX:SharedArchiveFile', insist: '-Xshare:on' },
  { jdk: 'jdk25', kind: 'aot', train: '-XX:AOTCacheOutput', use: '-XX:AOTCache', insist: '-XX:AOTMode=on' },
];

describe('a service with a class cache', () => {
  it.for(CACHES)('is measured with its $kind cache, until a rebuilt jar voids it', async (cache, context) => {
    const java = join(requireTool(cache.jdk, context), 'bin', 'java');
    const workingDirectory = scratch();
    const run = (...args: string[]) => execa(java, [...QUICK_JVM, ...args], { cwd: workingDirectory });
    await run('-Djarmode=tools', '-jar', await buildScenarios(), 'extract', '--destination', 'app');
    await run(`${cache.train}=app.cache`, '-Dspring.context.exit=onRefresh', '-jar', 'app/service-1.0.jar');
    const jar = join(workingDirectory, 'app', 'service-1.0.jar');
    const flags = [`${cache.use}=app.cache`, '-Xlog:class+load:file=loaded.txt'];
    const asJar = quickly(jar, { java, workingDirectory, javaArgs: flags });
    const command = `java ${flags.join(' ')} -jar app/service-1.0.jar`;

    const measurements = [];
    for (const launch of [asJar, quickly({ command }, { java, workingDirectory })]) {
      const measurement = await bootHealthy(launch);
      expect(measurement.environment.classCache).toEqual({ kind: cache.kind, file: 'app.cache' });
      expect(await readFile(join(workingDirectory, 'loaded.txt'), 'utf8')).toMatch(/ demo\.App source: shared objects/);
      expect(keysOf(measurement)).toEqual(expect.arrayContaining(['scan:demo', 'bean:shop', 'runner:demo.App$Job']));
      expect(beanOf(measurement, 'shop')).toMatchObject({ origin: { owner: 'own' } });
      measurements.push(measurement);
    }

    await utimes(jar, 1_700_000_000, 1_700_000_000);
    const stale = await bootHealthy(asJar);
    expect(stale.environment.classCache.rejected).toMatch(/^(class-path|unknown)$/);
    expect(compareLaunch(measurements[0], stale).findings).toMatchObject([{ kind: 'cache-rejected', level: 'fail' }]);

    const insisting = await bootOnce({ ...asJar, javaArgs: [...asJar.javaArgs, cache.insist] });
    expect(insisting.failure?.cause).toContain('was told not to start without it');
  });
});

describe('an agent that cannot attach', () => {
  const withOnly = (modules: string) => scenario('bean:hang', { javaArgs: [`--limit-modules=${modules}`] });

  // Each of these services hangs, so a boot that waited for its timeout would outlast the test's.
  it('is an error when the command drops it', async () => {
    const env = { SCENARIO: 'bean:hang', JAR: await buildScenarios() };
    const command = `JAVA_TOOL_OPTIONS='${QUICK_JVM.join(' ')}' java -jar "$JAR"`;
    await expect(bootOnce(quickly({ command }, { env }))).rejects.toThrow(/without the agent.*JAVA_TOOL_OPTIONS/);
  });

  it('is an error that names the module which a trimmed runtime lacks', async () => {
    await expect(bootOnce(await withOnly('java.desktop'))).rejects.toThrow('lacks the module java.instrument');
    await expect(bootOnce(await withOnly('java.desktop,java.instrument,java.logging'))).rejects.toThrow(
      'lacks the module java.management',
    );
  });

  it('is an error when the JVM is to write an archive', async () => {
    const javaArgs = [`-XX:ArchiveClassesAtExit=${join(scratch(), 'app.jsa')}`];
    await expect(bootOnce(await scenario('bean:hang', { javaArgs }))).rejects.toThrow('Do the training run first');
  });
});

it('says that a JVM has no allocation counter, and finds the own classes on a class path of several entries', async () => {
  const env = { CLASSPATH: [join(scratch(), 'absent.jar'), await buildScenarios(), scratch()].join(delimiter) };
  const command = 'java --limit-modules=java.se org.springframework.boot.loader.launch.JarLauncher';
  const measurement = await bootHealthy(quickly({ command }, { env }));

  expect(measurement.environment).toMatchObject({ allocationCounter: false, classCache: null });
  expect(JSON.stringify(compareLaunch(undefined, measurement).notices)).toContain('has no allocation counter');
  expect(measurement.wiring?.ownClasses).toBeGreaterThan(5);
});

it('does not name a bean as open that had finished when the JVM halted', async () => {
  const { failure } = await bootOnce(await scenario('pause:doze,bean:halt'));

  // `shop` asks for `prices`, which dozes through a progress record and ends just before the halt.
  expect(failure).toMatchObject({ reason: 'exited', fix: expect.stringContaining('Runtime.halt') });
  expect([failure.bean, failure.openSpan].join()).not.toContain('prices');
  expect(failure.openSpan).toMatch(/^(bean:shop|phase:finishBeanFactoryInitialization)$/);
});
