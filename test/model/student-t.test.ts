import { expect, test } from 'vitest';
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
