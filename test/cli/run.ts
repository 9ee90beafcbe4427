import { mkdtempSync, rmSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { fileURLToPath } from 'node:url';
import { execa } from 'execa';
import { afterAll } from 'vitest';

export const ROOT = fileURLToPath(new URL('../..', import.meta.url));
export const CLI = join(ROOT, 'dist', 'cli.js');

/** For boots whose time is not judged. */
export const QUICK_JVM = ['--java-arg=-XX:TieredStopAtLevel=1', '--java-arg=-XX:+UseSerialGC'];

/** Outside the checkout, and removed after the file's tests. */
export function scratchDirectory(prefix = 'bootgate cli é-'): string {
  const directory = mkdtempSync(join(tmpdir(), prefix));
  afterAll(() => rmSync(directory, { recursive: true, force: true }));
  return directory;
}

/** Runs the bundled CLI there. */
export function cliIn(cwd: string) {
  return (...args: string[]) => execa(process.execPath, [CLI, ...args], { cwd, reject: false });
}
