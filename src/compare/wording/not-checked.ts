/** What a run could not see of this service. Each clause completes "Not checked: …", and names the way to have it checked. */
import { type Area, areas, statusOf } from '../../model/areas.ts';
import type { Measurement } from '../../model/measurement.ts';
import { isOwnJar } from '../../model/ownership.ts';
import { groupBy } from '../../model/stats.ts';
import { listOf, say, type Text, words } from '../../model/text.ts';
import type { Comparison } from '../comparison.ts';
import { unseenConfiguration } from './configuration.ts';
import { oneOrMany } from './phrases.ts';
import { stateLimits } from './state-limits.ts';
import { unansweredRoutes } from './unanswered.ts';

/** An area without a name is only a means to find causes, and no check of its own. */
const AREA_NAMES: Partial<Record<Area, string>> = {
  beans: 'beans',
  routes: 'routes',
  access: 'access',
  requests: 'roles, CORS and the rest that requests find',
  gateway: "the gateway's routes",
  filters: 'filters',
  json: 'the JSON mapper',
  runner: 'runners',
  lifecycle: 'lifecycle beans',
  scheduled: 'scheduled tasks',
  listener: 'message listeners',
  quartz: 'Quartz jobs',
  settings: 'settings',
  configuration: 'which keys and variables the deploy needs',
  reads: 'which settings are read',
  files: 'which configuration files are loaded',
  logging: 'the logging file',
  metadata: "the jars' configuration metadata",
  'own code': 'which settings your code names',
  prefixes: 'the configuration properties beans',
  'data sources': 'whether the database is embedded',
  state: 'the insides of the beans',
  advice: 'the advice on methods',
  'json sample': 'how JSON is written',
  executors: 'the executors',
};

/** Where a whole measurement lacks them, one word stands for its parts. */
const WHOLES: [name: string, parts: Area[]][] = [
  ['the insides of the beans', ['state', 'advice', 'json sample', 'executors']],
  ['jobs', ['runner', 'lifecycle', 'scheduled', 'listener', 'quartz']],
  [
    'settings',
    ['settings', 'configuration', 'reads', 'files', 'logging', 'metadata', 'own code', 'prefixes', 'data sources'],
  ],
];

const PROFILE_FILE = /(?:^|\/)application-([^/]+)\.(?:properties|ya?ml)$/;

/** Those that hold for any boot that started. */
const CLAUSES: ((comparison: Comparison) => Text[])[] = [
  unansweredRoutes,
  otherServlets,
  unseenConfiguration,
  lackingAreas,
  failedAreas,
  stateLimits,
];

/** `boots` are the timed boot's comparison, if there was one, and then each dry boot's. */
export function notChecked(boots: { profile: string; comparison: Comparison }[], hasBaseline: boolean): Text[] {
  const started = boots.filter(({ comparison }) => !comparison.head.failure);
  if (started.length === 0) return [];
  const dry = started.filter(({ comparison }) => comparison.head.dry);
  const uncompared = dry.flatMap(({ profile, comparison }) => (hasBaseline && !comparison.hasBaseline ? profile : []));
  const clauses = [
    ...started.flatMap(({ comparison }) => CLAUSES.flatMap((clause) => clause(comparison))),
    ...leftOutByDryBoots(
      dry.map(({ profile }) => profile),
      dry.length === boots.length,
    ),
    ...ifAny(
      uncompared,
      say`changes under ${profiles(uncompared)}, of which the baseline has no finished dry boot (the next baseline with these settings will)`,
    ),
    ...unbootedProfiles(boots.map(({ comparison }) => comparison.head)),
  ];
  return [...new Map(clauses.map((clause) => [JSON.stringify(clause), clause])).values()];
}

export function ifAny(things: readonly unknown[], clause: Text): Text[] {
  return things.length > 0 ? [clause] : [];
}

function profiles(names: string[]): Text {
  return say`${oneOrMany(names, 'profile', 'profiles')} ${listOf(names)}`;
}

function namesOf(some: Area[]): Text {
  const nameOf = (area: Area): string | undefined =>
    WHOLES.find(([, parts]) => parts.includes(area) && parts.every((part) => some.includes(part)))?.[0] ??
    AREA_NAMES[area];
  return words(new Intl.ListFormat('en-GB').format(new Set(some.flatMap((area) => nameOf(area) ?? []))));
}

function lackingAreas({ base, head, hasBaseline }: Comparison): Text[] {
  const onlyIn = (has: Measurement, lacks: Measurement): Area[] =>
    areas.filter(
      (area) =>
        AREA_NAMES[area] && statusOf(has, area).state === 'recorded' && statusOf(lacks, area).state === 'not-recorded',
    );
  const [newer, older] = hasBaseline ? [onlyIn(head, base), onlyIn(base, head)] : [[], []];
  return [
    ...ifAny(newer, say`${namesOf(newer)}, which the baseline lacks (the next push to the base branch records them)`),
    ...ifAny(older, say`${namesOf(older)}, which were not recorded for this build (measure it as the baseline was)`),
  ];
}

export function failedAreas({ base, head }: Comparison): Text[] {
  const failures = areas.flatMap((area) => {
    const status = [head, base].map((side) => statusOf(side, area)).find(({ state }) => state === 'failed');
    return AREA_NAMES[area] && status?.state === 'failed' ? { area, reason: status.reason } : [];
  });
  return [...groupBy(failures, ({ reason }) => reason)].map(
    ([reason, same]) =>
      say`${namesOf(same.map(({ area }) => area))}, which the agent could not record${reason ? words(` because ${reason}`) : []}`,
  );
}

function otherServlets({ head }: Comparison): Text[] {
  const paths = [
    ...new Set(head.http?.routes?.flatMap(({ kind, path }) => (kind === 'servlet' && path.includes('*') ? path : []))),
  ];
  return ifAny(
    paths,
    say`the routes inside the ${oneOrMany(paths, 'servlet', 'servlets')} at ${listOf(paths, 2)} (cover them with a test of your own)`,
  );
}

function leftOutByDryBoots(names: string[], isAllDry: boolean): Text[] {
  const where = isAllDry ? [] : say` under ${profiles(names)}`;
  return ifAny(
    names,
    say`time, access, filters, jobs and the beans' state${where}, which a dry boot does not see (a timed boot does)`,
  );
}

function unbootedProfiles(boots: Measurement[]): Text[] {
  const booted = boots.flatMap(({ wiring, dry }) => [...(wiring?.profiles ?? []), ...(dry?.profiles ?? [])]);
  const files = boots.flatMap(({ settings }) => settings?.files ?? []).filter(({ external }) => !external);
  const own = files.filter(({ jar }) => !jar || boots.some(({ wiring }) => isOwnJar(wiring, jar)));
  const named = (loaded: boolean): string[] =>
    own.flatMap((file) => (file.loaded === loaded && PROFILE_FILE.exec(file.name)?.[1]) || []);
  const names = [...new Set(named(false))]
    .filter((name) => !booted.includes(name) && !named(true).includes(name))
    .sort();
  const example = names.find((name) => name.startsWith('prod')) ?? names[0];
  return ifAny(names, say`${profiles(names)} (add ${`--dry-profile ${example}`}, or the Action's ${'dry-profiles'})`);
}
