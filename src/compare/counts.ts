/** Counts what changed, for the line under the heading. */
import type { Count, Counts } from '../model/result.ts';
import { sumOf } from '../model/stats.ts';
import type { Comparison } from './comparison.ts';

/** Only for a comparison whose detectors have run. A policy that ignores a finding does not change a count. */
export function countsOf({ groups, edits }: Comparison): Counts {
  const named = (...kinds: string[]): number =>
    sumOf(groups, ({ kind, subject, subjects }) =>
      kinds.includes(kind) || kinds.includes(`${kind} ${subject}`) ? subjects.length : 0,
    );
  const withStack = sumOf(groups, ({ lead }) => (lead.kind === 'web-stack' ? lead.routes.length : 0));
  const tally = (items: { kind: string }[]): Count => {
    const [added = 0, removed = 0] = ['added', 'removed'].map(
      (kind) => items.filter((item) => item.kind === kind).length,
    );
    return { added, removed, changed: items.length - added - removed };
  };
  return {
    routes: {
      added: named('routes added', 'endpoint-exposed'),
      removed: named('routes removed', 'routes endpoints', 'route-lost', 'gateway-route-lost') + withStack,
      changed: named('routes moved', 'route-opened', 'route-closed', 'role-dropped', 'role-changed'),
    },
    jobs: { added: named('jobs added'), removed: named('jobs removed', 'job-stopped'), changed: 0 },
    settings: tally(edits.keys ?? []),
    dependencies: tally(edits.dependencies.filter(({ transitive }) => !transitive)),
  };
}
