import { byLevel, type Finding } from '../../model/finding.ts';
import type { Measurement } from '../../model/measurement.ts';
import { comparisonOf } from './comparison.ts';
import { cycleFindings } from './cycles.ts';
import { findingOf } from './wording/finding.ts';
import { aotFindings, contextFindings, jarFindings, profileFindings, upgradeFindings } from './wording/surroundings.ts';

/** One finding for each cause, the most important first. What either side did not record is not compared. */
export function compareWiring(base: Measurement, head: Measurement): Finding[] {
  const comparison = comparisonOf(base, head);
  if (!comparison) return [];
  const { builds, diffs, groups, withUpgrade, withJars } = comparison;
  const sawAllContexts = [base, head].every(({ missingHooks }) => missingHooks.length === 0);

  return [
    ...groups.map((group) => findingOf(group, builds)),
    ...diffs.flatMap(cycleFindings),
    ...(sawAllContexts ? contextFindings(builds, !!base.settings && !!head.settings) : []),
    ...aotFindings(builds),
    ...profileFindings(builds),
    ...upgradeFindings(builds, withUpgrade),
    ...jarFindings(builds, withJars),
  ].sort((a, b) => byLevel(a, b) || Number(b.prominent ?? false) - Number(a.prominent ?? false));
}
