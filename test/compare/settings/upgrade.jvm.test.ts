import { expect, test } from 'vitest';
import { boot, expecting, redis27, redis30, SECRET, settingsFindings, withRenames } from './services.ts';

test('keys that Boot 3 renamed fail, and the printed renames bring their values back', async () => {
  const { alarms } = await settingsFindings(redis27, redis30);

  expect(alarms).toMatchObject([{ kind: 'setting-ignored', level: 'fail', subject: 'spring.redis.host' }]);
  expect(alarms[0].title).toContain('are now ignored, though application.properties (line 1) still sets them');
  expect(alarms[0].why).toContain('Spring Boot 2.7.18 → 3.0.13');
  expect(alarms[0].fix).toContain('spring.redis.host to spring.data.redis.host');

  const fixed = expecting(16391, withRenames(redis30, alarms));
  expect((await settingsFindings(redis27, fixed)).alarms).toEqual([]);
});

test('a measurement holds the key of a password and not its value', async () => {
  const stored = JSON.stringify(await boot(redis27));

  expect(stored).toContain('spring.redis.password');
  expect(stored).not.toContain(SECRET);
});
