/** Stage 5: gives each group its level and its confidence, and says whether another boot could change them. */
import type { Finding } from '../../model/finding.ts';
import { sumOf } from '../../model/stats.ts';
import { levelOf } from '../levels.ts';
import { findingOfGroup, findingOfUniform, findingOfUpgrade } from '../wording/timing.ts';
import type { Calibration } from './calibrate.ts';
import type { Circumstances } from './circumstances.ts';
import { deservesThirdBoot, unsure } from './confidence.ts';
import type { SpanDelta } from './difference.ts';
import { type CostGroup, netMs } from './group.ts';
import { isOverLimit } from './levels.ts';
import { isBeyondDrift, ratioOfFactors } from './paired.ts';
import { totals, usual } from './series.ts';
import { GROUPS, PAIRED } from './tuning.ts';
import { costOfUpgrade, type UpgradeCost } from './upgrade.ts';

export interface JudgedGroups {
  /** Slowdowns are warnings or notes here; `levelSlowdowns` raises them. */
  findings: Finding[];
  /** CPU time that a paired run saw and no single span holds. */
  diffuseMs: number;
  upgrade?: UpgradeCost;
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

export function judgeGroups(inputs: Inputs): JudgedGroups {
  const { groups, rises, calibration, circumstances } = inputs;
  const boots = calibration.head.boots.length;
  const remainder = groups.find(({ isRemainder }) => isRemainder);
  const whole = remainder ? judgeUpgrade(remainder, inputs) : judgeUniform(inputs);
  const named = groups
    .filter((group) => group !== remainder)
    .map((group) => noteIfSlight(findingOfGroup(group, countedMs(group), calibration), group, inputs));
  const seen = [...named, ...whole.findings];
  const findings = boots > 1 ? seen : seen.map(unsure);
  return {
    ...whole,
    findings,
    suspect:
      whole.suspect ||
      findings.some((finding) => finding.unsure) ||
      (boots < 3 && deservesThirdBoot(seen, rises, circumstances.limits)),
  };
}

/** Every library costs something, and nobody holds one back for a small share of the startup. */
function noteIfSlight(finding: Finding, { cause }: CostGroup, { calibration, circumstances }: Inputs): Finding {
  const [ms, baseMs] = [finding.evidence.timing?.deltaMs ?? 0, calibration.base.totalMs];
  const isSlight = ms < GROUPS.slightShare * baseMs && !isOverLimit(ms, baseMs, circumstances.limits);
  if (cause?.kind !== 'dependency' || !isSlight) return finding;
  return { ...finding, level: levelOf(finding.kind, ['not-held-against']), prominent: true };
}

/** Rises count as far as the machine cannot explain them, and falls count in full. */
function countedMs({ members }: CostGroup): number {
  return sumOf(members, ({ ms, countedMs }) => Math.min(ms.cpu, countedMs.cpu) + Math.min(ms.wait, countedMs.wait));
}

/** It has a row when its interval leaves out zero, or when a clock saw a cost. */
function judgeUpgrade(group: CostGroup, inputs: Inputs): JudgedGroups {
  const { calibration, circumstances } = inputs;
  const upgrade = costOfUpgrade(group, inputs, calibration, circumstances);
  const { ms, marginMs, countedMs, suspect } = upgrade;
  const { warnMs } = circumstances.limits;
  const hasRow = Math.abs(ms) >= Math.max(warnMs, marginMs) || countedMs >= warnMs;
  const findings = hasRow ? [noteIfSlight(findingOfUpgrade(group, upgrade, calibration), group, inputs)] : [];
  return { findings, diffuseMs: ms - netMs(group), upgrade, suspect };
}

/** A change that slows every span alike looks like a slower machine, so only a paired run can show it. */
function judgeUniform({ calibration, circumstances }: Inputs): JudgedGroups {
  const nothing = { findings: [], diffuseMs: 0, suspect: false };
  if (!circumstances.paired) return nothing;
  const clock = ratioOfFactors(calibration);
  const deltaMs = usual(totals(calibration.head, 'cpu')) * (clock.ratio - 1);
  const isLarge = Math.abs(Math.log(clock.ratio)) > Math.log1p(PAIRED.drift);
  if (!isLarge || Math.abs(deltaMs) < circumstances.limits.warnMs) return nothing;
  if (clock.low <= 1 && clock.high >= 1) return { ...nothing, suspect: true };

  const finding = findingOfUniform(clock.ratio, calibration.base.totalMs, deltaMs);
  return { findings: [isBeyondDrift(clock) ? finding : unsure(finding)], diffuseMs: deltaMs, suspect: false };
}
