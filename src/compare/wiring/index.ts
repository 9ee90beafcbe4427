import { byLevel, type Finding } from '../../model/finding.ts';
import type { Measurement } from '../../model/measurement.ts';
import { changesIn } from './changes.ts';
import { cycleFindings } from './cycles.ts';
import { groupChanges } from './groups.ts';
import { changesBootLine } from './jars.ts';
import { diffsOf } from './match.ts';
import { findingOf } from './wording/finding.ts';
import { aotFindings, contextFindings, jarFindings, profileFindings, upgradeFindings } from './wording/surroundings.ts';

/** One finding for each cause, the most important first. What either side did not record is not compared. */
export function compareWiring(baseMeasurement: Measurement, headMeasurement: Measurement): Finding[] {
  const { wiring: base } = baseMeasurement;
  const { wiring: head } = headMeasurement;
  if (!base?.beans.length || !head?.beans.length) return [];
  const builds = { base, head };
  const before = new Set(base.beans.map(({ context }) => context));
  const after = new Set(head.beans.map(({ context }) => context));

  const diffs = diffsOf(baseMeasurement, headMeasurement);
  const { groups, withUpgrade, withJars } = groupChanges(diffs.flatMap(changesIn), changesBootLine(base, head));
  const sawAllContexts = [baseMeasurement, headMeasurement].every(({ missingHooks }) => missingHooks.length === 0);

  return [
    ...groups.map((group) => findingOf(group, builds)),
    ...diffs.flatMap(cycleFindings),
    ...(sawAllContexts ? contextFindings(before, after) : []),
    ...aotFindings(builds),
    ...profileFindings(builds),
    ...upgradeFindings(builds, withUpgrade),
    ...jarFindings(builds, withJars),
  ].sort((a, b) => byLevel(a, b) || Number(b.prominent ?? false) - Number(a.prominent ?? false));
}
