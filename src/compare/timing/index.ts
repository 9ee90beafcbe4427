import { byLevel, type Finding } from '../../model/finding.ts';
import type { TimingLimits } from '../../model/limits.ts';
import type { Measurement } from '../../model/measurement.ts';
import type { Headline } from '../../model/result.ts';
import { sumOf } from '../../model/stats.ts';
import { say, type Text } from '../../model/text.ts';
import { groupByCause } from './causes.ts';
import { addsWork, type Change, growth, sizeOf } from './changes.ts';
import { findingOfGroup, findingOfLatency, findingOfMove } from './findings.ts';
import { firstBootFindings } from './first-boot.ts';
import { headlineOf } from './headline.ts';
import { levelSlowdowns } from './levels.ts';
import { offsetMoved } from './moved.ts';
import { spreadFinding, unattributedFinding } from './remainder.ts';
import { usual } from './series.ts';
import { settingOf } from './setting.ts';
import { sidesOf } from './sides.ts';
import { withTraces } from './traces.ts';
import { compareUniformly } from './uniform.ts';

/** Two boots confirm a slowdown. A third is worth its time, unless the slowdown is this many times the warning limit. */
const PLAIN_TO_SEE = 10;
const THOROUGH_BOOTS = 3;

export interface TimingComparison {
  findings: Finding[];
  /** Absent when the two cannot be compared. */
  headline?: Headline;
  notices: Text[];
  /** Another boot could change the findings. */
  suspect: boolean;
}

export function compareTiming(
  base: Measurement,
  head: Measurement,
  { limits, paired = false }: { limits: TimingLimits; paired?: boolean },
): TimingComparison {
  const sides = sidesOf(base, head);
  const obstacle = obstacleTo(base, head);
  if (obstacle || sides.base.boots.length === 0 || sides.head.boots.length === 0) {
    return { findings: [], notices: obstacle ? [obstacle] : [], suspect: false };
  }
  const { warnMs } = limits;
  const setting = settingOf(base.environment, head.environment, limits, paired);
  const rises = growth(sides.base, sides.head, setting);
  const falls = growth(sides.head, sides.base, setting);
  const netCpuMs = sumOf(rises, ({ ms }) => ms.cpu) - sumOf(falls, ({ ms }) => ms.cpu);
  const moved = offsetMoved(rises, falls, sides, warnMs);
  const slower = groupByCause(rises, { from: base.wiring, to: head.wiring }, warnMs);
  const faster = groupByCause(falls, { from: head.wiring, to: base.wiring }, warnMs);

  const seen = [
    ...slower.groups.map((group) => findingOfGroup(group, 'slower', sides)),
    spreadFinding('slower', { these: slower.rest, opposite: faster.rest }, sides, warnMs),
    setting.otherRuntime ? undefined : unattributedFinding(netCpuMs, sides, warnMs),
    ...faster.groups.map((group) => findingOfGroup(group, 'faster', sides)),
    spreadFinding('faster', { these: faster.rest, opposite: slower.rest }, sides, warnMs),
  ].filter((finding) => finding !== undefined);
  const boots = sides.head.boots.length;
  const uniform = paired ? compareUniformly(sides) : undefined;
  const timed = [
    ...(boots > 1 ? seen : seen.map((finding): Finding => ({ ...finding, level: 'note', unsure: true }))),
    ...(uniform?.finding && magnitude(uniform.finding) >= warnMs ? [uniform.finding] : []),
  ];

  const hasUnseenWork = (change: Change): boolean => change.expectedMs >= warnMs && sizeOf(change) < warnMs;
  // Any one quiet boot would clear a modest rise in CPU time that has no work behind it.
  const isClockAlone = (change: Change): boolean =>
    !addsWork(change) &&
    change.ms.wait < warnMs &&
    change.ms.cpu < 2 * usual(sides.base.table.get(change.key)?.cpu ?? []);
  const isSlight = (finding: Finding): boolean => magnitude(finding) < PLAIN_TO_SEE * warnMs;
  const suspect =
    timed.some((finding) => finding.unsure) ||
    (uniform?.suspect === true && warnMs < sides.base.totalMs) ||
    slower.groups.some(({ changes }) => changes.every(isClockAlone)) ||
    (boots < THOROUGH_BOOTS && (seen.some(isSlight) || rises.some(hasUnseenWork)));

  const findings = levelSlowdowns(
    [
      // A speed-up that is not sure is worth another boot, but not the reader's time.
      ...timed.filter(({ kind, unsure }) => kind === 'slower' || !unsure),
      ...firstBootFindings(sides, limits.firstBootMs),
      ...rises.filter((change) => change.latencyMs >= warnMs).map((change) => findingOfLatency(change, sides)),
      ...(moved.to.length > 0 ? [findingOfMove(moved)] : []),
    ],
    sides.base.totalMs,
    limits,
  ).sort((a, b) => byLevel(a, b) || magnitude(b) - magnitude(a));
  return {
    findings: withTraces(findings, sides.head, head.wiring),
    headline: headlineOf(findings, sides, paired),
    notices: setting.notices,
    suspect,
  };
}

function magnitude({ evidence }: Finding): number {
  return Math.abs(evidence.timing?.deltaMs ?? 0);
}

function obstacleTo(base: Measurement, head: Measurement): Text | undefined {
  const [before, now] = [base.environment.readyAt, head.environment.readyAt];
  if (before !== now) {
    return say`Timings were not compared: the baseline was timed up to ${before} and this up to ${now}. Use the same ${'ready-at'} for both.`;
  }
  if (base.wiring && head.wiring && base.wiring.aot !== head.wiring.aot) {
    return say`Timings were not compared: only one side ran with Spring AOT, which does its scanning at build time.`;
  }
  return undefined;
}
