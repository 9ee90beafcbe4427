import type { Measurement } from '../../model/measurement.ts';
import { dependencyChanges } from '../dependencies.ts';
import type { Builds } from './builds.ts';
import { changesIn } from './changes.ts';
import { type Grouped, groupChanges } from './groups.ts';
import { type ContextDiff, diffsOf } from './match.ts';

export interface WiringComparison extends Grouped {
  builds: Builds;
  diffs: ContextDiff[];
}

/** Matches the beans, traces and judges each change, and groups them by cause. Undefined unless both have a wiring. */
export function comparisonOf(base: Measurement, head: Measurement): WiringComparison | undefined {
  if (!base.wiring?.beans.length || !head.wiring?.beans.length) return undefined;
  const builds = { base: base.wiring, head: head.wiring, dependencies: dependencyChanges(base.wiring, head.wiring) };
  const diffs = diffsOf(base, head);
  return { builds, diffs, ...groupChanges(diffs.flatMap(changesIn), builds) };
}
