import { mkdirSync, mkdtempSync } from 'node:fs';
import { join } from 'node:path';
import { execa } from 'execa';
import type { TestContext } from 'vitest';
import { CLI, QUICK_JVM, scratchDirectory } from './run.ts';

const scratch = scratchDirectory('bootgate-disk-');

const PRELUDE = `
  mount -t tmpfs -o size=4m disk "$DISK"
  fill() { cat /dev/zero > "$DISK/filler" 2> /dev/null; }
  once_booting() { until [ -s "$DISK"/bootgate-*/recording.jsonl ]; do sleep 0.05; done; }
  bootgate() { "$NODE" "$CLI" "$@" ${QUICK_JVM.join(' ')} --runs 1; }`;

/** Runs a shell script that has a disk of 4 MB to itself at `$DISK`. Without mount namespaces the test is skipped. */
export async function onSmallDisk(context: TestContext, script: string, variables: Record<string, string> = {}) {
  const cwd = mkdtempSync(join(scratch, 'case-'));
  const disk = join(cwd, 'disk');
  mkdirSync(disk);
  const env = { DISK: disk, NODE: process.execPath, CLI, ...variables };
  const inside = (text: string) =>
    execa('unshare', ['--map-root-user', '--mount', 'bash', '-c', text], { cwd, env, reject: false });
  if ((await inside('mount -t tmpfs disk "$DISK"')).failed) {
    const why = 'this machine does not let `unshare` mount a tmpfs';
    console.warn(`Skipped: ${why}.`);
    context.skip(why);
  }
  const { exitCode, stdout, stderr } = await inside(`${PRELUDE}\n${script}`);
  return { exitCode, stdout, stderr, error: /^error: .*/m.exec(stderr)?.[0] ?? stderr, disk, cwd };
}
