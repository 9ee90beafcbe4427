import { expect, it } from 'vitest';
import { samplingIntervalMs } from '../../src/gate/sampling.ts';

it.each([
  ['43 s in a seven-minute boot', 43_000, 460_000, 54],
  ['3 s in a short boot', 3000, 8000, 25],
  ['2 s in a seven-minute boot', 2000, 420_000, undefined],
  ['600 ms in a short boot', 600, 3000, undefined],
  ['nothing', 0, 3000, undefined],
])('samples a timed boot only for a slowdown that dwarfs the cost: %s', (_, slowdownMs, bootMs, intervalMs) => {
  expect(samplingIntervalMs(slowdownMs, bootMs)).toBe(intervalMs);
});
