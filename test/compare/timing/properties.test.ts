import fc from 'fast-check';
import { expect, test } from 'vitest';
import { conditions } from '../../../bench/accuracy/conditions.ts';
import { spanKey } from '../../../src/model/span.ts';
import { adding, bootsOf, compare, measured, sample, scalingCpu } from './recorded.ts';

const seeded = { seed: 4, numRuns: 60 };
const someBoots = (boots, minLength) => fc.shuffledSubarray(boots, { minLength, maxLength: 5 });
const unchanged = fc.constantFrom(...conditions).chain((condition) => someBoots(bootsOf('unchanged', condition), 2));
const keys = bootsOf('unchanged', 'idle')[0]
  .spans.filter(({ thread }) => thread === 0)
  .sort((a, b) => b.cpu - a.cpu)
  .map(spanKey);

const severity = ({ findings }) => Math.max(0, ...findings.map(({ level }) => ({ note: 0, warn: 1, fail: 2 })[level]));

test('a measurement against itself gives no finding, whatever boots it holds', () => {
  const anyBoots = someBoots(
    sample.boots.map(({ boot }) => boot),
    1,
  );
  fc.assert(
    fc.property(anyBoots, fc.boolean(), (boots, paired) => {
      const { findings, headline } = compare(measured(boots), measured(boots), { paired });
      expect(findings).toEqual([]);
      expect(headline.deltaMs).toBe(0);
    }),
    seeded,
  );
});

test('scaling every CPU time alike gives no alarm against a stored baseline', () => {
  fc.assert(
    fc.property(unchanged, fc.double({ min: 0.2, max: 5, noNaN: true }), (boots, factor) => {
      expect(severity(compare(measured(boots), measured(scalingCpu(boots, factor))))).toBe(0);
    }),
    seeded,
  );
});

test('scaling every CPU time alike fails a paired run', () => {
  const rounds = fc.constantFrom(...conditions).chain((condition) => someBoots(bootsOf('unchanged', condition), 5));
  fc.assert(
    fc.property(rounds, fc.double({ min: 1.2, max: 5, noNaN: true }), (boots, factor) => {
      const { findings } = compare(measured(boots), measured(scalingCpu(boots, factor)), { paired: true });
      expect(findings).toContainEqual(expect.objectContaining({ id: 'slower:everything', level: 'fail' }));
    }),
    seeded,
  );
});

test('a larger slowdown never gives a milder verdict', () => {
  const key = fc.oneof(fc.constantFrom(...keys.slice(0, 10)), fc.constantFrom(...keys));
  const ms = fc.oneof(fc.nat(300), fc.nat(3000), fc.nat(60_000));
  const nature = fc.constantFrom('cpu', 'wait');
  fc.assert(
    fc.property(unchanged, unchanged, key, nature, ms, ms, (base, head, key, nature, small, more) => {
      const slowerBy = (amount) => severity(compare(measured(base), measured(adding(head, key, { [nature]: amount }))));
      expect(slowerBy(small + more)).toBeGreaterThanOrEqual(slowerBy(small));
    }),
    { ...seeded, numRuns: 200 },
  );
});
