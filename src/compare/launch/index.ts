import type { Finding } from '../../model/finding.ts';
import type { Measurement } from '../../model/measurement.ts';
import type { Text } from '../../model/text.ts';
import { Comparison } from '../comparison.ts';
import { LAUNCH } from '../detectors.ts';
import { detect, findingsIn } from '../index.ts';
import { launchNotices } from '../wording/launch.ts';

/** What the JVM did with the launch settings, and what it could not count. */
export function compareLaunch(
  base: Measurement | undefined,
  head: Measurement,
): { findings: Finding[]; notices: Text[] } {
  const comparison = new Comparison(base, head);
  return { findings: findingsIn(detect(comparison, LAUNCH)), notices: launchNotices(comparison) };
}
