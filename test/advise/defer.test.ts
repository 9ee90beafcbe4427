import { describe, expect, test } from 'vitest';
import { advise } from '../../src/advise/index.ts';
import { worthSampling } from '../../src/advise/slow-lines.ts';
import { estimateBoot } from '../../src/compare/timing/estimated-boot.ts';
import type { Advice } from '../../src/model/advice.ts';
import type { Finding } from '../../src/model/finding.ts';
import type { Measurement } from '../../src/model/measurement.ts';
import { adviceOn, textOf } from './follow.ts';
import { recorded, withBean, withoutTraits, withWiring } from './recorded.ts';

const slowBeans = await recorded('advice/slow-beans');
const pitfalls = await recorded('advice/pitfalls');
const clinic = await recorded('history/petclinic-4');

const on = (measurement: Measurement, name: string) => adviceOn(advise(measurement), `defer-bean:${name}`);
const formsOf = (each: Advice) => [...new Set(each.snippets.map((snippet) => snippet.form))];
const codeOf = (each: Advice) => each.snippets.map(({ code }) => code).join('\n');

describe('a slow bean', () => {
  test('is offered the forms that fit it, and is told which dependent would force it back', () => {
    expect(formsOf(on(slowBeans, 'catalogue'))).toEqual(['async', 'lazy']);
    expect(formsOf(on(slowBeans, 'rates'))).toEqual(['async', 'lazy', 'background']);
    expect(textOf(on(slowBeans, 'catalogue'))).toContain('till would force it back');
  });

  test('is not made lazy when nothing would ever ask for it', () => {
    expect(formsOf(on(slowBeans, 'alone'))).toEqual(['async']);
    expect(textOf(on(slowBeans, 'alone'))).toContain('its work would never run');
  });

  test('is not offered background initialisation before Boot 3.4', () => {
    const rates = on(withWiring(slowBeans, { bootVersion: '3.3.13' }), 'rates');
    expect(formsOf(rates)).toEqual(['async', 'lazy']);
    expect(textOf(rates)).toContain('needs Spring Boot 3.4');
  });

  test('is named when it is a runner', () => {
    expect(advise(slowBeans).map(textOf).join('\n')).toContain('Move the runner demo.Warm off the startup path');
  });

  test("gets only a hint when it is a library's runner", () => {
    const { name } = slowBeans.wiring.beans.find((bean) => bean.class === 'demo.Warm');
    const inLibrary = withBean(slowBeans, name, ({ origin }) => ({
      jar: 'docs',
      origin: { ...origin, jar: 'docs', owner: 'library' },
    }));
    const advice = advise(inLibrary).find(({ subject }) => subject === 'demo.Warm');
    expect(advice.hint).toBe(true);
    expect(textOf(advice)).toMatch(/See whether you need the runner demo\.Warm.*cannot edit/s);
    expect(textOf(advice)).not.toContain('hand the work');
  });

  test('is worth a sampling boot on a first report, but not on a clean comparison', () => {
    expect(worthSampling([], slowBeans)).toBe(true);
    expect(worthSampling([], slowBeans, true)).toBe(false);
  });

  test("gets a fix when it lies in one of the service's own modules", () => {
    expect(on(pitfalls, 'stock').snippets.map(({ form, path }) => `${form} ${path}`)).toEqual([
      'async shop-core/src/main/java/shop/core/Stock.java',
      'lazy shop-core/src/main/java/shop/core/Stock.java',
      'lazy src/main/java/shop/web/Checkout.java',
    ]);
  });

  test("saves what it takes in the verdict's time", () => {
    const estimate = estimateBoot(pitfalls);
    const spans = estimate?.spans.map((span) => (span.name === 'stock' ? { ...span, wall: 1234 } : span)) ?? [];
    const advice = advise(pitfalls, undefined, [], estimate && { ...estimate, spans });
    expect(adviceOn(advice, 'defer-bean:stock').savesMs).toBe(1234);
  });
});

