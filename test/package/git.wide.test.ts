import { execa } from 'execa';
import { test } from 'vitest';
import { scratchDirectory } from '../cli/run.ts';
import { copyOfCheckout, expectTheStory, install } from './installed.ts';

// A plain name, since it goes into a URL.
const scratch = scratchDirectory('bootgate-git-');

test("installed from a local git URL, with no Maven, the CLI tells the sample's story", async () => {
  const checkout = await copyOfCheckout(scratch);
  const git = execa({ cwd: checkout });
  await git`git init --quiet`;
  await git`git add .`;
  await git`git -c user.name=test -c user.email=test@example.com -c commit.gpgsign=false commit --quiet -m checkout`;
  await expectTheStory(await install(`git+file://${checkout}`, scratch));
});
