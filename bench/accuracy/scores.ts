import { markdownTable } from 'markdown-table';
import type { Finding } from '../../src/model/finding.ts';
import { groupBy, mean } from '../../src/model/stats.ts';
import { conditions } from './conditions.ts';
import type { Trial } from './replay.ts';
import type { VariantName } from './variants.ts';

export interface Score {
  label: string;
  target: string;
  variants: VariantName[];
  to?: Trial['to'];
  counts: (trial: Trial) => boolean;
}

const CLEAN: VariantName[] = ['unchanged', 'slow-database', 'reordered'];

export const fails = ({ findings }: Trial): boolean => findings.some(({ level }) => level === 'fail');
export const alarms = ({ findings }: Trial): boolean => findings.some(isAlarm);

export const scores: Score[] = [
  { label: 'Unchanged or reordered: fail', target: '0%', variants: CLEAN, counts: fails },
  { label: 'Unchanged or reordered: warn', target: '≤ 1%', variants: CLEAN, counts: alarms },
  {
    label: 'Unchanged or reordered: unsure',
    target: '≤ 5%',
    variants: CLEAN,
    counts: ({ findings }) => findings.some(({ unsure }) => unsure),
  },
  {
    label: 'Unchanged or reordered: called faster',
    target: '',
    variants: CLEAN,
    counts: ({ findings }) => findings.some(({ kind }) => kind === 'faster'),
  },
  ...conditions.map(
    (to): Score => ({
      label: `Twice the limit, ${to}: fail`,
      target: '≥ 95%',
      variants: ['double'],
      to,
      counts: fails,
    }),
  ),
  {
    label: '100 ms in three small spans: all named, no other',
    target: '≥ 99%',
    variants: ['small'],
    counts: namesExactly,
  },
  { label: '10% spread over many: reported', target: '≥ 95%', variants: ['spread'], counts: reports },
];

export function trialsOf(trials: Trial[], { variants, to }: Pick<Score, 'variants' | 'to'>): Trial[] {
  return trials.filter((trial) => variants.includes(trial.variant) && (!to || trial.to === to));
}

export function rateOf(trials: Trial[], counts: Score['counts']): number {
  return trials.filter(counts).length / trials.length;
}

export function bootsOnCleanIdle(trials: Trial[]): number {
  return mean(trialsOf(trials, { variants: ['unchanged'], to: 'idle' }).map(({ head }) => head.length));
}

/** The gate's rates for each service and for all, then the two wall-time rules on the same boots. */
export function scoreTables(trials: Trial[]): string {
  const columns = [...groupBy(trials, (trial) => trial.service), ['all', trials] as const];
  const gate = markdownTable([
    ['', 'Target', ...columns.map(([name]) => name), 'Comparisons', 'Distinct head boots'],
    ...scores.map((score) => [
      score.label,
      score.target,
      ...columns.map(([, some]) => percent(trialsOf(some, score), score.counts)),
      `${trialsOf(trials, score).length}`,
      `${new Set(trialsOf(trials, score).flatMap(({ head }) => head)).size}`,
    ]),
    ['Boots on a clean PR, idle', '≤ 1.5', ...columns.map(([, some]) => bootsOnCleanIdle(some).toFixed(2)), '', ''],
  ]);

  const rules: [string, Score['counts']][] = [
    ['Bootgate warns or fails', alarms],
    ['Wall time +500 ms and +20%', ({ wallMs: { base, head } }) => head - base > 500 && head > 1.2 * base],
    ['Wall time 2×', ({ wallMs: { base, head } }) => head > 2 * base],
  ];
  const changes: [string, VariantName[]][] = [
    ['Unchanged or reordered (should not)', CLEAN],
    ['Twice the limit', ['double']],
    ['100 ms in three small spans', ['small']],
    ['10% spread over many', ['spread']],
  ];
  const beside = markdownTable([
    ['Raises an alarm', ...rules.map(([name]) => name)],
    ...changes.map(([name, variants]) => [
      name,
      ...rules.map(([, rule]) => percent(trialsOf(trials, { variants }), rule)),
    ]),
  ]);
  return `${gate}\n\n${beside}`;
}

function percent(trials: Trial[], counts: Score['counts']): string {
  return trials.length === 0 ? '' : `${(100 * rateOf(trials, counts)).toFixed(1)}%`;
}

function isAlarm({ level }: Finding): boolean {
  return level !== 'note';
}

function namesExactly({ findings, culprits }: Trial): boolean {
  const named = findings.filter(isAlarm).map(({ id }) => id);
  return named.length === culprits.length && culprits.every((key) => named.includes(`slower:${key}`));
}

/** An alarm about some other span does not count. */
function reports({ findings, culprits }: Trial): boolean {
  return findings.some(
    (finding) => isAlarm(finding) && finding.evidence.timing?.spans.some((key) => culprits.includes(key)),
  );
}
