import { fileURLToPath } from 'node:url';
import { describe, expect, test } from 'vitest';
import { estimateBoot } from '../../../src/compare/timing/estimated-boot.ts';
import { readMeasurement } from '../../../src/measure/store.ts';
import { sumOf } from '../../../src/model/stats.ts';
import { plain } from '../../../src/model/text.ts';
import { adding, compare, edited, verdicts } from './recorded.ts';

const stored = (name) => readMeasurement(fileURLToPath(new URL(`../../fixtures/${name}.json.gz`, import.meta.url)));
/** Nine commits of PetClinic, measured beside other JVMs. Index 3 to 4 is the upgrade from Boot 3.4.2 to 3.5.0. */
const commits = [
  undefined,
  ...(await Promise.all([1, 2, 3, 4, 5, 6, 7, 8, 9].map((n) => stored(`history/petclinic-${n}`)))),
];
const steps = [2, 3, 4, 5, 6, 7, 8, 9];
const ratio = ({ baseMs }, ms) => 1 + ms / baseMs;
const withBoots = (measurement, boots) => ({ ...measurement, boots });

describe("PetClinic's history", () => {
  test.each(steps.filter((n) => n !== 3))('step %i raises no alarm and has one row at most', (n) => {
    const rows = compare(commits[n - 1], commits[n]).findings.filter(({ kind }) => kind !== 'moved');
    expect(rows.filter(({ level }) => level !== 'note')).toEqual([]);
    expect(rows.length).toBeLessThanOrEqual(1);
  });

  test.each(steps)("in step %i the head's times add up to the headline", (n) => {
    const { headline, estimate } = compare(commits[n - 1], commits[n]);
    const { spans } = estimateBoot(commits[n], estimate);
    const total = sumOf(spans, ({ thread, wall }) => (thread === 0 ? wall : 0));
    expect(Math.abs(total - headline.baseMs - headline.deltaMs)).toBeLessThan(2);
  });

  test('the upgrade that takes 0.93 of the time without the agent has that in its interval', () => {
    const { headline } = compare(commits[3], commits[4]);
    expect(ratio(headline, headline.lowMs)).toBeLessThan(0.93);
    expect(ratio(headline, headline.highMs)).toBeGreaterThan(0.93);
  });

  test('a new library beside a patch of Boot is one row, and the patch has none', () => {
    expect(verdicts(commits[2], commits[3])).toEqual(['warn slower:jar:reactor-core']);
  });

  test('one more repository on the same Boot is within noise, though the load changed', () => {
    const { headline } = compare(commits[4], commits[5]);
    expect([headline.lowMs < 0, headline.highMs > 0]).toEqual([true, true]);
  });
});

describe('a bean that is gone', () => {
  const key = 'bean:vetController';
  const base = withBoots(commits[8], adding(commits[8].boots, key, { wait: 2000 }));
  const boots = commits[8].boots.map((boot) => ({
    ...boot,
    spans: boot.spans.map((span) => (span.name === 'vetController' ? { ...span, name: 'welcomeController' } : span)),
  }));

  test('accounts for the time that its row still shows', () => {
    const head = withBoots(commits[8], adding(boots, 'bean:ownerController', { wait: 500 }));
    const { why, evidence } = compare(base, head).findings.find(({ id }) => id === `faster:${key}`);
    expect(evidence.timing.headMs).toBeGreaterThan(400);
    expect(plain(why)).toBe('no longer runs; the time that is left may have moved elsewhere');
  });
});

describe('renames', () => {
  const base = withBoots(commits[8], adding(commits[8].boots, 'bean:vetController', { cpu: 300, bytes: 3e7 }));
  const renamed = JSON.parse(
    JSON.stringify(base).replace(/\b([vV]et|[oO]wner|[pP]et|[vV]isit|[wW]elcome)Controller\b/g, '$1Resource'),
  );

  test('renamed beans keep their times', () => {
    const { findings, headline } = compare(base, renamed);
    expect([findings, headline.deltaMs]).toEqual([[], 0]);
  });

  test('a renamed bean that also got slower is judged by its growth', () => {
    const slower = withBoots(renamed, adding(renamed.boots, 'bean:vetResource', { wait: 400 }));
    const [{ id, evidence }, ...others] = compare(base, slower).findings;
    expect([id, others]).toEqual(['slower:bean:vetResource', []]);
    expect(evidence.timing.baseMs).toBeGreaterThan(290);
  });
});

describe('a new aspect on a service with jOOQ', async () => {
  const [before, after] = await Promise.all(['before', 'after'].map((side) => stored(`timing/aspect-${side}`)));

  test('is named in place of the bean that pays for it', () => {
    const { findings } = compare(before, after);
    expect(findings).toMatchObject([{ id: 'slower:aspect:shop.Trace', level: 'fail' }]);
    expect(plain(findings[0].why)).toContain('most in bean dslContext');
    expect(findings[0].evidence.classes).toContain('shop.Trace');
  });

  test('is named against a baseline that did not record such times', () => {
    const older = withBoots(
      before,
      edited(before.boots, () => ({ causedBy: undefined })),
    );
    expect(verdicts(older, after)).toEqual(['fail slower:aspect:shop.Trace']);
  });

  test('is not blamed for a bean that gets slower once the aspect is on main', () => {
    const older = withBoots(
      after,
      edited(after.boots, () => ({ causedBy: undefined })),
    );
    const slower = withBoots(after, adding(after.boots, 'bean:dslContext', { wait: 40_000 }));
    for (const base of [older, after]) expect(verdicts(base, slower)).toEqual(['fail slower:bean:dslContext']);
  });
});
