import { expect, test } from 'vitest';
import { correctedTimes } from '../../../src/compare/timing/corrected.ts';
import { adding, bootsOf, compare, edited, measured, verdicts } from './recorded.ts';

const [boot] = bootsOf('unchanged', 'idle');
const idle = edited([boot, boot, boot], ({ wall, queue }) => ({ queue: 0, wall: wall - queue }));
const KEY = 'bean:benchWaits';

/** Each boot takes `paces[boot]` times as long, by queueing for a CPU. */
const queued = (paces) =>
  edited(idle, ({ wall, cpu }, index) => ({ queue: cpu * (paces[index] - 1), wall: wall + cpu * (paces[index] - 1) }));

function waiting(paces, waits, otherClasses = 120) {
  const wait = (boots, ms, index) => adding(boots, KEY, { wait: ms, otherClasses }, (other) => other === index);
  return measured(waits.reduce(wait, queued(paces)));
}

const calm = waiting([1, 1, 1], [1500, 1500, 1500]);
const loaded = waiting([4, 3, 3], [6600, 4800, 4700]);

test('a wait for a thread that computes follows the load, and is no finding either way', () => {
  expect(verdicts(calm, loaded)).toEqual([]);
  expect(verdicts(loaded, calm)).toEqual([]);
});

test('a baseline from a busy machine does not inflate what its end saves', () => {
  expect(correctedTimes(loaded).spans.get(KEY).selfMs).toBeCloseTo(1600, -2);
  expect(compare(loaded, measured(idle)).headline.deltaMs).toBeCloseTo(-1600, -2);
});

test('a sleep beside a busy thread is not slower on a calmer machine', () => {
  expect(verdicts(waiting([3, 3, 3], [1500, 1500, 1500]), calm)).toEqual([]);
});

test('such a wait still fails when it really grows', () => {
  expect(verdicts(calm, waiting([3, 3, 3], [15_000, 15_000, 15_000]))).toEqual([`fail slower:${KEY}`]);
});

test('a long wait with a few classes loaded meanwhile is judged as waiting', () => {
  const slow = (ms) => waiting([1, 1, 1], [ms, ms, ms]);
  expect(verdicts(slow(400_000), slow(443_000))).toEqual([`warn slower:${KEY}`]);
});
