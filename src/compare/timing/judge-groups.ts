/** Stage 5: gives each group its level and its confidence, and says whether another boot could change them. */
import type { Finding } from '../../model/finding.ts';
import type { TimingLimits } from '../../model/limits.ts';
import { sumOf } from '../../model/stats.ts';
import { levelOf } from '../levels.ts';
import { findingOfGroup, findingOfUnattributed } from '../wording/timing.ts';
import type { Calibration } from './calibrate.ts';
import { changesVersion } from './causes.ts';
import type { Circumstances } from './circumstances.ts';
import { deservesThirdBoot, restsOnClock, unsure } from './confidence.ts';
import { type SpanDelta, sizeOf } from './difference.ts';
import { type CostGroup, netMs } from './group.ts';
import { marginMs } from './interval.ts';
import { leastExcess, totals } from './series.ts';
import { CALIBRATION, CONFIDENCE, GROUPS } from './tuning.ts';
import { compareUniformly } from './uniform.ts';

export interface JudgedGroups {
  /** Slowdowns are warnings or notes here; `levelSlowdowns` raises them. */
  findings: Finding[];
  /** CPU time that a finding reports and no single span holds. */
  diffuseMs: number;
  /** One of the groups is an upgrade's. */
  isUpgrade: boolean;
  /** Another boot could change the findings. */
  suspect: boolean;
}

interface Inputs {
  groups: readonly CostGroup[];
  rises: readonly SpanDelta[];
  estimates: readonly SpanDelta[];
  calibration: Calibration;
  circumstances: Circumstances;
}

export function judgeGroups({ groups, rises, estimates, calibration, circumstances }: Inputs): JudgedGroups {
  const { warnMs } = circumstances.limits;
  const boots = calibration.head.boots.length;
  const isThorough = boots >= CONFIDENCE.thoroughBoots;
  const onClock = new Set(groups.filter((group) => restsOnClock(group, calibration, warnMs)));

  const ofGroups = groups.flatMap((group) => {
    const finding = group.isRemainder
      ? judgeUpgrade(group, calibration, circumstances)
      : judgeGroup(group, calibration, circumstances);
    return finding && onClock.has(group) && !isThorough ? unsure(finding) : (finding ?? []);
  });
  const restMs = unattributedMs(estimates, calibration, circumstances);
  const seen = [...ofGroups, ...(restMs > 0 ? [findingOfUnattributed(restMs, calibration)] : [])];
  const uniform = circumstances.paired ? compareUniformly(calibration, warnMs) : { suspect: false };
  const findings = [...(boots > 1 ? seen : seen.map(unsure)), ...(uniform.finding ? [uniform.finding] : [])];
  return {
    findings,
    diffuseMs: restMs + (uniform.finding?.evidence.timing?.deltaMs ?? 0),
    isUpgrade: groups.some((group) => group.isRemainder),
    suspect:
      uniform.suspect ||
      findings.some((finding) => finding.unsure) ||
      [...onClock].some((group) => netMs(group) > 0) ||
      (!isThorough && deservesThirdBoot(seen, rises, warnMs)),
  };
}

/** A small library's upgrade is thin when none of its beans would be worth a warning by itself. */
function judgeGroup(group: CostGroup, calibration: Calibration, { limits }: Circumstances): Finding {
  const { cause, members } = group;
  const finding = findingOfGroup(group, countedMs(group), calibration);
  const isThinUpgrade =
    cause?.kind === 'dependency' &&
    changesVersion(cause.change) &&
    members.every((delta) => sizeOf(delta) < limits.warnMs);
  return isThinUpgrade ? levelUpgrade(finding, netMs(group), calibration, limits) : finding;
}

function levelUpgrade(finding: Finding, ms: number, { base }: Calibration, { alwaysFailMs }: TimingLimits): Finding {
  const isNote = ms < Math.min(alwaysFailMs, GROUPS.upgradeNoteShare * base.totalMs);
  return isNote ? { ...finding, level: levelOf(finding.kind, ['not-held-against']), prominent: true } : finding;
}

/** Rises count as far as the machine cannot explain them, and falls count in full. */
function countedMs({ members }: CostGroup): number {
  return sumOf(members, ({ ms, countedMs }) => Math.min(ms.cpu, countedMs.cpu) + Math.min(ms.wait, countedMs.wait));
}

/** An upgrade's figure is a sum of estimates, so only the least that it may cost counts toward a failure. */
function judgeUpgrade(group: CostGroup, calibration: Calibration, circumstances: Circumstances): Finding | undefined {
  const { limits } = circumstances;
  const ms = netMs(group);
  const margin = marginMs(group.members, calibration, { ...circumstances, isUpgrade: true });
  if (Math.abs(ms) < Math.max(limits.warnMs, margin)) return undefined;
  return levelUpgrade(findingOfGroup(group, ms - margin, calibration), ms, calibration, limits);
}

/** CPU time that every boot has over the baseline and no estimate accounts for; 0 when it is within noise. */
function unattributedMs(
  estimates: readonly SpanDelta[],
  { base, head, uncertainty }: Calibration,
  { otherRuntime, limits }: Circumstances,
): number {
  const attributedMs = sumOf(estimates, ({ ms }) => ms.cpu);
  const restMs = leastExcess(totals(base, 'cpu'), totals(head, 'cpu')) - attributedMs;
  const noise = GROUPS.totalNoise + CALIBRATION.coverage * uncertainty;
  return otherRuntime || restMs < Math.max(limits.warnMs, noise * (base.totalMs + Math.abs(attributedMs))) ? 0 : restMs;
}
