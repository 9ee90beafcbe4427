import { expect, test } from 'vitest';
import table from '../../src/model/boot-modules.json' with { type: 'json' };
import { moduleOfClass, moduleOfKey } from '../../src/model/boot-modules.ts';

const AUTO = 'org.springframework.boot.autoconfigure';

test.each([
  [`${AUTO}.h2.H2ConsoleAutoConfiguration#h2Console`, 'spring-boot-h2console', undefined],
  [`${AUTO}.flyway.FlywayAutoConfiguration$FlywayConfiguration`, 'spring-boot-flyway', 'spring-boot-starter-flyway'],
  [`${AUTO}.web.client.RestTemplateAutoConfiguration`, 'spring-boot-restclient', 'spring-boot-starter-restclient'],
  [`${AUTO}.data.mongo.MongoDataAutoConfiguration`, 'spring-boot-data-mongodb', 'spring-boot-starter-data-mongodb'],
  [`${AUTO}.data.rest.RepositoryRestMvcAutoConfiguration`, 'spring-boot-data-rest', 'spring-boot-starter-data-rest'],
])('%s moved into %s', (source, module, starter) => {
  expect(moduleOfClass(source)).toEqual({ module, starter });
});

test.each([
  `${AUTO}.task.TaskExecutionAutoConfiguration`,
  'org.springframework.boot.actuate.autoconfigure.wavefront.WavefrontAutoConfiguration',
  `${AUTO}.pulsar.PulsarReactiveAutoConfiguration`,
  'com.acme.FlywayAutoConfiguration',
])("%s stayed, was dropped or is not one of Boot's", (source) => {
  expect(moduleOfClass(source)).toBeUndefined();
});

test.each([
  ['spring.h2.console.enabled', 'spring-boot-h2console'],
  ['spring.flyway.baselineOnMigrate', 'spring-boot-flyway'],
  ['spring.batch.jdbc.initialize-schema', 'spring-boot-batch-jdbc'],
  ['spring.batch.job.enabled', 'spring-boot-batch'],
  ['spring.quartz.properties[org.quartz.scheduler.instanceId]', 'spring-boot-quartz'],
  ['spring.application.name', undefined],
  ['shop.flyway.enabled', undefined],
])('the module of the key %s is %s', (key, module) => {
  expect(moduleOfKey(key)?.module).toBe(module);
});

test('no class and no prefix is in two modules', () => {
  const names = table.flatMap(({ classes, keys }) => [...classes, ...keys]);
  expect(names.filter((name, index) => names.indexOf(name) !== index)).toEqual([]);
});
