import { byLevel, type Finding, timingKinds } from '../../model/finding.ts';
import { dryKindTable } from '../../model/kinds/dry.ts';
import { effectKindTable } from '../../model/kinds/effects.ts';
import { launchKindTable } from '../../model/kinds/launch.ts';
import { settingKindTable } from '../../model/kinds/settings.ts';

const EFFECT_KINDS = { ...dryKindTable, ...effectKindTable, ...settingKindTable, ...launchKindTable };

export function isTiming(finding: Finding): boolean {
  return timingKinds.some((kind) => kind === finding.kind);
}

/** Fails or warns. */
export function isProblem(finding: Finding): boolean {
  return finding.level !== 'note';
}

/** Whether a reviewer should see it without unfolding. */
export function isNews(finding: Finding): boolean {
  return isProblem(finding) || Boolean(finding.prominent || finding.unsure || finding.accepted);
}

/** What the service now does comes first, then how long it takes. A changed bean mostly explains one of those. */
function subjectRank(finding: Finding): number {
  if (finding.kind in EFFECT_KINDS) return 0;
  return isTiming(finding) ? 1 : 2;
}

/** The finding that matters most comes first. Equals keep the order that the gate gave them. */
export function byImportance(a: Finding, b: Finding): number {
  return byLevel(a, b) || subjectRank(a) - subjectRank(b);
}
