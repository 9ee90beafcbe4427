import { expect, test } from 'vitest';
import { compareWiring } from '../../../src/compare/wiring/index.ts';
import { isOwnBean, isOwnJar, withOwnership } from '../../../src/model/ownership.ts';
import { auditUpgrade, modular, release } from './cases/modules.ts';
import { measured, scanned } from './data.ts';
import { recorded } from './recorded.ts';
import { readable } from './services.ts';

const ownJarsOf = ({ wiring }) => wiring.jars.filter(({ own }) => own).map(({ name }) => name);

function findings(base, head, ownJars = []) {
  const owned = withOwnership({ base, head }, ownJars);
  return readable(compareWiring(owned.base, owned.head));
}

test('modules are found with and without pom.properties, and their beans become your own', () => {
  const { head } = withOwnership({ head: recorded(modular) });

  expect(ownJarsOf(head)).toEqual(['shop-billing', 'shop-core', 'shop-model']);
  expect(head.wiring.beans.find(({ name }) => name === 'stock').origin).toMatchObject({
    owner: 'own',
    jar: 'shop-core',
  });
  expect(isOwnBean(head.wiring.beans.find(({ name }) => name === 'trail'))).toBe(false);
});

test('a baseline of the first release is read with what the head knows', () => {
  const first = recorded(modular, 'first-release');

  expect(first.wiring.build).toBeUndefined();
  expect(findings(first, recorded(modular)).all).toEqual([]);
  expect(findings(first, recorded(release)).all).toMatchObject([{ level: 'note', kind: 'bean-removed' }]);
  expect(findings(first, recorded(auditUpgrade)).alarms).toMatchObject([{ level: 'fail', subject: 'retention' }]);
});

test('own-jars corrects the decision both ways, and its last match wins', () => {
  expect(findings(recorded(modular), recorded(auditUpgrade), ['aud*']).alarms).toEqual([]);
  expect(findings(recorded(modular), recorded(release), ['shop-*', '!shop-core']).alarms).toMatchObject([
    { level: 'fail', subject: 'reindex' },
  ]);
});

const service = (mainClass, jar, build) =>
  measured({
    mainClass,
    jars: [{ name: 'it', version: '2.0', loaded: 1, ...jar }],
    build: { groups: [], versions: ['2.0'], ...build },
  });

test.each([
  ['a sibling package with the same version', true, 'com.acme.shop.web.App', { package: 'com.acme.shop.core' }],
  ["Gradle's plain jar", true, 'com.acme.web.App', { package: 'com.acme.core', version: '2.0-plain' }],
  ['a Gradle module without a version', true, 'com.acme.web.App', { package: 'com.acme.core', version: '' }],
  ['a listed module with its own version', true, 'shop.App', { package: 'x', version: '7' }, { modules: ['it'] }],
  ['a stranger with the same version', false, 'com.acme.App', { package: 'com.google.gson' }],
  ['another GitHub user', false, 'io.github.ann.App', { package: 'io.github.resilience4j' }],
  [
    "Spring's jar under a Spring sample",
    false,
    'org.springframework.samples.App',
    { package: 'org.springframework.boot' },
  ],
  [
    'another group under the main package',
    false,
    'shop.App',
    { package: 'shop.x', group: 'org.x' },
    { groups: ['shop'] },
  ],
  [
    'a jar that the checkout does not build',
    false,
    'com.acme.App',
    { package: 'com.acme.cache', version: '7' },
    { modules: [] },
  ],
])('%s: own is %s', (_, own, mainClass, jar, build = {}) => {
  expect(isOwnJar(withOwnership({ head: service(mainClass, jar, build) }).head.wiring, 'it')).toBe(own);
});

test("a library that had the service's version by chance stays a library", () => {
  const at = (version) => service('com.acme.App', { group: 'com.acme', version }, { groups: ['com.acme'] });

  expect(ownJarsOf(withOwnership({ base: at('2.0'), head: at('2.1') }).base)).toEqual([]);
});

test('two measurements of the first release go by the package of the main class', () => {
  const jars = ['core', 'cache'].map((name) => ({ name, version: '1', loaded: 1 }));
  const from = (jar, className) =>
    scanned(jar, { origin: { how: 'scanned', class: className, jar, owner: 'library' } });
  const head = measured({ jars, beans: [from('core', 'demo.core.Stock'), from('cache', 'acme.Cache')] });

  expect(ownJarsOf(withOwnership({ head }).head)).toEqual(['core']);
});
