import { markdownTable } from 'markdown-table';
import type { Level } from '../../src/model/finding.ts';
import { defaultLimits } from '../../src/model/limits.ts';
import { median } from '../../src/model/stats.ts';
import type { Step } from './steps.ts';

/** The agentless figure is taken to lie within this many standard errors of its mean. */
const ERRORS = 2;
const HEADLINE_TOLERANCE = 0.05;
const REAL_SLOWDOWN = 1.15;

function hasSlowdown({ result }: Step, level: Level): boolean {
  return result.findings.some((finding) => finding.kind === 'slower' && finding.level === level);
}

function ratioOf({ result: { headline } }: Step, figure: 'deltaMs' | 'lowMs' | 'highMs'): number {
  return headline ? 1 + headline[figure] / headline.baseMs : Number.NaN;
}

function mostRatio({ truth }: Step): number {
  return truth.ratio + ERRORS * truth.error;
}

function missOf(step: Step): number {
  return Math.abs(ratioOf(step, 'deltaMs') - step.truth.ratio);
}

/** The service cannot have slowed down by as much as fails, or by the least that the comment says. */
function failsWrongly(step: Step): boolean {
  const least = Math.max(1 + defaultLimits.failPercent / 100, ratioOf(step, 'lowMs'));
  return hasSlowdown(step, 'fail') && mostRatio(step) < least;
}

/** The comment warns that the whole startup is slower, and it is not, or by less than the least that it says. */
function warnsWrongly(step: Step): boolean {
  const least = ratioOf(step, 'lowMs');
  return hasSlowdown(step, 'warn') && least > 1 && (step.truth.ratio <= 1 || mostRatio(step) < least);
}

export function stepTable(steps: readonly Step[]): string {
  const alarmsOf = ({ result }: Step): string =>
    result.findings.flatMap(({ level, id }) => (level === 'note' ? [] : `${level} ${id}`)).join(', ');
  return markdownTable([
    ['Step', 'Upgrade', 'Neighbours', 'Boots', 'Headline', 'Interval', 'Without the agent', 'Alarms'],
    ...steps.map((step) => [
      `${step.result.name} ${step.label}`,
      step.isUpgrade ? 'yes' : '',
      step.neighbours,
      `${step.boots}`,
      ratioOf(step, 'deltaMs').toFixed(3),
      `${ratioOf(step, 'lowMs').toFixed(2)} to ${ratioOf(step, 'highMs').toFixed(2)}`,
      `${step.truth.ratio.toFixed(3)} ± ${step.truth.error.toFixed(3)}`,
      alarmsOf(step),
    ]),
  ]);
}

export function targetTable(steps: readonly Step[]): string {
  const share = (counts: (step: Step) => boolean, among = steps): string =>
    `${among.filter(counts).length} of ${among.length}`;
  const slowdowns = steps.filter(({ truth }) => truth.ratio >= REAL_SLOWDOWN);
  const isReported = (step: Step): boolean => hasSlowdown(step, 'warn') || hasSlowdown(step, 'fail');
  const isClose = (step: Step): boolean => missOf(step) <= HEADLINE_TOLERANCE + ERRORS * step.truth.error;
  const percent = (values: number[]): string => `${(100 * median(values)).toFixed(1)}%`;
  return markdownTable([
    ['', 'Target', 'Result'],
    ['Upgrades', '', share(({ isUpgrade }) => isUpgrade)],
    ['A timing fail that the agentless boots contradict', 'none', share(failsWrongly)],
    ['A timing warn on the whole startup that they contradict', '≤ 1 in 30', share(warnsWrongly)],
    ['Headline within 5% of their figure, allowing for its error', '90%', share(isClose)],
    ['The same, not allowing for it', '', share((step) => missOf(step) <= HEADLINE_TOLERANCE)],
    ['A real slowdown of 15% or more is reported', 'always', share(isReported, slowdowns)],
    ['Median miss of the headline', '', percent(steps.map(missOf))],
    ['Median standard error of their figure', '', percent(steps.map(({ truth }) => truth.error))],
  ]);
}
