import { fileURLToPath } from 'node:url';
import { describe, expect, test } from 'vitest';
import { readMeasurement } from '../../../src/measure/store.ts';
import { plain } from '../../../src/model/text.ts';
import { adding, compare, edited, scalingCpu, verdicts } from './recorded.ts';

const stored = await readMeasurement(
  fileURLToPath(new URL('../../fixtures/history/petclinic-9.json.gz', import.meta.url)),
);
// One boot of PetClinic, repeated, so that each test sees only the difference that it makes itself.
const boots = Array(5).fill(stored.boots[1]);
const base = { ...stored, boots };
const upgraded = (some) => ({ ...base, boots: some, wiring: { ...base.wiring, bootVersion: '9.0.0' } });
const ROW = 'slower:jar:spring-boot';

const heavier = (factor) =>
  edited(scalingCpu(boots, factor), ({ bytes, classes, otherClasses = 0 }) => ({
    classes: classes * factor,
    otherClasses: otherClasses * factor,
    bytes: bytes * factor,
  }));

describe('against a stored baseline', () => {
  test.each([
    [1.04, []],
    [1.15, [`warn ${ROW}`]],
    [1.4, [`warn ${ROW}`]],
  ])('an upgrade that does %f times the work warns at most', (factor, expected) => {
    expect(verdicts(base, upgraded(heavier(factor)))).toEqual(expected);
  });

  test('its row says that it is an estimate, and how to time it', () => {
    const [{ why, fix }] = compare(base, upgraded(heavier(1.3))).findings;
    expect(plain(why)).toMatch(/^an estimate, give or take [\d.]+ m?s/);
    expect(plain(fix)).toContain('base-jar');
  });

  test.each(['3.4.2', '2.3.12.RELEASE'])('its row is named by the versions, from %s', (bootVersion) => {
    const older = { ...base, wiring: { ...base.wiring, bootVersion } };
    const [{ title }] = compare(older, upgraded(heavier(1.3))).findings;
    expect(plain(title)).toBe(`Spring Boot ${bootVersion} → 9.0.0`);
    expect(title.filter((part) => typeof part !== 'string')).toEqual([]);
  });

  test('it fails where no machine could explain the CPU time, and a slow machine alone is no upgrade cost', () => {
    expect(verdicts(base, upgraded(heavier(3.5)))).toContain(`fail ${ROW}`);
    expect(verdicts(base, upgraded(scalingCpu(boots, 3.5)))).toEqual([]);
  });

  // Two patch releases of Boot changed a service's allocation by this much, and its time without the agent by this.
  test.each([
    [1.72, 1.17],
    [0.63, 0.91],
  ])('%d times the allocation is no finding, and the interval holds %d', (allocation, time) => {
    const head = upgraded(edited(scalingCpu(boots, time), ({ bytes }) => ({ bytes: bytes * allocation })));
    const { findings, headline, notices } = compare(base, head);
    expect(findings).toEqual([]);
    expect(1 + headline.lowMs / headline.baseMs).toBeLessThan(time);
    expect(1 + headline.highMs / headline.baseMs).toBeGreaterThan(time);
    expect(notices.map(plain).join()).toContain('base-jar');
  });

  test('an upgrade that changes no counter needs no word on paired runs', () => {
    expect(compare(base, upgraded(boots))).toMatchObject({ findings: [], notices: [] });
  });

  test.each([
    ['a wait in its own bean', 'bean:vetController', { wait: 2500 }],
    ['work in its own bean', 'bean:vetController', { cpu: 2500, bytes: 2e8 }],
    ['a wait in a bean that Boot always had', 'bean:dataSourceScriptDatabaseInitializer', { wait: 4000, bytes: 1e7 }],
  ])('it does not hide %s', (_, key, cost) => {
    expect(verdicts(base, upgraded(adding(boots, key, cost)))).toEqual([`fail slower:${key}`]);
  });

  test("far more work in one library's bean warns, though it loads no more classes", () => {
    const head = upgraded(adding(boots, 'bean:entityManagerFactory', { cpu: 6000, bytes: 8e8 }));
    expect(verdicts(base, head)).toEqual([`warn ${ROW}`]);
  });
});

describe('in a paired run', () => {
  const paired = { paired: true };

  test('the clock decides, whatever the counters say', () => {
    const { findings, headline } = compare(base, upgraded(scalingCpu(boots, 1.3)), paired);
    expect(findings).toMatchObject([{ id: ROW, level: 'fail', evidence: { timing: { deltaMs: headline.deltaMs } } }]);
    expect(plain(findings[0].why)).toMatch(/^timed on one machine/);
    expect(headline.deltaMs / headline.baseMs).toBeCloseTo(0.3, 1);
    expect(verdicts(base, upgraded(scalingCpu(heavier(1.3), 1 / 1.3)), paired)).toEqual([]);
  });

  test('it boots until the interval tells whether the upgrade could fail', () => {
    const suspectAfter = (rounds) => {
      const some = boots.slice(0, rounds);
      return compare({ ...base, boots: some }, upgraded(some), paired).suspect;
    };
    expect([1, 2, 5].map(suspectAfter)).toEqual([true, true, false]);
  });
});
