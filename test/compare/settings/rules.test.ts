import { describe, expect, test } from 'vitest';
import { compareSettings, settingsNotices } from '../../../src/compare/settings/index.ts';
import { plain } from '../../../src/model/text.ts';
import { readable } from '../wiring/services.ts';

const OWN = { name: 'application.yml', kind: 'configuration', loaded: true };
const ACME = { name: 'application.properties', jar: 'acme', kind: 'configuration', loaded: true };
const BOOTS = 'spring-boot-autoconfigure';

function build({
  boot = '3.5.16',
  jars = {},
  profiles = [],
  ownJar = '',
  dry = undefined,
  aot = false,
  ...settings
} = {}) {
  const versions = Object.entries({ 'spring-boot': boot, [BOOTS]: boot, ...jars });
  const lists = ['beans', 'conditions', 'autoConfigurations', 'exclusions', 'configurations', 'scans', 'overrides'];
  return {
    dry,
    missingHooks: [],
    wiring: {
      ...Object.fromEntries(lists.map((list) => [list, []])),
      mainClass: 'demo.App',
      bootVersion: boot,
      aot,
      profiles,
      jars: versions.map(([name, version]) => ({ name, version, loaded: 1, own: name === ownJar })),
    },
    settings: {
      ...{ files: [OWN], keys: [], prefixes: [], unsetKeys: [], defaults: {} },
      ...{ otherSources: [], dataSources: [], unknown: [] },
      ...settings,
    },
  };
}

const key = (name, more = {}) => ({ key: name, file: 0, line: 1, read: true, ...more });
const findings = (base, head) => readable(compareSettings(build(base), build(head))).all;
const verdicts = (base, head) => findings(base, head).map(({ level, kind }) => `${level} ${kind}`);

describe('a key that the metadata calls removed', () => {
  const valid = key('spring.redis.host', { declaredBy: BOOTS });
  const deprecation = { removed: true, replacement: 'spring.data.redis.host' };
  const removed = { ...valid, read: false, deprecation };
  const base = { boot: '2.7.18', prefixes: ['spring.redis'], keys: [valid] };

  test.for([
    ['nothing reads it', removed, ['fail setting-ignored']],
    ['a library that copies all keys reads it', { ...removed, read: true }, ['fail setting-ignored']],
    ['own code still reads it', { ...removed, read: true, inOwnCode: true }, ['warn setting-ignored']],
    ['its replacement is set too', { ...removed, deprecation: { ...deprecation, replacementIsSet: true } }, []],
  ])('when %s', ([, setting, expected]) => {
    expect(verdicts(base, { keys: [setting] })).toEqual(expected);
  });

  test('raises nothing when it had no effect before', () => {
    expect(verdicts({ boot: '2.7.18', keys: [{ ...valid, read: false }] }, { keys: [removed] })).toEqual([]);
    expect(verdicts({ boot: '3.4.0', keys: [removed] }, { keys: [removed] })).toEqual([]);
  });

  test('raises nothing when a patch release marks it and still reads it', () => {
    const head = { ...base, boot: '2.7.19', keys: [{ ...removed, read: true }] };
    expect(verdicts(base, head)).toEqual([]);
  });

  test('fails in a dry boot, where a key that is merely not known to be read does not', () => {
    const dry = (side, ...keys) => ({
      ...side,
      unknown: ['reads'],
      keys: keys.map((each) => ({ ...each, read: undefined })),
    });
    const head = dry({}, removed, key('server.custom', { prefixOwner: BOOTS }), key('shop.size'));

    expect(verdicts(dry(base, valid, key('shop.size', { inOwnCode: true })), head)).toEqual(['fail setting-ignored']);
  });

  test('gets another id when a further key joins it', () => {
    const port = (setting) => ({ ...setting, key: 'spring.redis.port' });
    const [one] = findings(base, { keys: [removed] });
    const [two] = findings({ ...base, keys: [valid, port(valid)] }, { keys: [removed, port(removed)] });

    expect(two.subject).toBe(one.subject);
    expect(two.id).not.toBe(one.id);
  });
});

test('a key that was renamed in the file and not in the code warns', () => {
  const head = { keys: [key('store.limit', { read: false })], unsetKeys: ['shop.limit'] };

  expect(findings({ keys: [key('shop.limit', { inOwnCode: true })] }, head)).toMatchObject([
    { level: 'warn', kind: 'setting-unknown', fix: 'Rename store.limit to shop.limit.' },
  ]);
});

