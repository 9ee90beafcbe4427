import { expect, test } from 'vitest';
import { PAIRED } from '../../src/compare/timing/tuning.ts';
import { studentT } from '../../src/model/stats.ts';

test.each([
  [0.025, 1, 12.706],
  [0.001, 2, 22.327],
  [0.005, 5, 4.032],
  [0.05, 30, 1.697],
  [0.001, 121, 3.159],
])("Student's t for a chance of %d and %d degrees of freedom is the tables' %d", (chance, degrees, t) => {
  expect(studentT(chance, degrees)).toBeCloseTo(t, 3);
});

test('a paired run is settled at the values that its accuracy was measured with', () => {
  expect(PAIRED.sureT).toEqual([22.3, 10.2, 7.2, 5.9, 5.2, 4.8]);
});
