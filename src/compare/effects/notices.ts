import type { Measurement } from '../../model/measurement.ts';
import { groupBy } from '../../model/stats.ts';
import { listOf, say, type Text, words } from '../../model/text.ts';
import { changedAccess } from './access.ts';
import { labelsOf } from './route-table.ts';

const PART_NAMES: Record<string, string> = {
  routes: 'the routes',
  filters: 'the filters',
  access: 'access to the routes',
  json: 'the JSON mapper',
  runner: 'the runners',
  lifecycle: 'the lifecycle beans',
  scheduled: 'the scheduled tasks',
  listener: 'the message listeners',
};

/** What was not compared, and why. */
export function effectNotices(base: Measurement | undefined, head: Measurement): Text[] {
  if (head.failure) return [];
  const gapsOf = (side: Measurement | undefined) => [...(side?.http?.gaps ?? []), ...(side?.jobs?.gaps ?? [])];
  const inHead = gapsOf(head);
  const inBase = gapsOf(base).filter(({ part }) => !inHead.some((gap) => gap.part === part));
  return [
    ...olderBaseline(base, head),
    ...Object.entries({ 'this build': inHead, 'the baseline': inBase }).flatMap(([side, gaps]) =>
      [...groupBy(gaps, ({ reason }) => reason)].map(([reason, same]) => {
        const parts = same.map(({ part }) => PART_NAMES[part] ?? part).join(' and ');
        return say`In ${words(side)}, ${words(parts)} could not be recorded and compared, because ${words(reason)}.`;
      }),
    ),
    ...(base ? newlyUnknown(base, head) : []),
  ];
}

function olderBaseline(base: Measurement | undefined, head: Measurement): Text[] {
  const isOlder = base?.wiring && !base.dry && !base.http && !base.jobs && head.jobs;
  return isOlder
    ? [
        say`The baseline is from an earlier Bootgate, and has no settings, routes or jobs, so those were not compared. The next push to the base branch will bring them.`,
      ]
    : [];
}

function newlyUnknown(base: Measurement, head: Measurement): Text[] {
  const routes = changedAccess({ base, head }).flatMap(({ after }) => (after.access === 'unknown' ? after : []));
  return routes.length > 0
    ? [
        say`Whether an anonymous request can reach ${listOf(labelsOf(routes))} can no longer be told: it depends on a matcher, rule or expression that Bootgate does not run, or on a controller that is lazy.`,
      ]
    : [];
}
