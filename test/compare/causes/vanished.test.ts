/** Work that left the startup is a speed-up only when an edit explains it. */
import { expect, test } from 'vitest';
import { adding, bootsOf, measured } from '../timing/recorded.ts';
import { scanned, measured as wired } from '../wiring/data.ts';
import { reviewed } from './recorded.ts';

const [boot] = bootsOf('unchanged', 'idle');
const seeder = scanned('benchComputes');
const busy = adding([boot, boot, boot], 'bean:benchComputes', { cpu: 900, bytes: 9e7 });

function build(boots, { digest = 'a', checksum = 'a' } = {}) {
  const file = { name: 'application.properties', kind: 'configuration', loaded: true };
  const lists = { prefixes: [], unsetKeys: [], otherSources: [], dataSources: [], unknown: [], defaults: {} };
  return {
    ...measured(boots),
    wiring: wired({ beans: [seeder] }).wiring,
    contents: { modules: [], classes: [{ name: seeder.class, digest }], resources: [] },
    settings: {
      ...lists,
      configServer: 'none',
      files: [file],
      keys: [{ key: 'seed.location', file: 0, read: true, checksum }],
    },
  };
}

const step = (edit) => reviewed(build(busy), build([boot, boot, boot], edit));

test('a bean whose class was edited is faster', async () => {
  const { unfolded, comment } = await step({ digest: 'b' });
  expect(unfolded[0]).toMatch(/starts .* faster/);
  expect(comment).toContain('🚀');
});

test.each([
  [{}, 'No edit was found that explains it'],
  [{ checksum: 'b' }, 'The only edit is that seed.location was changed'],
])('a bean that does less with its class untouched is not praised: %j', async (edit, cause) => {
  const { unfolded, comment } = await step(edit);
  expect(unfolded[0]).toContain('bean benchComputes does less than it did');
  expect(unfolded.join('\n')).toContain(`${cause}. Fix: Check that it still does its job.`);
  expect(comment).not.toContain('🚀');
});
