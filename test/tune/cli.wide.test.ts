import { copyFileSync, mkdirSync, readdirSync, readFileSync } from 'node:fs';
import { join } from 'node:path';
import { execa } from 'execa';
import { expect, test } from 'vitest';
import type { TuneResult } from '../../src/model/tuning.ts';
import { javaFiles } from '../advise/java-files.ts';
import { CLI, QUICK_JVM, scratchDirectory } from '../cli/run.ts';
import { buildService } from '../support/service.ts';

/** With the argument `hang` it prints its process id to a file and never becomes ready. */
const files = javaFiles('demo', {
  Waits: `@Component class Waits implements CommandLineRunner {
    public void run(String... args) throws Exception {
      java.io.File.createTempFile("service", null);
      if (args.length == 0) return;
      String jvm = java.lang.management.ManagementFactory.getRuntimeMXBean().getName();
      java.nio.file.Files.write(java.nio.file.Paths.get("pid"), jvm.split("@")[0].getBytes());
      Thread.sleep(600_000);
    }
  }`,
});

const root = scratchDirectory('bootgate-tune-test-');

async function project(name: string, boot?: string) {
  const [cwd, temporary] = [join(root, name), join(root, `${name}-tmp`)];
  for (const directory of [join(cwd, 'target'), temporary]) mkdirSync(directory, { recursive: true });
  copyFileSync(await buildService({ boot, files }), join(cwd, 'target', 'shop.jar'));
  const tune = (...args: string[]) =>
    execa(process.execPath, [CLI, 'tune', ...QUICK_JVM, ...args], { cwd, env: { TMPDIR: temporary }, reject: false });
  return { cwd, temporary, tune };
}

test('the smallest budget gives one whole trial, on Boot 2.7 too, and leaves no file', async () => {
  const { cwd, temporary, tune } = await project('budget', '2.7.18');
  const { exitCode, stdout, stderr } = await tune('--budget', '1s', '--format', 'json');
  expect([exitCode, stderr]).toEqual([0, expect.stringMatching(/^Every trial really runs shop/)]);

  // On a busy machine the saving may drown in noise, but the copy has to start, pass the gate and be timed.
  const { advice, rejected, tuned }: TuneResult = JSON.parse(stdout);
  expect([...advice, ...rejected].map(({ id }) => id)).toEqual(['launch:cds']);
  expect(stderr).toMatch(
    /The one required trial should take about .* That goes over the budget\.\n.*without the agent/,
  );
  expect(stderr).toMatch(/CDS archive.*with it: ready in/);
  expect(Math.min(tuned.beforeMs, tuned.afterMs)).toBeGreaterThan(0);
  expect(readdirSync(temporary)).toEqual([]);
  expect(readdirSync(cwd, { recursive: true }).sort()).toEqual(['target', join('target', 'shop.jar')]);
});

test('Ctrl-C leaves no process and no file', async () => {
  const { cwd, temporary, tune } = await project('cancelled');
  const running = tune('--', 'hang');
  const pidFile = () => (readdirSync(cwd).includes('pid') ? readFileSync(join(cwd, 'pid'), 'utf8') : '');
  await expect.poll(pidFile, { timeout: 240_000, interval: 200 }).not.toBe('');
  running.kill('SIGINT');
  expect((await running).signal).toBe('SIGINT');
  const state = async () => (await execa('ps', ['-o', 'state=', '-p', pidFile()], { reject: false })).stdout.trim();
  await expect.poll(state, { timeout: 30_000 }).toMatch(/^Z?$/);
  expect(readdirSync(temporary)).toEqual([]);
});

test.each([
  [['--budget', 'soon'], 'such as 90s, 15m or 1h'],
  [['--budget', '0'], 'above 0'],
  [['--command', 'java -jar x.jar'], 'cannot use --command'],
  [['absent.jar'], 'No executable jar'],
])('%j is refused with the reason', async (args, message) => {
  const { exitCode, stderr } = await (await project('refused')).tune(...args);
  expect([exitCode, stderr]).toEqual([2, expect.stringContaining(message)]);
});