describe('@Lazy at an injection point', () => {
  test('is not offered for a record', () => {
    expect(formsOf(on(pitfalls, 'tariff'))).toEqual(['async']);
    expect(textOf(on(pitfalls, 'tariff'))).toContain('cannot make a lazy proxy of Tariff');
  });

  test('is not offered for a final class in the background form either', () => {
    const final = withBean(pitfalls, 'rates', ({ traits }) => ({ traits: traits && { ...traits, proxyable: false } }));
    expect(formsOf(on(final, 'rates'))).toEqual(['async']);
  });

  test('is offered for a record that is injected by its interface', () => {
    const implementing = withBean(pitfalls, 'tariff', () => ({ types: ['shop.Prices'] }));
    const changed = withBean(implementing, 'checkout', ({ traits }) => ({
      traits: traits && { ...traits, wants: ['shop.Prices'] },
    }));
    expect(codeOf(on(changed, 'tariff'))).toContain('that takes the Prices:\n@Lazy');
  });

  test('is withheld when an older measurement does not say whether the class is final', () => {
    const stock = on(withoutTraits(pitfalls, 'proxyable'), 'stock');
    expect(formsOf(stock)).toEqual(['async']);
    expect(textOf(stock)).toContain('this measurement does not show');
  });
});

describe('the background form', () => {
  test("keeps @Bean's attributes", () => {
    expect(codeOf(on(pitfalls, 'rates'))).toContain(
      '@Bean(destroyMethod = "release", name = {"rates", "fx"}, bootstrap = Bean.Bootstrap.BACKGROUND)',
    );
  });

  test('only adds its attribute when the others are unknown', () => {
    const code = codeOf(on(withoutTraits(pitfalls, 'beanAttributes'), 'rates'));
    expect(code).toContain('add to the attributes that its @Bean has:\nbootstrap = Bean.Bootstrap.BACKGROUND');
  });

  test("brings an executor exactly when Boot's own is missing", () => {
    expect(codeOf(on(pitfalls, 'rates'))).toContain('Executor bootstrapExecutor()');
    expect(codeOf(on(slowBeans, 'rates'))).not.toContain('bootstrapExecutor');
    expect(codeOf(on(withWiring(slowBeans, { bootVersion: '3.4.13' }), 'rates'))).toContain('bootstrapExecutor');
  });
});

describe("JPA's deferred mode", () => {
  const ids = (measurement: Measurement) => advise(measurement).map(({ id }) => id);
  const beans = clinic.wiring?.beans ?? [];
  const executor = beans.filter(({ name }) => name === 'applicationTaskExecutor');
  const withExecutors = (...names: string[]) =>
    withWiring(clinic, {
      beans: [...beans.filter((bean) => bean !== executor[0]), ...names.map((name) => ({ ...executor[0], name }))],
    });

  test('promises no saving', () => {
    expect(on(clinic, 'entityManagerFactory')).toMatchObject({ savesMs: 0, hint: true });
  });

  test('is only offered when Boot can choose an executor', () => {
    expect(ids(withExecutors('mine'))).toContain('defer-bean:entityManagerFactory');
    expect(ids(withExecutors('mine', 'applicationTaskExecutor'))).toContain('defer-bean:entityManagerFactory');
    expect(ids(withExecutors('mine', 'other'))).not.toContain('defer-bean:entityManagerFactory');
    expect(ids(withExecutors())).not.toContain('defer-bean:entityManagerFactory');
  });
});

describe('a hint', () => {
  const exclusionIn = (measurement: Measurement) =>
    advise(measurement).filter(
      ({ kind, subject }) => kind === 'unused-auto-configuration' && subject.startsWith('geo'),
    );

  test('names the costly auto-configuration that nothing injects, and spares the one that a lazy bean wants', () => {
    expect(exclusionIn(slowBeans)).toMatchObject([{ subject: 'geo.MapsAutoConfiguration', hint: true }]);
  });

  test('keeps the exclusions that the property would replace', () => {
    const [hint] = exclusionIn(withWiring(slowBeans, { exclusions: ['a.Old'] }));
    expect(codeOf(hint)).toBe('spring.autoconfigure.exclude=a.Old,geo.MapsAutoConfiguration\n');
  });

  test('names the jar from which nothing was loaded, unless a failing finding wants it back', () => {
    expect(adviceOn(advise(slowBeans), 'unused-jar')).toMatchObject({ subject: 'pdf', hint: true });
    const lost: Finding = {
      id: 'lost',
      kind: 'bean-lost',
      subject: 'writer',
      level: 'fail',
      title: [],
      evidence: { jars: ['pdf'] },
    };
    expect(advise(slowBeans, undefined, [lost]).map((each) => each.kind)).not.toContain('unused-jar');
  });
});

test('a failed boot gets no advice', () => {
  expect(advise({ ...slowBeans, failure: { reason: 'timeout', cause: '', fix: '' } })).toEqual([]);
});
