import { beforeAll, describe, expect, test } from 'vitest';
import { advise } from '../../src/advise/index.ts';
import { worthSampling } from '../../src/advise/slow-lines.ts';
import type { Advice } from '../../src/model/advice.ts';
import type { Finding } from '../../src/model/finding.ts';
import type { Measurement } from '../../src/model/measurement.ts';
import { buildService } from '../support/service.ts';
import { booted, textOf } from './boot.ts';
import { adviceOn } from './follow.ts';
import { buildWithEveryKind, expectMoved, NAP_MS } from './slow-beans.ts';

const BOOT = '3.5.16';

let measurement: Measurement;
let advice: Advice[];
const bean = (name: string) => adviceOn(advice, `defer-bean:${name}`);
const formsOf = (each: Advice) => [...new Set(each.snippets.map((snippet) => snippet.form))];

beforeAll(async () => {
  measurement = await booted(await buildWithEveryKind());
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