describe("a jar's file", () => {
  const acme = { jars: { acme: '1.0' }, files: [OWN, ACME] };
  const jarsKey = key('server.port', { file: 1, declaredBy: BOOTS });
  const overriding = { ...acme, keys: [{ ...jarsKey, overrides: [{ file: 0, line: 1 }] }] };

  test('that overrode a key before raises nothing', () => {
    expect(verdicts(overriding, { ...overriding, jars: { acme: '1.1' } })).toEqual([]);
  });

  test('warns when the pull request writes a value that it overrides, and fails when its upgrade does that', () => {
    const base = { ...acme, keys: [jarsKey] };
    expect(verdicts(base, overriding)).toEqual(['warn setting-overridden']);
    expect(verdicts(base, { ...overriding, jars: { acme: '1.1' } })).toEqual(['fail setting-overridden']);
  });

  test("warns when it replaces a default of Spring's, and not when it sets keys of its own", () => {
    expect(verdicts({}, { ...acme, keys: [jarsKey] })).toEqual(['warn setting-overridden']);
    expect(verdicts({}, { ...acme, keys: [key('acme.timeout', { file: 1 })] })).toEqual([]);
  });

  test("warns when it is the service's own module", () => {
    const module = { jars: acme.jars, ownJar: 'acme' };
    expect(verdicts({ ...module, keys: [key('server.port')] }, { ...overriding, ...module })).toEqual([
      'warn setting-overridden',
    ]);
  });

  test("warns when the service's new file hides it", () => {
    const files = [
      { ...ACME, jar: undefined },
      { ...ACME, loaded: false, inactiveKeys: ['server.port'] },
    ];
    expect(verdicts({ ...acme, keys: [jarsKey] }, { ...acme, files })).toEqual(['warn file-not-loaded']);
  });

  test("fails when it replaces Boot's default logging", () => {
    const logback = { name: 'logback.xml', jar: 'acme', kind: 'logging', loaded: true };
    const head = { jars: acme.jars, files: [OWN, logback] };

    expect(verdicts({}, head)).toEqual(['fail file-not-loaded']);
    expect(verdicts(head, head)).toEqual([]);
  });

  test('is not new against a baseline with Spring AOT that shows no logging file, but still shadows one that it shows', () => {
    const own = { name: 'logback-spring.xml', kind: 'logging', loaded: true };
    const logback = { ...own, name: 'logback.xml', jar: 'acme' };
    const base = { aot: true, jars: acme.jars };

    expect(verdicts(base, { ...base, files: [OWN, logback] })).toEqual([]);
    expect(verdicts({ ...base, files: [own] }, { ...base, files: [{ ...own, loaded: false }, logback] })).toEqual([
      'fail file-not-loaded',
    ]);
  });
});

test.for([
  ['systemEnvironment', []],
  ['commandLineArgs', []],
  ['acmeOverrides', ['warn setting-overridden']],
])('a key that %s overrides', ([source, expected]) => {
  const head = { jars: { acme: '1.0' }, keys: [key('server.port', { overriddenBy: source })] };
  expect(verdicts({ keys: [key('server.port')] }, head)).toEqual(expected);
});

describe('a file that is not loaded', () => {
  const dev = { ...OWN, name: 'application-dev.yml' };
  const idle = (file) => ({ files: [{ ...file, loaded: false, inactiveKeys: ['shop.size'] }] });
  const base = { files: [dev], keys: [key('shop.size')], profiles: ['dev'] };

  test('fails when an upgrade lost its profile, and not when another profile was chosen', () => {
    expect(verdicts({ ...base, boot: '2.3.12' }, idle(dev))).toEqual(['fail file-not-loaded']);
    expect(verdicts(base, idle(dev))).toEqual([]);
  });

  test("warns when the main file got a name that Boot does not know, and not when it became a profile's", () => {
    const main = { keys: [key('shop.size')] };
    expect(verdicts(main, idle({ ...OWN, name: 'aplication.yml' }))).toEqual(['warn file-not-loaded']);
    expect(verdicts(main, idle(dev))).toEqual([]);
  });
});

test('an embedded database warns when its URL key was deleted, and raises nothing when the URL was edited', () => {
  const url = key('spring.datasource.url');
  const base = { keys: [url], dataSources: [{ bean: 'dataSource', urlIsSet: true }] };
  const embedded = (urlIsSet) => [{ bean: 'dataSource', embedded: 'H2', urlIsSet }];

  expect(verdicts(base, { dataSources: embedded(false) })).toEqual(['warn data-source-embedded']);
  expect(verdicts(base, { keys: [url], dataSources: embedded(true) })).toEqual([]);
});

test('changed defaults are one note, without those that are only written differently, and not on a patch', () => {
  const before = { 'server.shutdown': 'immediate', 'a.wait': '60s', 'a.size': '1024', 'a.mode': 'WHEN_NEEDED' };
  const defaults = {
    'server.shutdown': 'graceful',
    'a.wait': '1m',
    'a.size': '1KB',
    'a.mode': 'when-needed',
    'a.new': '1',
  };

  expect(findings({ boot: '3.3.5', defaults: before }, { defaults })).toMatchObject([
    { level: 'note', cascade: 'server.shutdown was immediate and is now graceful.' },
  ]);
  expect(verdicts({ boot: '3.5.15', defaults: before }, { defaults })).toEqual([]);
});

test('a baseline without settings is not compared, and a part that was not recorded is named', () => {
  const head = build({ keys: [key('server.prot', { read: false, prefixOwner: BOOTS })] });

  expect(compareSettings(build(), head)).toHaveLength(1);
  expect(compareSettings({ ...build(), settings: undefined }, head)).toEqual([]);
  expect(settingsNotices(build({ unknown: ['reads'] }), head).map(plain)).toEqual([
    'which settings are read, which the agent could not record',
  ]);
});

test('a key that an older release took for its twin with other dots is no change', () => {
  const head = { keys: [key('shop.page.size', { read: false })], unsetKeys: ['shop.page-size'], configServer: 'none' };
  const keys = [key('shop.page.size', { inOwnCode: true })];

  expect(verdicts({ keys }, head)).toEqual([]);
  expect(verdicts({ keys, configServer: 'none' }, head)).toEqual(['warn setting-ignored']);
});
