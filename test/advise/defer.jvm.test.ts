import { beforeAll, describe, expect, test } from 'vitest';
import { worthSampling } from '../../src/advise/explain.ts';
import { advise } from '../../src/advise/index.ts';
import type { Advice } from '../../src/model/advice.ts';
import type { Finding } from '../../src/model/finding.ts';
import type { Measurement } from '../../src/model/measurement.ts';
import { buildService } from '../support/service.ts';
import { booted, textOf } from './boot.ts';
import { adviceOn } from './follow.ts';
import { javaFiles } from './java-files.ts';
import { buildSlowBeans, expectMoved, NAP_MS, STUCK_FILES } from './slow-beans.ts';

const BOOT = '3.5.16';

const autoConfiguration = (name: string) => `@AutoConfiguration public class ${name}AutoConfiguration {
  public static class Client {}
  @Bean Client client${name}() throws Exception { Thread.sleep(300); return new Client(); }
}`;

const libraries = {
  'geo-1.0': {
    files: {
      ...javaFiles('geo', {
        MapsAutoConfiguration: autoConfiguration('Maps'),
        RoutesAutoConfiguration: autoConfiguration('Routes'),
      }),
      'META-INF/spring/org.springframework.boot.autoconfigure.AutoConfiguration.imports':
        'geo.MapsAutoConfiguration\ngeo.RoutesAutoConfiguration\n',
    },
  },
  'pdf-1.0': { files: javaFiles('pdf', { Writer: 'public class Writer {}' }) },
};

const LAZY_USER = javaFiles('demo', {
  Planner: '@Component @Lazy class Planner { Planner(geo.RoutesAutoConfiguration.Client routes) {} }',
});

let measurement: Measurement;
let advice: Advice[];
const bean = (name: string) => adviceOn(advice, `defer-bean:${name}`);
const formsOf = (each: Advice) => [...new Set(each.snippets.map((snippet) => snippet.form))];

beforeAll(async () => {
  measurement = await booted(await buildSlowBeans(BOOT, { files: { ...STUCK_FILES, ...LAZY_USER }, libraries }));
  advice = advise(measurement);
});

describe('a slow bean', () => {
  test('is offered the forms that fit it, and is told which dependent would force it back', () => {
    expect(formsOf(bean('catalogue'))).toEqual(['async', 'lazy']);
    expect(formsOf(bean('rates'))).toEqual(['async', 'lazy', 'background']);
    expect(textOf(bean('catalogue'))).toContain('till would force it back');
    expect(bean('catalogue').savesMs).toBeGreaterThan(NAP_MS * 0.75);
  });

  test('is not made lazy when nothing would ever ask for it', () => {
    expect(formsOf(bean('alone'))).toEqual(['async']);
    expect(textOf(bean('alone'))).toContain('its work would never run');
  });

  test('is not offered background initialisation before Boot 3.4', () => {
    const older = { ...measurement, wiring: measurement.wiring && { ...measurement.wiring, bootVersion: '3.3.13' } };
    const rates = adviceOn(advise(older), 'defer-bean:rates');
    expect(formsOf(rates)).toEqual(['async', 'lazy']);
    expect(textOf(rates)).toContain('needs Spring Boot 3.4');
  });

  test('is named when it is a runner', () => {
    expect(advice.map(textOf).join('\n')).toMatch(/Move the runner (demo\.Warm|warm) off the startup path/);
  });

  test('is worth a sampling boot on a first report, but not on a clean comparison', () => {
    expect(worthSampling([], measurement)).toBe(true);
    expect(worthSampling([], measurement, true)).toBe(false);
  });

  test('leaves the startup path in the lazy form', () =>
    expectMoved(BOOT, [bean('catalogue'), 'lazy'], [bean('rates'), 'lazy']));

  test('leaves the startup thread in the asynchronous and background forms', () =>
    expectMoved(BOOT, [bean('catalogue'), 'async'], [bean('rates'), 'background']));
});

describe('a hint', () => {
  test('names the costly auto-configuration that nothing injects, and spares the one that a lazy bean wants', () => {
    const hints = advice.filter((each) => each.kind === 'unused-auto-configuration' && each.subject.startsWith('geo'));
    expect(hints).toMatchObject([{ subject: 'geo.MapsAutoConfiguration', hint: true }]);
    expect(hints[0].snippets[0].code).toContain('spring.autoconfigure.exclude=geo.MapsAutoConfiguration\n');
  });

  test('names the jar from which nothing was loaded', () => {
    expect(adviceOn(advice, 'unused-jar')).toMatchObject({ subject: 'pdf', hint: true });
  });

  test('spares a jar that a failing finding wants back', () => {
    const lost: Finding = {
      id: 'lost',
      kind: 'bean-lost',
      subject: 'writer',
      level: 'fail',
      title: [],
      evidence: { jars: ['pdf'] },
    };
    expect(advise(measurement, undefined, [lost]).map((each) => each.kind)).not.toContain('unused-jar');
  });
});

test('a service with nothing to gain gets no advice and no sampling boot', async () => {
  const plain = await booted(await buildService({ files: {} }));
  expect(advise(plain)).toEqual([]);
  expect(worthSampling([], plain)).toBe(false);
});

test('a failed boot gets no advice', () => {
  expect(advise({ ...measurement, failure: { reason: 'timeout', cause: '', fix: '' } })).toEqual([]);
});
