import type { Finding } from '../../model/finding.ts';
import type { Measurement } from '../../model/measurement.ts';
import { Comparison } from '../comparison.ts';
import { WIRING } from '../detectors.ts';
import { compareBuilds, findingsIn } from '../index.ts';

/** The findings on beans and jars alone, one for each cause. */
export function compareWiring(base: Measurement, head: Measurement): Finding[] {
  return findingsIn(compareBuilds(new Comparison(base, head), WIRING));
}
