/** Every score takes the agentless figure as it is, with no allowance for its own error. */
import { markdownTable } from 'markdown-table';
import { defaultLimits } from '../../src/model/limits.ts';
import { mean, median } from '../../src/model/stats.ts';
import { modes, type Trial } from './steps.ts';

const REAL_SLOWDOWN = 1.15;
const FAILING = 1 + defaultLimits.failPercent / 100;

export const fails = ({ findings }: Trial): boolean => findings.some(({ level }) => level === 'fail');
export const alarms = ({ findings }: Trial): boolean => findings.some(({ level }) => level !== 'note');
export const failsWrongly = (trial: Trial): boolean => fails(trial) && trial.truth.ratio < FAILING;
export const isSlowdown = ({ truth }: Trial): boolean => truth.ratio >= REAL_SLOWDOWN;

export function holdsTruth(trial: Trial): boolean {
  return ratioOf(trial, 'lowMs') <= trial.truth.ratio && trial.truth.ratio <= ratioOf(trial, 'highMs');
}

function ratioOf({ headline }: Trial, figure: 'deltaMs' | 'lowMs' | 'highMs'): number {
  return headline ? 1 + headline[figure] / headline.baseMs : Number.NaN;
}

export function trialTable(trials: readonly Trial[]): string {
  return markdownTable([
    ['Commit', 'Mode', 'Upgrade', 'Boots', 'Headline', 'Interval', 'Without the agent', 'Alarms'],
    ...trials.map((trial) => [
      `${trial.service} ${trial.label}`,
      trial.mode,
      trial.isUpgrade ? 'yes' : '',
      `${trial.sides.head.boots.length}`,
      ratioOf(trial, 'deltaMs').toFixed(3),
      `${ratioOf(trial, 'lowMs').toFixed(2)} to ${ratioOf(trial, 'highMs').toFixed(2)}`,
      `${trial.truth.ratio.toFixed(3)} ± ${trial.truth.error.toFixed(3)}`,
      trial.findings.flatMap(({ level, id }) => (level === 'note' ? [] : `${level} ${id}`)).join(', '),
    ]),
  ]);
}

type Score = [label: string, of: (trials: Trial[]) => string];

const share =
  (counts: (trial: Trial) => boolean, among: (trial: Trial) => boolean = () => true) =>
  (trials: Trial[]): string =>
    `${trials.filter(among).filter(counts).length} of ${trials.filter(among).length}`;
const typical =
  (of: (trial: Trial) => number) =>
  (trials: Trial[]): string =>
    `${(100 * median(trials.map(of))).toFixed(1)}%`;
const BOOTS: Score = ['Mean boots', (trials) => mean(trials.map(({ sides }) => sides.head.boots.length)).toFixed(1)];

const OF_CHANGES: Score[] = [
  ['Upgrades', share(({ isUpgrade }) => isUpgrade)],
  ['Fails though under 10% slower, of all failures', share(failsWrongly, fails)],
  ['Warns or fails, of those that are no slower', share(alarms, ({ truth }) => truth.ratio <= 1)],
  ['Warns or fails, of those that are 15% slower or more', share(alarms, isSlowdown)],
  ['Fails, of the same', share(fails, isSlowdown)],
  ['The interval holds the agentless figure', share(holdsTruth)],
  ['The same, of upgrades', share(holdsTruth, ({ isUpgrade }) => isUpgrade)],
  ['Median half-width of the interval', typical((trial) => (ratioOf(trial, 'highMs') - ratioOf(trial, 'lowMs')) / 2)],
  ['Median miss of the headline', typical((trial) => Math.abs(ratioOf(trial, 'deltaMs') - trial.truth.ratio))],
  ['Median standard error of the agentless figure', typical(({ truth }) => truth.error)],
  BOOTS,
];

export function scoreTables(trials: readonly Trial[]): string {
  const table = (scores: Score[], groups: [name: string, kinds: Trial['kind'][]][]): string => {
    const columns = groups.flatMap(([name, kinds]) =>
      modes.map((mode) => ({
        title: `${name}, ${mode}`,
        some: trials.filter((trial) => trial.mode === mode && kinds.includes(trial.kind)),
      })),
    );
    return markdownTable([
      ['', ...columns.map(({ title }) => title)],
      ...scores.map(([label, of]) => [label, ...columns.map(({ some }) => of(some))]),
    ]);
  };
  const changes = table(OF_CHANGES, [
    ['Steps', ['step']],
    ['Every pair', ['step', 'other-pair']],
  ]);
  const unchanged = table(
    [['Fails', share(fails)], ['Warns or fails', share(alarms)], BOOTS],
    [['Unchanged', ['unchanged']]],
  );
  return `${changes}\n\n${unchanged}`;
}
