import { byLevel, type Finding } from '../../model/finding.ts';
import type { TimingLimits } from '../../model/limits.ts';
import type { Measurement } from '../../model/measurement.ts';
import type { Headline } from '../../model/result.ts';
import type { Text } from '../../model/text.ts';
import { isVanishingExplained } from '../blame/vanished.ts';
import { Comparison } from '../comparison.ts';
import { asVanished, findingOfLatency, findingOfMove } from '../wording/timing.ts';
import { machineNotices, notComparedNotice, UNTIMED_UPGRADE } from '../wording/timing-notices.ts';
import { calibrate } from './calibrate.ts';
import { circumstancesOf } from './circumstances.ts';
import { magnitude } from './confidence.ts';
import { changesWork, difference, sizeOf } from './difference.ts';
import { type Estimate, estimateHead } from './estimate.ts';
import { firstBootFindings } from './first-boot.ts';
import { groupByCause } from './group.ts';
import { headlineOf } from './headline.ts';
import { judgeGroups } from './judge-groups.ts';
import { isOverLimit, levelSlowdowns } from './levels.ts';
import { offsetMoved } from './offset.ts';
import { renamedSpans } from './renames.ts';
import { withTraces } from './traces.ts';
import { witnessOf } from './witness.ts';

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
  comparison: Comparison = new Comparison(base, head),
): TimingComparison {
  const { edits, diffs } = comparison;
  if (base.environment.readyAt !== head.environment.readyAt || edits.base.aot !== edits.head.aot) {
    return { findings: [], notices: [notComparedNotice(base.environment, head.environment)], suspect: false };
  }
  const calibration = calibrate(base, head, witnessOf(base, head, edits), renamedSpans(base, head, diffs));
  if (calibration.base.boots.length === 0 || calibration.head.boots.length === 0)
    return { findings: [], notices: [], suspect: false };
  const circumstances = circumstancesOf(base.environment, head.environment, limits, paired);
  const { estimates, ...gross } = difference(calibration, circumstances);
  const net = offsetMoved(gross, calibration, limits.warnMs);
  const groups = groupByCause({ net, estimates, calibration, edits, limits });
  const judged = judgeGroups({ groups, rises: net.rises, estimates, calibration, circumstances });

  const vanished = groups.flatMap(({ cause, members: [fall] }) =>
    !cause && fall && sizeOf(fall) < 0 && changesWork(fall) && !isVanishingExplained(fall.span, comparison)
      ? `faster:${fall.key}`
      : [],
  );
  const withoutFalsePraise = (finding: Finding): Finding =>
    vanished.includes(finding.id) ? asVanished(finding, edits) : finding;

  // An upgrade moves work between the framework's beans all the time, and its one figure is net of that.
  // Classes that no longer come from a cache look moved too, and are a regression.
  const showsMove = net.moved.to.length > 0 && !judged.upgrade && !circumstances.otherClassCache;
  const findings = levelSlowdowns(
    [
      // A speed-up that is not sure is worth another boot, but not the reader's time.
      ...judged.findings.filter((finding) => finding.kind === 'slower' || !finding.unsure).map(withoutFalsePraise),
      ...firstBootFindings(calibration, limits.firstBootMs),
      ...net.rises.filter((rise) => rise.latencyMs >= limits.warnMs).map((rise) => findingOfLatency(rise, calibration)),
      ...(showsMove ? [findingOfMove(net.moved)] : []),
    ],
    calibration.base.totalMs,
    limits,
  ).sort((a, b) => byLevel(a, b) || magnitude(b) - magnitude(a));
  const { upgrade } = judged;
  const mayHideFailure =
    upgrade?.isTimed === false &&
    upgrade.ms < upgrade.marginMs &&
    isOverLimit(upgrade.ms + upgrade.marginMs, calibration.base.totalMs, limits);
  return {
    findings: withTraces(findings, calibration.head, head.wiring),
    headline: headlineOf(estimates, net.movedChangeMs, judged, calibration, circumstances),
    estimate: estimateHead(calibration, estimates, judged.diffuseMs),
    notices: [
      ...machineNotices(base.environment, head.environment, circumstances),
      ...(mayHideFailure ? [UNTIMED_UPGRADE] : []),
    ],
    suspect: judged.suspect,
  };
}
