import { expect, test } from 'vitest';
import { compareSettings } from '../../../src/compare/settings/index.ts';
import { dryBoot } from '../../../src/measure/dry.ts';
import { launchOf } from '../../../src/model/launch.ts';
import { buildService } from '../../support/service.ts';
import { pool, poolWithLibrary, redis27, redis30, shop, shopTidied } from './services.ts';

async function dry({ args, ...service }) {
  const javaArgs = ['-XX:TieredStopAtLevel=1', '-XX:+UseSerialGC'];
  const measurement = await dryBoot(launchOf({ jar: await buildService(service) }, { javaArgs }));
  expect(measurement.settings?.unknown).toEqual(['data sources', 'logging', 'reads']);
  return measurement;
}

test.for([
  ['renamed keys', redis27, redis30, ['fail spring.redis.host']],
  [
    "a jar's files",
    pool,
    poolWithLibrary,
    ['fail config/application.yml', 'fail spring.datasource.hikari.maximum-pool-size'],
  ],
  ['harmless edits', shop, shopTidied, []],
])('dry boots judge %s', async ([, base, head, expected]) => {
  const findings = compareSettings(await dry(base), await dry(head));
  const alarms = findings.filter(({ level }) => level !== 'note');

  expect(alarms.map(({ level, subject }) => `${level} ${subject}`)).toEqual(expected);
});
