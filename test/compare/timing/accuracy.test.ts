import { expect, test } from 'vitest';
import { DRAWS, replay } from '../../../bench/accuracy/replay.ts';
import { bootsOnCleanIdle, rateOf, scores, trialsOf } from '../../../bench/accuracy/scores.ts';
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
