/** The cases, replayed from what the agent recorded. `npx tsx test/compare/causes/record.ts` records them again. */
import { describe, expect, test } from 'vitest';
import { cases } from './cases.ts';
import { recordings, reviewed } from './recorded.ts';

const recorded = recordings('services');
const own = ({ contents }, name) => contents.classes.find((each) => each.name === name);

test.for(cases)('$name', async ({ services, alarms }) => {
  const [base, head, fixed] = services.map((name) => recorded(name));
  expect((await reviewed(base, head)).alarms).toMatchObject(alarms);
  expect((await reviewed(base, fixed)).alarms).toEqual([]);
});

describe('an edit is not called the only one', () => {
  test.each([
    ['beside an edited class', (head) => Object.assign(own(head, 'shop.Probe'), { digest: 'other' })],
    ['beside another file', (head) => head.contents.resources.push({ name: 'data.sql', digest: 'a' })],
    ['on another JDK', (head) => Object.assign(head.environment, { javaVersion: '21.0.1' })],
    ['with a config server', (head) => Object.assign(head.settings, { configServer: 'loaded' })],
    ['when the classes are unknown', (head) => Object.assign(head, { contents: undefined })],
  ])('%s', async (_, edit) => {
    const { alarms } = await reviewed(recorded('platformThreads'), recorded('virtualThreads', edit));
    expect(new Set(alarms.map(({ level }) => level))).toEqual(new Set(['warn']));
    expect(alarms.map(({ why }) => why).join()).not.toContain('only edit');
  });
});

test('beside other edits, an upgraded library that is no longer loaded is the likeliest cause', async () => {
  const head = recorded('validator7', (boot) => Object.assign(own(boot, 'shop.Orders'), { digest: 'other' }));
  expect((await reviewed(recorded('validator6'), head)).alarms).toMatchObject([
    { level: 'fail', why: expect.stringContaining('Most likely because hibernate-validator went from') },
  ]);
});

test('an annotation that is still there was not removed, also against a baseline without own classes', async () => {
  const base = recorded('guards2', (boot) => Object.assign(boot, { contents: undefined }));
  expect((await reviewed(base, recorded('guards3'))).alarms).toMatchObject([{ fix: 'Add @Configuration to Guards.' }]);
});

test('the annotation that was really removed is named, and not the one that stayed', async () => {
  const head = recorded('guards3', (boot) => Object.assign(own(boot, 'shop.Guards'), { digest: 'other' }));
  expect((await reviewed(recorded('guards3Configuration'), head)).alarms).toMatchObject([
    { level: 'fail', why: '@Configuration was removed from shop.Guards.' },
  ]);
});

test("a module's controller that was deleted is a note, and one that was renamed as it left the scan is not", async () => {
  const without = (boot) =>
    boot.contents.classes.splice(boot.contents.classes.indexOf(own(boot, 'clinic.web.Vets')), 1);
  const renamed = (boot) => Object.assign(own(boot, 'clinic.web.Vets'), { name: 'clinic.web.Doctors' });
  expect((await reviewed(recorded('scanned'), recorded('unscanned', without))).alarms).toEqual([]);
  expect((await reviewed(recorded('scanned'), recorded('unscanned', renamed))).alarms).toMatchObject([
    { kind: 'route-lost', why: expect.stringContaining('clinic.web.Doctors lies outside') },
  ]);
});

test('a service of which all was seen has no line on what was not checked', async () => {
  const { comment, result } = await reviewed(recorded('pool'), recorded('aliasedPool'));
  expect(result.notChecked).toEqual([]);
  expect(comment).not.toContain('Not checked');
});

test('beside other edits, the key whose words a condition has is the likeliest cause', async () => {
  const head = recorded('virtualThreads', (boot) => Object.assign(own(boot, 'shop.Probe'), { digest: 'other' }));
  const { all } = await reviewed(recorded('platformThreads'), head);
  expect(all.map(({ why }) => why).join()).toContain('Most likely because spring.threads.virtual.enabled was set');
});
