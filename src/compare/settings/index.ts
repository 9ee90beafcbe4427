import type { Finding } from '../../model/finding.ts';
import type { Measurement } from '../../model/measurement.ts';
import type { Text } from '../../model/text.ts';
import { Comparison } from '../comparison.ts';
import { SETTINGS } from '../detectors.ts';
import { detect, findingsIn } from '../index.ts';
import { failedAreas } from '../wording/not-checked.ts';

/** The findings on settings alone. */
export function compareSettings(base: Measurement, head: Measurement): Finding[] {
  return findingsIn(detect(new Comparison(base, head), SETTINGS));
}

/** The clauses of "Not checked:" on what the agent could not record. */
export function settingsNotices(base: Measurement, head: Measurement): Text[] {
  return failedAreas(new Comparison(base, head));
}
