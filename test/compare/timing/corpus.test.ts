import { fileURLToPath } from 'node:url';
import { describe, expect, test } from 'vitest';
import { loadService } from '../../../bench/history/corpus.ts';
import { alarms, failsWrongly, holdsTruth, isSlowdown } from '../../../bench/history/scores.ts';
import { modes, trialsOf } from '../../../bench/history/steps.ts';

// No test reads `held-out/`: a rule that was changed to pass on those boots would be tuned on them.
const tuning = (name) =>
  loadService(fileURLToPath(new URL(`../../fixtures/corpus/tuning/${name}.json.br`, import.meta.url)));
const trials = await trialsOf(await tuning('gs-rest-service'));
const labelsOf = (some) => some.map(({ label }) => label);

describe.each(modes)('Boot 2.2 to 4.0 in every pair, %s', (mode) => {
  const all = trials.filter((trial) => trial.mode === mode);
  const changes = all.filter(({ kind }) => kind !== 'unchanged');

  test('no failure is contradicted by the boots without the agent', () => {
    expect(changes).toHaveLength(30);
    expect(labelsOf(changes.filter(failsWrongly))).toEqual([]);
  });

  test('every slowdown of 15% is reported', () => {
    expect(changes.filter(isSlowdown).map(alarms)).toEqual([true, true, true]);
  });

  test('the interval holds their figure nine times in ten', () => {
    expect(changes.filter(holdsTruth).length).toBeGreaterThanOrEqual(0.9 * changes.length);
  });

  test('a jar against its own other boots raises no alarm', () => {
    const unchanged = all.filter(({ kind }) => kind === 'unchanged');
    expect(unchanged).toHaveLength(30);
    expect(labelsOf(unchanged.filter(alarms))).toEqual([]);
  });
});
