import { join } from 'node:path';
import { execa } from 'execa';
import { test } from 'vitest';
import { scratchDirectory } from '../cli/run.ts';
import { copyOfCheckout, expectTheStory, install } from './installed.ts';

const scratch = scratchDirectory();

test("installed from npm pack, with no Maven, the CLI tells the sample's story", async () => {
  const checkout = await copyOfCheckout(scratch);
  const { stdout: tarball } = await execa('npm', ['pack', '--silent'], { cwd: checkout });
  await expectTheStory(await install(join(checkout, tarball), scratch));
});
