import type { Finding } from '../../model/finding.ts';
import type { Measurement } from '../../model/measurement.ts';
import { Comparison } from '../comparison.ts';
import { SETTINGS } from '../detectors.ts';
import { detect, findingsIn } from '../index.ts';

export { settingsNotices } from '../wording/notices.ts';

/** The findings on settings alone. */
export function compareSettings(base: Measurement, head: Measurement): Finding[] {
  return findingsIn(detect(new Comparison(base, head), SETTINGS));
}
