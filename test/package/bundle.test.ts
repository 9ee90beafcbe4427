import { createHash } from 'node:crypto';
import { readdirSync, readFileSync, symlinkSync } from 'node:fs';
import { join } from 'node:path';
import { execa } from 'execa';
import { beforeAll, expect, test } from 'vitest';
import { thirdPartyNotices } from '../../scripts/notices.ts';
import { ROOT, scratchDirectory } from '../cli/run.ts';
import { copyOfCheckout } from './installed.ts';

const scratch = scratchDirectory();
const [here, elsewhere] = [join(scratch, 'here'), join(scratch, 'elsewhere')];
const read = (name: string) => readFileSync(join(here, name), 'utf8');

beforeAll(async () => {
  const copy = await copyOfCheckout(scratch);
  symlinkSync(join(ROOT, 'node_modules'), join(copy, 'node_modules'));
  const bundle = (root: string, target: string) =>
    execa('tsx', [join(root, 'scripts/bundle.ts'), target], { preferLocal: true });
  await Promise.all([bundle(ROOT, here), bundle(copy, elsewhere)]);
});

test('a checkout in another place bundles to the same bytes', () => {
  const digests = (directory: string) =>
    Object.fromEntries(
      readdirSync(directory).map((name) => [
        name,
        createHash('sha256')
          .update(readFileSync(join(directory, name)))
          .digest('hex'),
      ]),
    );
  expect(Object.keys(digests(here))).toEqual(expect.arrayContaining(['cli.js', 'action.js', 'report-page.js']));
  expect(digests(elsewhere)).toEqual(digests(here));
});

test('the notices cover the agent, the CLI, the Action and the page, and nothing that is not bundled', () => {
  const notices = read('THIRD-PARTY-NOTICES.md');
  for (const name of ['ASM', 'commander', '@actions/artifact', 'echarts', 'zrender'])
    expect(notices).toMatch(new RegExp(`^## (.*, )?${name} \\d`, 'm'));
  expect(notices).toMatch(/INRIA.*Apache ECharts/s);
  expect(notices).not.toMatch(/^## (.*, )?vitest /m);
});

test('a package without a licence is not bundled, and the notices refuse one', async () => {
  expect(read('THIRD-PARTY-NOTICES.md')).not.toMatch(/^## (.*, )?(buffers|unzip-stream) /m);
  await expect(thirdPartyNotices(ROOT, ['node_modules/buffers/index.js'])).rejects.toThrow(
    'buffers 0.1.1 has no licence',
  );
});

test('the CLI carries neither the charts nor the GitHub clients, and the page can be inlined', () => {
  expect(read('cli.js')).not.toMatch(/zrender|ACTIONS_RESULTS_URL/);
  expect(read('report-page.js')).not.toMatch(/<\/?script|<!--|##\[|^\s*::/im);
});
