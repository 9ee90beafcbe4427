import type { Advice } from '../model/advice.ts';
import type { Finding } from '../model/finding.ts';
import type { Measurement } from '../model/measurement.ts';
import type { Profile } from '../model/profile.ts';
import { adviseOnSlowBeans } from './defer/advice.ts';
import { adviseOnCallbacks } from './defer/callbacks.ts';
import { hintAtJpa } from './defer/jpa.ts';
import { hintAtAutoConfigurations } from './hints/auto-configurations.ts';
import { hintAtJars } from './hints/jars.ts';
import { adviseOnScans } from './scan/advice.ts';
import { ServiceIndex } from './service.ts';

/** What would make the service start faster, the largest saving first. A failed boot is no evidence, and gives none. */
export function advise(measurement: Measurement, profile?: Profile, findings: Finding[] = []): Advice[] {
  if (!measurement.wiring || measurement.failure) return [];
  const service = new ServiceIndex(measurement, measurement.wiring);
  return [
    ...adviseOnScans(service),
    ...adviseOnSlowBeans(service, profile),
    ...adviseOnCallbacks(service, profile),
    ...hintAtJpa(service),
    ...hintAtAutoConfigurations(service),
    ...hintAtJars(service, findings),
  ]
    .map((advice) => ({ ...advice, savesMs: Math.round(advice.savesMs) }))
    .sort((a, b) => b.savesMs - a.savesMs);
}
