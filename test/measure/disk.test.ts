import { lstatSync, readFileSync, statSync, symlinkSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { expect, test } from 'vitest';
import { writeWhole } from '../../src/measure/disk.ts';
import { scratchDirectory } from '../cli/run.ts';

const scratch = scratchDirectory();

test('a file that is replaced keeps its permissions and the link that leads to it', async () => {
  const [file, link] = [join(scratch, 'report.md'), join(scratch, 'latest.md')];
  writeFileSync(file, 'earlier', { mode: 0o600 });
  symlinkSync(file, link);
  await writeWhole(link, 'later');
  expect([readFileSync(file, 'utf8'), statSync(file).mode & 0o777]).toEqual(['later', 0o600]);
  expect(lstatSync(link).isSymbolicLink()).toBe(true);
});
