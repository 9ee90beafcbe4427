import fc from 'fast-check';
import { expect, test } from 'vitest';
import { median } from '../../../src/model/stats.ts';

test('the median is the middle of the sorted values, for few and for many, and leaves them in place', () => {
  expect([median([]), median([7]), median([9, 1]), median([10, 9, 100])]).toEqual([0, 7, 5, 10]);
  fc.assert(
    fc.property(fc.array(fc.integer(), { minLength: 1, maxLength: 40, size: 'max' }), (values) => {
      const sorted = values.toSorted((a, b) => a - b);
      const half = (sorted.length - 1) / 2;
      expect(median(Object.freeze(values))).toBe((sorted[Math.floor(half)] + sorted[Math.ceil(half)]) / 2);
    }),
    { seed: 4 },
  );
});
