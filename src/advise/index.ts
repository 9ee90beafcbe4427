import type { Advice } from '../model/advice.ts';
import type { Finding } from '../model/finding.ts';
import type { Boot, Measurement } from '../model/measurement.ts';
import type { Profile } from '../model/profile.ts';
import { adviseOnSlowBeans } from './defer/advice.ts';
import { proposeForCallbacks } from './defer/callbacks.ts';
import { hintAtJpa } from './defer/jpa.ts';
import { hintAtAutoConfigurations } from './hints/auto-configurations.ts';
import { hintAtJars } from './hints/jars.ts';
import { hintAtLaunch } from './launch/advice.ts';
import type { Proposal } from './proposal.ts';
import { adviseOnScans } from './scan/advice.ts';
import { adviseOnOwnScans } from './scan/narrow.ts';
import { ServiceIndex } from './service.ts';

/** The changes to the service's code and settings that `tune` tries, or lists as untried. */
export function proposalsFor(service: ServiceIndex, profile?: Profile): Proposal[] {
  return [
    ...adviseOnScans(service),
    ...adviseOnOwnScans(service),
    ...adviseOnSlowBeans(service, profile),
    ...proposeForCallbacks(service, profile),
    ...hintAtJpa(service),
    ...hintAtAutoConfigurations(service),
  ];
}

/**
 * What would make the service start faster, the largest saving first. A failed boot is no evidence, and gives none.
 * `estimate` is the boot in the time of a comparison's verdict, so that the advice shows the same figures.
 */
export function advise(
  measurement: Measurement,
  profile?: Profile,
  findings: Finding[] = [],
  estimate?: Boot,
): Advice[] {
  if (!measurement.wiring || measurement.failure) return [];
  const service = new ServiceIndex(measurement, measurement.wiring, estimate);
  return [
    ...hintAtLaunch(service),
    ...proposalsFor(service, profile).map(({ advice }) => advice),
    ...hintAtJars(service, findings),
  ]
    .map((advice) => ({ ...advice, savesMs: Math.round(advice.savesMs) }))
    .sort((a, b) => b.savesMs - a.savesMs);
}
