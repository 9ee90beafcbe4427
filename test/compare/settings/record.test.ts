import { expect, test } from 'vitest';
import { settingsOf } from '../../../src/measure/settings.ts';

const entry = (key, more = {}) => ({ key, variant: 0, line: 1, read: false, named: false, ...more });
const renamed = (name, replacement, more = {}) => ({ name, deprecation: { level: 'error', replacement }, ...more });
const MAP = 'java.util.Map<java.lang.String,java.lang.String>';
const METADATA = {
  groups: [{ name: 'acme', type: 'acme.Settings' }],
  properties: [
    { name: 'acme.pool.max-size', type: 'java.lang.Integer', sourceType: 'acme.Settings$Pool', defaultValue: 8 },
    { name: 'acme.realm', type: 'java.lang.String', sourceType: 'acme.Settings', defaultValue: 'internal' },
    { name: 'acme.audit.enabled', type: 'java.lang.Boolean', sourceType: 'acme.Settings', defaultValue: false },
    { name: 'acme.audit.days', type: 'java.lang.Integer', sourceType: 'acme.Settings', defaultValue: 30 },
    { name: 'acme.tags', type: MAP },
    renamed('acme.labels', 'acme.marks', { type: MAP }),
    renamed('acme.marks', 'acme.tags', { type: MAP }),
  ],
};

function recorded(keys, { environment = [], text = JSON.stringify(METADATA) } = {}) {
  const record = {
    sources: [
      { name: 'systemEnvironment', file: -1, keys: environment.map((key) => entry(key)) },
      { name: 'Config resource', file: 0, keys: keys.map((key) => entry(key)) },
    ],
    files: [{ name: 'application.yml', external: false, logging: false, loaded: true, keys: [] }],
    beans: [{ prefix: 'acme', jar: 'acme-1.0.jar', anyKey: false, keys: [] }],
    metadata: [{ jar: 'acme-1.0.jar', text }],
    placeholders: [],
    unknown: [],
  };
  return settingsOf(record, [{ name: 'acme', version: '1.0', loaded: 1 }]);
}

test.for([
  ['acme.pool.maxSize', { declaredBy: 'acme' }],
  ['acme.tags[a.b]', { declaredBy: 'acme' }],
  ['acme.pool.max-sise', { prefixOwner: 'acme', nearest: 'acme.pool.max-size' }],
  ['acme.max-size', { prefixOwner: 'acme', nearest: 'acme.pool.max-size' }],
  ['acme.realm.name', { prefixOwner: 'acme', nearest: undefined }],
  ['acme.labels.team', { deprecation: { removed: true, replacement: 'acme.tags.team' } }],
])('%s is looked up in the metadata', ([key, expected]) => {
  expect(recorded([key]).keys).toMatchObject([expected]);
});

test("a replacement may be set by a variable, and the environment's names are not kept", () => {
  const settings = recorded(['acme.labels.team'], { environment: ['ACME_TAGS_TEAM'] });

  expect(settings.keys[0].deprecation.replacementIsSet).toBe(true);
  expect(JSON.stringify(settings)).not.toContain('ACME_TAGS_TEAM');
});

test("the defaults leave out keys that are set or switched off, and a library's text", () => {
  expect(recorded([]).defaults).toEqual({ 'acme.pool.max-size': '8', 'acme.audit.enabled': 'false' });
  expect(recorded(['acme.audit.enabled'], { environment: ['ACME_POOL_MAXSIZE'] }).defaults).toEqual({
    'acme.audit.days': '30',
  });
});

test.for(['', '{"properties": 3}', '<html>'])('metadata that reads %j declares nothing', (text) => {
  expect(recorded(['acme.realm'], { text }).keys).toEqual([{ key: 'acme.realm', file: 0, line: 1, read: false }]);
});

test('only a variable sets a key whatever its dots', () => {
  expect(recorded(['acme.pool-max.size', 'acme.pool.maxSize']).keys).toHaveLength(2);
  expect(recorded(['acme.pool.max.size']).defaults).toHaveProperty(['acme.pool.max-size']);
  expect(recorded([], { environment: ['ACME_POOL_MAX_SIZE'] }).defaults).not.toHaveProperty(['acme.pool.max-size']);
});
