import { expect, test } from 'vitest';
import { firstTrialNotice } from '../../src/tune/budget.ts';
import { Stopwatch } from '../../src/tune/stopwatch.ts';
import { recorded } from '../advise/recorded.ts';
import { scriptedTune } from './scripted.ts';

const noticeFor = (budgetMs: number, settings = {}) =>
  firstTrialNotice({ cache: 'cds' }, 10_000, settings, new Stopwatch(budgetMs, () => 0));

test('the required trial is announced with its length, and with whether it fits the budget', () => {
  const length = 'The one required trial should take about 100.0 s from now, or 2 min 20 s if the times are close.';
  expect([900_000, 120_000, 60_000].map((budgetMs) => noticeFor(budgetMs))).toEqual([
    length,
    `${length} That may go over the budget.`,
    `${length} That goes over the budget.`,
  ]);
});

test("a training run's timeout and the rounds that were asked for count too", () => {
  expect(noticeFor(900_000, { trainingSeconds: 30, rounds: 3 })).toContain(
    'last comparison should take about 3 min 0 s',
  );
});

test('no trial is begun that the last one showed to be too long for the budget', async () => {
  const sample = await recorded('advice/sample');
  const timeOf = ({ launch, edits }) => (launch.cache ? 2000 : 10_000) * 0.8 ** edits.length;
  const prepareMs = ({ launch }) => (launch.cache ? 60_000 : 10_000);
  for (let budgetMs = 200_000; budgetMs <= 500_000; budgetMs += 10_000) {
    const { spent } = await scriptedTune(sample, { timeOf, prepareMs, budgetMs });
    expect(spent.ms).toBeLessThanOrEqual(budgetMs);
  }
});
