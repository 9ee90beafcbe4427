import { expect, test } from 'vitest';
import { DRAWS, replay, replayAcross } from '../../../bench/accuracy/replay.ts';
import { alarms, bootsOnCleanIdle, fails, rateOf, scores, trialsOf } from '../../../bench/accuracy/scores.ts';
import { recordingsOf, sample } from './recorded.ts';

const trials = [...(await replay(sample, DRAWS)), ...(await replay(await recordingsOf('sample-postgres'), DRAWS))];

test.each(scores.filter(({ target }) => target))('$label $target', (score) => {
  const some = trialsOf(trials, score);
  const percent = 100 * rateOf(some, score.counts);
  const bound = Number(score.target.replace(/\D/g, ''));

  expect(some.length).toBeGreaterThanOrEqual(4 * DRAWS);
  if (score.target.startsWith('≥')) expect(percent).toBeGreaterThanOrEqual(bound);
  else expect(percent).toBeLessThanOrEqual(bound);
});

test('a clean pull request boots 1.5 times at most on an idle machine', () => {
  expect(bootsOnCleanIdle(trials)).toBeLessThanOrEqual(1.5);
});

test('a baseline from another CPU model never fails unchanged code, and warns in 1% at most', async () => {
  const intel = await recordingsOf('sample-intel');
  for (const across of [await replayAcross(intel, sample, 100), await replayAcross(sample, intel, 100)]) {
    expect(across).toHaveLength(100);
    expect(rateOf(across, fails)).toBe(0);
    expect(rateOf(across, alarms)).toBeLessThanOrEqual(0.01);
  }
});
