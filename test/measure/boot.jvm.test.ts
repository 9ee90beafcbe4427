import { copyFile, readFile } from 'node:fs/promises';
import { join } from 'node:path';
import { describe, expect, it, onTestFinished, vi } from 'vitest';
import { bootOnce } from '../../src/measure/boot.ts';
import { fellShort } from '../../src/measure/diagnose.ts';
import { readMeasurement, writeMeasurement } from '../../src/measure/store.ts';
import { waitOf } from '../../src/model/span.ts';
import {
  beanOf,
  bootHealthy,
  buildScenarios,
  keysOf,
  pidsIn,
  quickly,
  REFRESH_STEPS,
  scenario,
  spanOf,
  stillRunning,
} from './scenarios.ts';
import { scratch } from './scratch.ts';

describe('one boot of a real service', () => {
  it('records the milestones, phases, scans, beans, runners and wiring', async () => {
    const measurement = await bootHealthy(await scenario('pause:sleep'));
    const [boot] = measurement.boots;

    const order = ['starting', 'environmentPrepared', 'contextPrepared', 'contextLoaded', 'started', 'ready'];
    expect(
      Object.entries(boot.milestones)
        .sort((a, b) => a[1] - b[1])
        .map(([name]) => name),
    ).toEqual(order);
    const phases = ['jvm', 'run', ...REFRESH_STEPS].map((name) => `phase:${name}`);
    expect(keysOf(measurement)).toEqual(expect.arrayContaining([...phases, 'runner:demo.App$Job']));
    expect(boot.spans.some((span) => span.kind === 'factory-post-processor')).toBe(true);
    expect(spanOf(measurement, 'scan:demo').scan).toMatchObject({ askedBy: 'demo.App', found: 3 });

    const prices = spanOf(measurement, 'bean:prices');
    expect(prices.stages?.construct).toBeGreaterThanOrEqual(300);
    expect(waitOf(prices)).toBeGreaterThan(0);
    const selfTimes = boot.spans.filter((span) => span.thread === 0).reduce((sum, span) => sum + span.wall, 0);
    expect(selfTimes / boot.wallMs).toBeCloseTo(1, 1);
    expect(beanOf(measurement, 'shop')).toMatchObject({
      class: 'demo.App$Shop',
      origin: { how: 'scanned', owner: 'own' },
      dependencies: expect.arrayContaining(['prices']),
    });
  });

  it('passes every launch setting on, withholds tokens, and stores no value in the clear', async () => {
    const directory = scratch('büro 東京 (1) ');
    const [jar, out, stored] = ['my shöp.jar', 'report.txt', 'm.json'].map((name) => join(directory, name));
    await copyFile(await buildScenarios(), jar);
    onTestFinished(() => void vi.unstubAllEnvs());
    const withheld = ['INPUT_GITHUB-TOKEN', 'ACTIONS_RUNTIME_TOKEN', 'GITHUB_ENV', 'GITHUB_TOKEN'];
    for (const name of [...withheld, 'RUNNER_TRACKING_ID']) vi.stubEnv(name, 'inherited');

    const measurement = await bootHealthy(
      quickly(jar, {
        env: { SCENARIO: 'runner:report', OUT: out, SECRET: 'hunter1', LANG: 'C', LC_ALL: '', LC_CTYPE: '' },
        javaArgs: ['-Xmx300m', '-Ddb.password=hunter2'],
        serviceArgs: ['--key=hunter3 $HOME'],
        profiles: ['ci', 'eu'],
        workingDirectory: directory,
        processors: 3,
      }),
    );

    const seen = (await readFile(out, 'utf8')).split('\n');
    const passed = [
      `directory ${directory}`,
      'processors 3',
      'argument --key=hunter3 $HOME',
      'flag -Ddb.password=hunter2',
    ];
    expect(seen).toEqual(expect.arrayContaining([...passed, 'variable SECRET', 'variable RUNNER_TRACKING_ID']));
    expect(withheld.filter((name) => seen.includes(`variable ${name}`))).toEqual([]);
    expect(measurement.wiring?.profiles).toEqual(['ci', 'eu']);
    expect(measurement.environment.jvmFlags).toEqual([
      expect.stringMatching(/^-Ddb\.password=#/),
      '-XX:+UseSerialGC',
      '-XX:TieredStopAtLevel=1',
      '-Xmx300m',
    ]);
    await writeMeasurement(stored, measurement);
    expect(await readFile(stored, 'utf8')).not.toContain('hunter');
    expect(keysOf(await readMeasurement(stored))).toEqual(keysOf(measurement));
  });

  it('boots through a command, and then ends everything that the service started', async () => {
    const out = join(scratch(), 'pids');
    const env = { SCENARIO: 'bean:spawn', OUT: out, JAR: await buildScenarios() };
    const measurement = await bootHealthy(quickly({ command: 'cd / && java -jar "$JAR"; echo done' }, { env }));

    expect(keysOf(measurement)).toContain('bean:shop');
    const pids = await pidsIn(out);
    expect(pids).toHaveLength(3);
    expect(await stillRunning(pids)).toEqual([]);
  });

  it("gives Boot's analysis, the bean and the end of the log for a service that fails", async () => {
    const measurement = await bootOnce(await scenario('missing-bean'));

    expect(measurement.failure).toMatchObject({
      reason: 'exception',
      bean: 'needy',
      exceptionClass: 'org.springframework.beans.factory.NoSuchBeanDefinitionException',
      sensitive: {
        analysis: expect.stringMatching(/required a bean of type 'demo.App\$Missing'.*Consider defining/s),
        log: expect.stringContaining('APPLICATION FAILED TO START'),
      },
    });
    expect(measurement.boots[0].milestones.failed).toBeGreaterThan(0);
    expect(keysOf(measurement)).toContain('scan:demo');
  });

  it('takes a job that exits when done as valid, unless its baseline became ready', async () => {
    const job = await bootHealthy(await scenario('runner:close-and-exit'));

    expect(keysOf(job)).toContain('runner:demo.App$Job');
    expect(beanOf(job, 'shop')).toMatchObject({ created: true, dependencies: expect.arrayContaining(['prices']) });
    expect(fellShort(job, job)).toBeUndefined();
    const server = { ...job, boots: [{ ...job.boots[0], milestones: { ready: 1 } }] };
    expect(fellShort(server, job)).toMatchObject({ reason: 'exited' });
    expect(fellShort(job, server)).toBeUndefined();
  });

  it('spares the inventory on request, and does not call it missing', async () => {
    const measurement = await bootOnce(await scenario('pause:sleep'), { wiring: false });

    expect(measurement).toMatchObject({ wiring: undefined, missingHooks: [] });
    expect(keysOf(measurement)).toContain('bean:shop');
  });
});
