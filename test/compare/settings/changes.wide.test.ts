import { describe, expect, test } from 'vitest';
import { edited } from '../wiring/services.ts';
import * as services from './services.ts';

const { boot, expecting, settingsFindings, withRenames } = services;
const summary = (findings) => findings.map(({ level, kind, subject }) => `${level} ${kind} ${subject}`).sort();

test("a new jar's files override a key and shadow two files, until the printed fixes are made", async () => {
  const { pool, poolWithLibrary } = services;
  const { alarms } = await settingsFindings(pool, poolWithLibrary);
  const about = (subject) => alarms.find((finding) => finding.subject === subject);

  expect(summary(alarms)).toEqual([
    'fail file-not-loaded config/application.yml',
    'fail file-not-loaded logback-spring.xml',
    'fail setting-overridden spring.datasource.hikari.maximum-pool-size',
  ]);
  const overridden = about('spring.datasource.hikari.maximum-pool-size');
  expect(overridden.title).toContain(
    'overridden by application.properties in acme-client, so application.yml (line 3)',
  );

  const ownFile = / in your own (\S+),/.exec(overridden.fix)[1];
  const logging = /^Set (logging\.config: \S+)\. /.exec(about('logback-spring.xml').fix)[1];
  expect(about('config/application.yml').fix).toContain(`Copy those keys to your own ${ownFile}`);
  const fixed = edited(poolWithLibrary, {
    [ownFile]: `${overridden.subject}=40\nspring.jackson.time-zone=UTC\n`,
    'application.yml': `${pool.files['application.yml']}${logging}\n`,
  });
  expect((await settingsFindings(pool, expecting(40, fixed))).all).toEqual([]);
});

test('edited, respelt, moved, lazily read and switched-off keys raise nothing', async () => {
  expect((await settingsFindings(services.shop, services.shopTidied)).all).toEqual([]);
});

test('slips in the files and the code are found, and the printed fixes clear them', async () => {
  const { shop, shopBroken } = services;
  const { all, alarms } = await settingsFindings(shop, shopBroken);

  expect(summary(all)).toEqual([
    'fail data-source-embedded dataSource',
    'note setting-ignored shop.banner',
    'warn file-not-loaded limits.properties',
    'warn setting-ignored shop.mail.reply-to',
    'warn setting-ignored shop.page-size',
    'warn setting-ignored spring.data.redis.host',
    'warn setting-unknown logging.levle.demo',
    'warn setting-unknown server.tomcat.threads.mx',
    'warn setting-unknown spring.resources.add-mappings',
  ]);

  const fixes = alarms.map(({ fix }) => fix).join('\n');
  const renamed = withRenames(shopBroken, alarms);
  const imported = /spring\.config\.import=\S+\w/.exec(fixes)[0];
  const starter = /Put <dependency>.*<artifactId>(.*)<\/artifactId><\/dependency> back in pom.xml/.exec(fixes)[1];
  const fixed = edited(
    renamed,
    { 'application.properties': `${renamed.files['application.properties']}${imported}\n` },
    { dependencies: renamed.dependencies.toSpliced(3, 0, starter) },
  );
  expect((await settingsFindings(shop, fixed)).alarms).toEqual([]);
});

describe('upgrades', () => {
  test('Boot 2.3 to 2.7 drops bootstrap.yml, reorders documents and renames spring.resources', async () => {
    const { cloud23, cloud27 } = services;
    const { alarms, notes } = await settingsFindings(cloud23, cloud27);

    expect(summary(alarms)).toEqual([
      'fail file-not-loaded bootstrap.yml',
      'fail setting-ignored spring.resources.add-mappings',
      'fail setting-overridden shop.mode',
    ]);
    expect(summary(notes)).toEqual(['note defaults-changed defaults']);
    expect(notes[0].cascade).toContain('server.servlet.register-default-servlet was true and is now false.');

    const fixed = edited(withRenames(cloud27, alarms), {
      'application.yml': 'shop.region: eu\n---\nspring.profiles: dev\nshop.mode: dev\n',
      'bootstrap.yml': undefined,
    });
    expect((await settingsFindings(cloud23, expecting('eu dev', fixed))).alarms).toEqual([]);
  });

  test('Boot 3 moves the keys of metrics exporters', async () => {
    const { alarms } = await settingsFindings(services.metrics27, services.metrics32);

    expect(alarms.map(({ level, fix }) => `${level} ${fix}`)).toEqual([
      'fail Rename management.metrics.export.simple.step to management.simple.metrics.export.step.',
      'fail Rename server.max-http-header-size to server.max-http-request-header-size.',
    ]);
  });

  test("Boot 4 ignores Flyway's keys until the printed starter is added", async () => {
    const { flyway35, flyway40 } = services;
    const { alarms } = await settingsFindings(flyway35, flyway40);

    expect(summary(alarms)).toEqual(['fail setting-ignored spring.flyway.table']);
    const dependencies = [
      ...flyway40.dependencies,
      /^Add <dependency>.*<artifactId>(.*)<\/artifactId>/.exec(alarms[0].fix)[1],
    ];
    expect((await settingsFindings(flyway35, { ...flyway40, dependencies })).alarms).toEqual([]);
  });

  test('an upgrade from Boot 1.5, whose reads are unknown, is judged by the metadata', async () => {
    const { alarms } = await settingsFindings(...['1.5.22.RELEASE', '2.0.9.RELEASE'].map(services.plainService));

    expect(alarms).toMatchObject([{ level: 'fail', fix: 'Rename banner.charset to spring.banner.charset.' }]);
  });
});

test.for(['1.5.22.RELEASE', '2.0.9.RELEASE', '3.5.16', '4.2.0'])(
  'Boot %s has its settings recorded',
  async (version) => {
    const measurement = await boot(services.plainService(version));
    const { files, keys, unknown } = measurement.settings;
    const setting = (name) => keys.find(({ key }) => key === name);
    const isOld = version.startsWith('1.');

    expect(measurement.missingHooks.filter((hook) => hook.startsWith('settings'))).toEqual([]);
    expect(unknown).toEqual(isOld ? ['reads'] : []);
    expect(files).toMatchObject([
      { name: 'application-dev.yml', loaded: true },
      { name: 'application.properties', loaded: true },
      { name: 'logback-spring.xml', kind: 'logging', loaded: true },
      { name: 'application-prod.yml', loaded: false, inactiveKeys: ['shop.replicas'] },
    ]);
    expect(setting('shop.size')).toMatchObject({ file: 0, line: isOld ? undefined : 2, overrides: [{ file: 1 }] });
    expect(setting('shop.mode').overriddenBy).toBe('commandLineArgs');
    expect([setting('shop.token').read, setting('shop.idle').read]).toEqual(
      isOld ? [undefined, undefined] : [true, false],
    );
    expect(JSON.stringify(measurement)).not.toContain(services.SECRET);
  },
);
