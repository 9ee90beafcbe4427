import { cpSync, existsSync, mkdirSync, realpathSync, symlinkSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { execa } from 'execa';
import { expect } from 'vitest';
import which from 'which';
import { QUICK_JVM, ROOT } from '../cli/run.ts';
import { buildBadSample, buildGoodSample } from '../support/sample.ts';

/** What a clone would hold if the work tree were committed now. */
export async function copyOfCheckout(scratch: string): Promise<string> {
  const copy = join(scratch, 'checkout');
  const { stdout } = await execa('git', ['ls-files', '-z', '--cached', '--others', '--exclude-standard'], {
    cwd: ROOT,
  });
  for (const file of stdout.split('\0').filter((path) => path && existsSync(join(ROOT, path))))
    cpSync(join(ROOT, file), join(copy, file));
  return copy;
}

/** Installs into an empty project with no network, and with no Maven on the PATH. */
export async function install(spec: string, scratch: string) {
  const [bin, cwd] = [join(scratch, 'bin'), join(scratch, 'project')];
  for (const directory of [bin, cwd]) mkdirSync(directory);
  symlinkSync(process.execPath, join(bin, 'node'));
  // Cloning runs git's own shell scripts, which need the last four.
  for (const tool of ['npm', 'java', 'git', 'sh', 'sed', 'basename', 'uname'])
    symlinkSync(realpathSync(which.sync(tool)), join(bin, tool));
  writeFileSync(join(cwd, 'package.json'), '{"private": true}');
  const options = { cwd, extendEnv: false, env: { PATH: bin, HOME: scratch } };
  await execa('npm', ['install', '--offline', '--no-audit', '--no-fund', '--no-update-notifier', spec], options);
  const run = (...args: string[]) =>
    execa(join(cwd, 'node_modules/.bin/bootgate'), args, { ...options, reject: false });
  return Object.assign(run, { cwd });
}

/** A baseline, a change that drops the cache's scan path and slows a bean, and its fix. Then the same with `init`. */
export async function expectTheStory(bootgate: Awaited<ReturnType<typeof install>>): Promise<void> {
  const [good, bad] = [await buildGoodSample(), await buildBadSample()];

  const measured = await bootgate('measure', good, '--out', 'base.json', '--runs', '2', ...QUICK_JVM);
  expect(measured.exitCode, measured.stderr).toBe(0);

  const broken = await bootgate('compare', 'base.json', bad, '--format', 'markdown', '--no-sample', ...QUICK_JVM);
  expect(broken.exitCode, broken.stderr).toBe(1);
  expect(broken.stdout).toMatch(/^### ❌ `shop`: `cacheManager` was replaced, and the service starts .* slower/);
  expect(broken.stdout).toMatch(/still a `RedisCacheManager`/);
  expect(broken.stdout).toMatch(/^Now: .*RedisCacheConfiguration/m);
  expect(broken.stdout).toMatch(/^\| \S+ bean `priceCache` \|/m);
  expect(broken.stderr).not.toContain('sampling');

  const fixed = await bootgate(
    'compare',
    'base.json',
    good,
    '--runs',
    '1',
    '--format',
    'html',
    '--no-sample',
    ...QUICK_JVM,
  );
  expect(fixed.exitCode, fixed.stderr).toBe(0);
  expect(fixed.stdout).toMatch(/<h1><span class="badge (pass|warn)">/);

  writeFileSync(join(bootgate.cwd, 'pom.xml'), '<project><artifactId>shop</artifactId></project>');
  const jar = join(bootgate.cwd, 'target/shop-1.0.jar');
  cpSync(good, jar);
  for (const words of [['init'], ['measure', '--out', 'base.json']]) {
    const { exitCode, stderr } = await bootgate(...words);
    expect(exitCode, stderr).toBe(0);
  }
  cpSync(bad, jar);
  expect(await bootgate('compare', 'base.json')).toMatchObject({
    exitCode: 1,
    stdout: expect.stringMatching(/^FAIL: .*cacheManager was replaced/),
  });
}
