import { byLevel, type Finding } from '../../model/finding.ts';
import type { TimingLimits } from '../../model/limits.ts';
import type { Measurement } from '../../model/measurement.ts';
import type { Headline } from '../../model/result.ts';
import { say, type Text } from '../../model/text.ts';
import { calibrate } from './calibrate.ts';
import { circumstancesOf } from './circumstances.ts';
import { magnitude } from './confidence.ts';
import { difference } from './difference.ts';
import { type Estimate, estimateHead } from './estimate.ts';
import { findingOfLatency, findingOfMove } from './findings.ts';
import { firstBootFindings } from './first-boot.ts';
import { groupByCause } from './group.ts';
import { headlineOf } from './headline.ts';
import { judgeGroups } from './judge-groups.ts';
import { levelSlowdowns } from './levels.ts';
import { offsetMoved } from './offset.ts';
import { renamedSpans } from './renames.ts';
import { threadMoveNotice } from './thread-move.ts';
import { withTraces } from './traces.ts';

export interface TimingComparison {
  findings: Finding[];
  /** Absent when the two cannot be compared. */
  headline?: Headline;
  /** The head in the verdict's time. Its total is the baseline's plus the headline's change. */
  estimate?: Estimate;
  notices: Text[];
  /** Another boot could change the findings. */
  suspect: boolean;
}

export function compareTiming(
  base: Measurement,
  head: Measurement,
  { limits, paired = false }: { limits: TimingLimits; paired?: boolean },
): TimingComparison {
  const obstacle = obstacleTo(base, head);
  const calibration = calibrate(base, head, renamedSpans(base, head));
  if (obstacle || calibration.base.boots.length === 0 || calibration.head.boots.length === 0) {
    return { findings: [], notices: obstacle ? [obstacle] : [], suspect: false };
  }
  const circumstances = circumstancesOf(base.environment, head.environment, limits, paired);
  const { estimates, ...gross } = difference(calibration, circumstances);
  const net = offsetMoved(gross, calibration, limits.warnMs);
  const wirings = { base: base.wiring, head: head.wiring };
  const groups = groupByCause({ net, estimates, calibration, wirings, limits });
  const judged = judgeGroups({ groups, rises: net.rises, estimates, calibration, circumstances });

  // An upgrade moves work between the framework's beans all the time, and its one figure is net of that.
  // Classes that no longer come from a cache look moved too, and are a regression.
  const showsMove = net.moved.to.length > 0 && !judged.isUpgrade && !circumstances.otherClassCache;
  const findings = levelSlowdowns(
    [
      // A speed-up that is not sure is worth another boot, but not the reader's time.
      ...judged.findings.filter((finding) => finding.kind === 'slower' || !finding.unsure),
      ...firstBootFindings(calibration, limits.firstBootMs),
      ...net.rises.filter((rise) => rise.latencyMs >= limits.warnMs).map((rise) => findingOfLatency(rise, calibration)),
      ...(showsMove ? [findingOfMove(net.moved)] : []),
    ],
    calibration.base.totalMs,
    limits,
  ).sort((a, b) => byLevel(a, b) || magnitude(b) - magnitude(a));
  return {
    findings: withTraces(findings, calibration.head, head.wiring),
    headline: headlineOf(estimates, judged, calibration, circumstances),
    estimate: estimateHead(calibration, estimates, judged.diffuseMs),
    notices: [...circumstances.notices, ...(calibration.threadMove ? [threadMoveNotice(calibration.threadMove)] : [])],
    suspect: judged.suspect,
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
