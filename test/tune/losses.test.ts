import { expect, test } from 'vitest';
import type { Job, Route } from '../../src/model/effects.ts';
import type { Measurement } from '../../src/model/measurement.ts';
import { defaultPolicy, type Policy } from '../../src/model/policy.ts';
import { plain } from '../../src/model/text.ts';
import { harmDone } from '../../src/tune/losses.ts';
import { recorded, withBean, withWiring } from '../advise/recorded.ts';

const sample = await recorded('advice/sample');
const harm = (changed: Measurement, drops: string[] = [], original = sample, policy: Policy = defaultPolicy) =>
  plain(harmDone(original, changed, drops, policy) ?? []);
const without = (name: string) =>
  withWiring(sample, { beans: sample.wiring?.beans.filter((bean) => bean.name !== name) });

test('a bean may go only when it is listed as dropped', () => {
  expect(harm(sample)).toBe('');
  expect(harm(without('userExporter'), ['userExporter'])).toBe('');
  expect(harm(without('userExporter'))).toMatch(/userExporter/);
});

test('a bean that @Import renames is not lost', () => {
  expect(
    harm(
      withBean(sample, 'userExporter', (bean) => ({ name: bean.class, origin: { ...bean.origin, how: 'imported' } })),
    ),
  ).toBe('');
});

test('a bean that another declaration replaces is harm, whatever the policy ignores', () => {
  const replaced = withBean(sample, 'cacheManager', ({ origin }) => ({
    origin: { ...origin, class: 'org.springframework.boot.Other', jar: 'spring-boot', owner: 'auto-configuration' },
  }));
  expect(harm(replaced, [], sample, { ...defaultPolicy, ignore: ['*'] })).toMatch(/cacheManager/);
});

test("under Spring AOT a bean may be declared anew, but only Spring's own processors may go", () => {
  const aot = (measurement) => withWiring(measurement, { aot: true });
  const types = ['org.springframework.beans.factory.aot.BeanRegistrationAotProcessor'];
  const processor = (name) => withBean(sample, 'userExporter', () => ({ class: name, types }));
  expect(harm(aot(without('userExporter')), [], processor('org.springframework.data.Processor'))).toBe('');
  expect(harm(aot(without('userExporter')), [], processor('acme.Processor'))).toMatch(/userExporter/);
  const idle = aot(withBean(sample, 'userExporter', () => ({ created: false })));
  expect(harm(idle)).toMatch(/userExporter/);
  expect(
    harm(
      idle,
      [],
      withBean(sample, 'userExporter', () => ({ lazy: true })),
    ),
  ).toBe('');
  expect(harm(aot(withBean(sample, 'userExporter', () => ({ class: 'acme.Other' }))))).toMatch(/userExporter/);
});

test('a route or job may not go, even with a bean that is listed', () => {
  const route: Route = { method: 'GET', path: '/export', kind: 'controller', context: '', bean: 'userExporter' };
  const job: Job = { kind: 'scheduled', context: '', class: 'acme.Sweep', method: 'nightly' };
  const original = { ...sample, http: { routes: [route] }, jobs: { started: [job] } };
  const changed = { ...without('userExporter'), http: { routes: [] }, jobs: { started: [] } };
  expect(harm(changed, ['userExporter'], original)).toBe('It loses GET /export and acme.Sweep#nightly.');
});

test('a service that does not start is harm', () => {
  const failure = { reason: 'exception' as const, cause: 'A bean could not be created.', fix: '' };
  expect(harm({ ...sample, failure })).toBe('The service does not start with it. A bean could not be created.');
  const thrown = { ...failure, exceptionClass: 'java.io.IOException' };
  expect(harm({ ...sample, failure: thrown })).toMatch(/with it\. It threw java\.io\.IOException\.$/);
  expect(harm({ ...sample, failure: { ...thrown, bean: 'rates' } })).toMatch(/Creating rates threw java\.io\.IO/);
});
