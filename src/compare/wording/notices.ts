/** Says what was not compared, and why. */
import { type Area, statusOf } from '../../model/areas.ts';
import { describeRefusal, wayPastRefusal } from '../../model/dry-wording.ts';
import { routeLabel } from '../../model/effects.ts';
import type { Measurement } from '../../model/measurement.ts';
import { groupBy } from '../../model/stats.ts';
import { listOf, say, type Text, words } from '../../model/text.ts';
import type { Comparison } from '../comparison.ts';
import { changedAccess } from '../effects/access.ts';

const EFFECTS: Partial<Record<Area, string>> = {
  routes: 'the routes',
  filters: 'the filters',
  access: 'access to the routes',
  json: 'the JSON mapper',
  runner: 'the runners',
  lifecycle: 'the lifecycle beans',
  scheduled: 'the scheduled tasks',
  listener: 'the message listeners',
};

const SETTINGS: Partial<Record<Area, string>> = {
  reads: 'which settings were read',
  files: 'which configuration files are not loaded',
  logging: 'which logging file is loaded',
  metadata: "the jars' configuration metadata",
  'own code': "which settings the service's code names",
  prefixes: 'the configuration properties beans',
  'data sources': 'whether the data source is embedded',
};

function failuresIn(side: Measurement, names: Partial<Record<Area, string>>): { name: string; reason?: string }[] {
  return Object.entries(names).flatMap(([area, name]) => {
    const status = statusOf(side, area as Area);
    return status.state === 'failed' ? { name, reason: status.reason } : [];
  });
}

export function effectNotices(comparison: Comparison): Text[] {
  const { base, head } = comparison;
  const inHead = failuresIn(head, EFFECTS);
  const inBase = failuresIn(base, EFFECTS).filter(({ name }) => !inHead.some((other) => other.name === name));
  const isOlder = base.wiring && !base.http && statusOf(base, 'runner').state === 'not-recorded' && head.jobs;
  const older = say`The baseline is from an earlier Bootgate, and has no settings, routes or jobs, so those were not compared. The next push to the base branch will bring them.`;
  const routes = changedAccess(comparison).flatMap(({ after }) =>
    after.access === 'unknown' ? routeLabel(after) : [],
  );
  const unknown = say`Whether an anonymous request can reach ${listOf([...new Set(routes)])} can no longer be told: it depends on a matcher, rule or expression that Bootgate does not run, or on a controller that is lazy.`;
  return [
    ...(isOlder ? [older] : []),
    ...Object.entries({ 'this build': inHead, 'the baseline': inBase }).flatMap(([side, failures]) =>
      [...groupBy(failures, ({ reason = '' }) => reason)].map(([reason, same]) => {
        const parts = same.map(({ name }) => name).join(' and ');
        return say`In ${words(side)}, ${words(parts)} could not be recorded and compared, because ${words(reason)}.`;
      }),
    ),
    ...(routes.length > 0 ? [unknown] : []),
  ];
}

/** A dry boot never records all of the settings, and its report says so already. */
export function settingsNotices(base: Measurement, head: Measurement): Text[] {
  if (!base.settings || head.dry) return [];
  if (!head.settings)
    return head.wiring ? [say`This build's settings could not be recorded, so they were not compared.`] : [];
  const parts = new Set([base, head].flatMap((side) => failuresIn(side, SETTINGS).map(({ name }) => name)));
  return parts.size > 0
    ? [say`Not recorded for both builds, and so not compared: ${words([...parts].join('; '))}.`]
    : [];
}

export function hookNotices({ base, head }: Comparison): Text[] {
  return Object.entries({ 'the baseline': head.dry ? [] : base.missingHooks, 'this build': head.missingHooks }).flatMap(
    ([side, hooks]) =>
      hooks.length > 0
        ? [
            say`In ${words(side)} the agent could not attach ${listOf(hooks)}, so what they record is unknown and was not compared.`,
          ]
        : [],
  );
}

export function uncomparedNotices(profiles: string[]): Text[] {
  const [were, them] = profiles.length > 1 ? ['were', 'these profiles'] : ['was', 'that profile'];
  const notice = say`${listOf(profiles, profiles.length)} ${[were]} not compared: the baseline has no finished dry boot of ${[them]}. The next baseline that is measured with the same settings will have one.`;
  return profiles.length > 0 ? [notice] : [];
}

/** A boot that did without a connection may have other settings than the deployed service, and so other beans. */
export function refusalNotices(boots: Measurement[]): Text[] {
  const refusals = boots.flatMap(({ dry }) => (dry?.blocked ? [] : (dry?.refused ?? [])));
  const distinct = new Map(refusals.map((refusal) => [`${refusal.action} ${refusal.host}`, refusal]));
  return [...distinct.values()].map(
    (refusal) => say`${describeRefusal(refusal)} The boot went on without it. ${wayPastRefusal(refusal)}`,
  );
}
