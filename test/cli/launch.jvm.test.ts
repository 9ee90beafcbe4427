import { mkdirSync, readFileSync, realpathSync } from 'node:fs';
import { join } from 'node:path';
import { beforeAll, expect, test } from 'vitest';
import { readMeasurement } from '../../src/measure/store.ts';
import { buildService } from '../support/service.ts';
import { cliIn, QUICK_JVM, scratchDirectory } from './run.ts';

const cwd = scratchDirectory();
const bootgate = cliIn(cwd);
let jar: string;

beforeAll(async () => {
  const witness = `package demo;
    import java.nio.file.*;
    @org.springframework.stereotype.Component
    class Witness {
      Witness(org.springframework.core.env.Environment env) throws Exception {
        if (env.containsProperty("refuse")) throw new IllegalStateException("the password is hunter2");
        String seen = String.join(" ", env.getActiveProfiles()) + env.resolvePlaceholders(" \${FROM_ENV} \${from.jvm} \${runs}");
        Files.writeString(Path.of("seen.txt"), seen);
      }
    }`;
  jar = await buildService({ files: { 'demo/Witness.java': witness } });
});

test('every launch flag reaches the service, and what follows -- is left to it', async () => {
  mkdirSync(join(cwd, 'home'));
  const reset = join(realpathSync(cwd), 'resets.txt');
  const run = await bootgate(
    ...['measure', jar, '--out', 'out/m.json', '--runs', '2', '--name', 'till', '--ready-at', 'started', ...QUICK_JVM],
    ...['--java-arg=-Dfrom.jvm=j', '--profile', 'a,b', '--profile', 'c', '--env', 'FROM_ENV=x=y', '--cwd', 'home'],
    ...['--before-boot', `echo reset >> "${reset}"`, '--', '--runs=mine'],
  );
  expect(run).toMatchObject({
    exitCode: 0,
    stdout: expect.stringContaining('Slowest beans'),
    stderr: expect.stringContaining('till'),
  });
  expect(readFileSync(join(cwd, 'home/seen.txt'), 'utf8')).toBe('a b c x=y j mine');
  expect(readFileSync(reset, 'utf8')).toBe('reset\nreset\n');
  expect(await readMeasurement(join(cwd, 'out/m.json'))).toMatchObject({
    name: 'till',
    boots: { length: 2 },
    environment: { readyAt: 'started' },
  });
});

test('a service that does not start exits 1, keeps what was measured, and its message goes to stderr only', async () => {
  const command = `java -XX:TieredStopAtLevel=1 -jar "${jar}" --refuse`;
  const { exitCode, stdout, stderr } = await bootgate(
    'measure',
    '--command',
    command,
    '--out',
    'failed.json',
    '--format',
    'json',
  );
  expect(exitCode).toBe(1);
  expect(JSON.parse(stdout)).toMatchObject({ verdict: 'fail', failure: { bean: 'witness' } });
  expect(stderr).toContain('the password is hunter2');
  expect(stdout + readFileSync(join(cwd, 'failed.json'), 'utf8')).not.toContain('hunter2');
  expect((await readMeasurement(join(cwd, 'failed.json'))).boots[0].spans.map(({ name }) => name)).toContain(
    'prepareContext',
  );
});

test('--java and --timeout are obeyed', async () => {
  expect(await bootgate('report', jar, '--java', 'no/such/java')).toMatchObject({
    exitCode: 2,
    stderr: expect.stringContaining('no/such/java'),
  });
  const { exitCode, all } = await bootgate('report', jar, '--timeout', '0.2').then((run) => ({
    ...run,
    all: run.stdout + run.stderr,
  }));
  expect(exitCode).not.toBe(0);
  expect(all).toMatch(/timeout/);
});
