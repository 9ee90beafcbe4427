import { describe, expect, test } from 'vitest';
import { compareWiring } from '../../../src/compare/wiring/index.ts';
import { withBean } from '../../advise/recorded.ts';
import { scoped } from './cases/instances.ts';
import { caffeine } from './cases/reports.ts';
import { recorded } from './recorded.ts';
import { readable } from './services.ts';

const beanOf = ({ wiring }, name) => wiring.beans.find((bean) => bean.name === name);
const CACHING = ['org.springframework.cache.interceptor.CacheInterceptor'];

test('a recording knows origins, proxies and jars', () => {
  const service = recorded(caffeine);

  expect(beanOf(service, 'prices')).toMatchObject({ origin: { how: 'scanned', owner: 'own' }, advice: CACHING });
  expect(beanOf(service, 'cacheManager').origin).toMatchObject({
    method: 'cacheManager',
    jar: 'spring-boot-autoconfigure',
    autoConfiguration: 'org.springframework.boot.autoconfigure.cache.CacheAutoConfiguration',
  });
  expect(service.wiring.jars).toContainEqual({ name: 'spring-boot', version: '3.5.16', loaded: expect.any(Number) });
});

test('a scoped bean that the boot built is recorded as created, with its real class', () => {
  expect(beanOf(recorded(scoped), 'rates')).toMatchObject({
    created: true,
    scope: 'refresh',
    class: 'demo.Scopes$Fixed',
  });
});

test("a factory's product is recorded with its real class and its proxy, and a lazy one by its promise", () => {
  expect(beanOf(recorded(scoped), 'store')).toMatchObject({
    class: 'demo.Store',
    factory: { class: 'demo.Stores', produced: true, product: 'demo.Stores$OnDisk' },
    advice: CACHING,
  });
  expect(beanOf(recorded(scoped), 'spareStore')).toMatchObject({
    class: 'demo.Store',
    created: false,
    factory: { produced: false },
  });
});

test('what the first release recorded otherwise is no change, in either direction', () => {
  const first = recorded(scoped, 'first-release');

  expect(beanOf(first, 'rates')).toMatchObject({ created: false, class: 'demo.Rates' });
  expect(compareWiring(first, recorded(scoped))).toEqual([]);
  expect(readable(compareWiring(recorded(scoped), first)).alarms).toEqual([]);
});

describe('a registered FactoryBean that was never created', () => {
  const REPOSITORY = 'org.springframework.data.repository.Repository';
  const FACTORY = 'org.springframework.data.jpa.repository.support.JpaRepositoryFactoryBean';
  const withStore = (name, fields) =>
    withBean(recorded(scoped), 'store', () => ({
      class: name,
      origin: { how: 'registered', class: name, owner: 'own' },
      advice: undefined,
      ...fields,
    }));
  const made = withStore('demo.Pets', { types: [REPOSITORY], factory: { class: FACTORY, produced: true } });
  const uncreated = (name, factory = FACTORY) =>
    withStore(name, { types: [], created: false, lazy: true, factory: { class: factory, produced: false } });

  test.each([REPOSITORY, FACTORY])('is the same bean though it is known only as %s', (name) => {
    expect(compareWiring(uncreated(name), made)).toEqual([]);
    expect(compareWiring(made, uncreated(name))).toEqual([]);
  });

  test('is a change when it promises another class, or has another factory', () => {
    expect(compareWiring(made, uncreated('demo.Owners'))).not.toEqual([]);
    expect(compareWiring(made, uncreated(REPOSITORY, 'demo.MongoFactory'))).not.toEqual([]);
  });
});
