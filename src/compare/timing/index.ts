import { byLevel, type Finding } from '../../model/finding.ts';
import type { TimingLimits } from '../../model/limits.ts';
import type { Measurement } from '../../model/measurement.ts';
import type { Headline } from '../../model/result.ts';
import { sumOf } from '../../model/stats.ts';
import { say, type Text } from '../../model/text.ts';
import { type Group, groupByCause } from './causes.ts';
import { growth } from './changes.ts';
import { findingOfGroup, findingOfLatency, findingOfMove } from './findings.ts';
import { firstBootFindings } from './first-boot.ts';
import { headlineOf } from './headline.ts';
import { levelSlowdowns } from './levels.ts';
import { offsetMoved } from './moved.ts';
import { spreadFinding, unattributedFinding } from './remainder.ts';
import { settingOf } from './setting.ts';
import { type Side, sidesOf } from './sides.ts';
import { deservesThirdBoot, magnitude, restsOnClock, THOROUGH_BOOTS, unsure } from './sureness.ts';
import { withTraces } from './traces.ts';
import { compareUniformly } from './uniform.ts';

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

  const boots = sides.head.boots.length;
  const named = (groups: Group[], kind: 'slower' | 'faster', from: Side): Finding[] =>
    groups.map((group) => {
      const finding = findingOfGroup(group, kind, sides);
      return boots < THOROUGH_BOOTS && restsOnClock(group, from, warnMs) ? unsure(finding) : finding;
    });
  const seen = [
    ...named(slower.groups, 'slower', sides.base),
    spreadFinding('slower', { these: slower.rest, opposite: faster.rest }, sides, warnMs),
    setting.otherRuntime ? undefined : unattributedFinding(netCpuMs, sides, warnMs),
    ...named(faster.groups, 'faster', sides.head),
    spreadFinding('faster', { these: faster.rest, opposite: slower.rest }, sides, warnMs),
  ].filter((finding) => finding !== undefined);
  const uniform = paired ? compareUniformly(sides, warnMs) : { suspect: false };
  const timed = [...(boots > 1 ? seen : seen.map(unsure)), ...(uniform.finding ? [uniform.finding] : [])];
  const suspect =
    uniform.suspect ||
    timed.some((finding) => finding.unsure) ||
    slower.groups.some((group) => restsOnClock(group, sides.base, warnMs)) ||
    (boots < THOROUGH_BOOTS && deservesThirdBoot(seen, rises, warnMs));

  const findings = levelSlowdowns(
    [
      // A speed-up that is not sure is worth another boot, but not the reader's time.
      ...timed.filter((finding) => finding.kind === 'slower' || !finding.unsure),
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
