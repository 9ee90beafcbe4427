import { expect, test } from 'vitest';
import { correctedTimes } from '../../../src/compare/timing/corrected.ts';
import { spanKey } from '../../../src/model/span.ts';
import { adding, bootsOf, compare, edited, measured, verdicts } from './recorded.ts';

const [boot] = bootsOf('unchanged', 'idle');
const idle = edited([boot, boot, boot], ({ wall, queue }) => ({ queue: 0, wall: wall - queue }));
const KEY = 'bean:benchWaits';

/** Each boot takes `paces[boot]` times as long, by queueing for a CPU. */
const queued = (paces) =>
  edited(idle, ({ wall, cpu }, index) => ({ queue: cpu * (paces[index] - 1), wall: wall + cpu * (paces[index] - 1) }));

/** Other threads compute for `helped` of each wait. */
function waiting(paces, waits, helped = 1) {
  const wait = (boots, ms, index) =>
    adding(boots, KEY, { wait: ms, helperCpu: (helped * ms) / paces[index] }, (other) => other === index);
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

test('a long wait in which other threads hardly compute is judged as waiting', () => {
  const slow = (ms) => waiting([1, 1, 1], [ms, ms, ms], 0.001);
  expect(verdicts(slow(400_000), slow(443_000))).toEqual([`warn slower:${KEY}`]);
});

/** A wait of `ms` on an idle machine for a thread pool, and a further `sleepMs` that no load changes. */
function helped(pace, ms, sleepMs = 0) {
  const boots = adding(queued([pace, pace, pace]), KEY, { wait: ms * pace + sleepMs });
  return measured(edited(boots, (span) => (spanKey(span) === KEY ? { helperCpu: ms } : {})));
}

test('a new wait for a thread pool counts as on an idle machine', () => {
  expect(verdicts(measured(idle), helped(4, 250))).toEqual([`warn slower:${KEY}`]);
  expect(compare(measured(idle), helped(4, 250)).headline.deltaMs).toBeCloseTo(250, -2);
  expect(verdicts(measured(idle), helped(4, 2000))).toEqual([`fail slower:${KEY}`]);
});

test('a wait for a thread pool that both builds have is no finding under another load', () => {
  expect(verdicts(helped(1, 400), helped(4, 400))).toEqual([]);
  expect(verdicts(helped(4, 400), helped(1, 400))).toEqual([]);
});

test('a sleep that is added to such a wait counts in full', () => {
  expect(verdicts(helped(1, 200), helped(4, 200, 2000))).toEqual([`fail slower:${KEY}`]);
  expect(compare(helped(1, 200), helped(4, 200, 2000)).headline.deltaMs).toBeGreaterThan(1850);
});

test.each([
  [1, 4],
  [4, 1],
  [4, 4],
])("a baseline without the helpers' CPU time gives no finding at paces %d and %d", (before, now) => {
  const older = waiting([before, before, before], Array(3).fill(400 * before), 0);
  expect(verdicts(older, helped(now, 400))).toEqual([]);
});
