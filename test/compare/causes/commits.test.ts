/** Ordinary commits of eladmin, and a new starter in the Kotlin PetClinic, as a release without own classes stored them. */
import { expect, test } from 'vitest';
import { renderJson } from '../../../src/report/json.ts';
import { renderText } from '../../../src/report/terminal.ts';
import { recordings, reviewed } from './recorded.ts';

const recorded = recordings('commits');
const step = (base, head, policy) => reviewed(recorded(base), recorded(head), policy);

test('the connection factory leads, and the id that a policy holds stays', async () => {
  const id = 'bean-replaced:stringRedisTemplate:13ca275d1d';
  const { unfolded, alarms } = await step('eladmin-6', 'eladmin-7');
  expect(unfolded[0]).toContain(
    'redisConnectionFactory went from LettuceConnectionFactory to RedissonConnectionFactory',
  );
  expect(alarms[0].id).toBe(id);
  expect((await step('eladmin-6', 'eladmin-7', { accept: [{ id, reason: 'Meant' }] })).result.verdict).toBe('pass');
});

test('an annotation that moved with its renamed class was not added', async () => {
  const { all } = await step('eladmin-6', 'eladmin-7');
  expect(JSON.stringify(all)).not.toContain('@EnableCaching');
  expect(all[0].cascade).toMatch(/jCacheInterceptor is new.* came with cache-api/);
});

test('a converter of the same name shows its package and jar, and a version that went down is not folded', async () => {
  const shown = (await step('eladmin-8', 'eladmin-9')).unfolded.join('\n');
  expect(shown).toMatch(/com\.alibaba\.fastjson2\..* in place of .*com\.alibaba\.fastjson\./);
  expect(shown).toContain('fastjson2-extension-spring5 was added');
  expect(shown).toContain('Went down: fastjson from 1.2.83 to 1.2.78.');
});

test('two artifacts with one name are two, and deleted routes are counted', async () => {
  const { all, unfolded } = await step('eladmin-12', 'eladmin-13');
  const { title, cascade } = all.find(({ kind }) => kind === 'jar');
  expect(title).toBe('35 jars changed: adding s3.');
  expect(cascade).toContain('Added annotations.');
  expect(unfolded[1]).toMatch(/^Routes: 5 added, 9 removed · Settings: .* · Dependencies: 1 added\.$/);
});

test("a starter's open routes lead, and a helper that gave way to its subclass is a note", async () => {
  const { alarms, all, unfolded } = await step('kotlin-1', 'kotlin-2');
  expect(unfolded[0]).toContain('spring-boot-starter-data-rest publishes your repositories over HTTP, open to anyone');
  expect(alarms.map(({ kind }) => kind)).toEqual(['routes-published']);
  expect(JSON.stringify(all)).toContain('pageableResolver');
});

test('what was not checked stands in the comment, the terminal and the JSON, also when it passes', async () => {
  const { result, unfolded } = await step('eladmin-12', 'eladmin-13');
  expect(result.verdict).toBe('pass');
  const line = unfolded.find((each) => each.startsWith('Not checked: '));
  expect(line).toContain('the routes inside the servlet at /druid/*');
  expect(line).toContain('(add --dry-profile prod, or the Action');
  expect(renderText(result)).toMatch(/^Not checked: /m);
  expect(JSON.stringify(JSON.parse(renderJson(result)).notChecked)).toContain('/druid/*');
});
