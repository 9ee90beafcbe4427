/** The areas of a measurement, and whether each was recorded. An area that either build lacks is never compared. */
import type { Job, JobKind } from './effects.ts';
import type { Measurement } from './measurement.ts';

export type AreaStatus =
  /** `not-recorded`: the release that measured the build did not look. `not-seen`: a dry boot stops too early. */
  | { state: 'recorded' | 'not-recorded' | 'not-seen' }
  /** `reason` completes "… could not be recorded, because …". */
  | { state: 'failed'; reason?: string };

interface AreaFacts {
  has: (measurement: Measurement) => unknown;
  /** True, or the reason, when the agent tried and failed. */
  failure?: (measurement: Measurement) => string | boolean | undefined;
  seenDry?: boolean;
}

const ofHook = (hook: string): AreaFacts => ({
  // Spring AOT has done the scanning and importing in the build.
  has: ({ wiring }) => wiring && !wiring.aot,
  failure: ({ missingHooks }) => missingHooks.includes(`wiring:${hook}`),
  seenDry: true,
});

const ofHttp = (part: string, has: AreaFacts['has'], seenDry = false): AreaFacts => ({
  has,
  failure: ({ http }) => http?.gaps?.find((gap) => gap.part === part)?.reason,
  seenDry,
});

const ofJobs = (kind: JobKind | 'quartz'): AreaFacts => ({
  has: ({ jobs }) => jobs,
  failure: ({ jobs }) => jobs?.gaps?.find(({ part }) => part === kind)?.reason,
});

const ofSettings = (part: string, seenDry: boolean): AreaFacts => ({
  has: ({ settings }) => settings,
  failure: ({ settings, missingHooks }) =>
    settings?.unknown.includes(part) || missingHooks.includes(`settings:${part}`),
  seenDry,
});

const ofState = (...parts: string[]): AreaFacts => ({
  has: ({ state }) => state,
  failure: ({ state }) => state?.gaps?.find(({ part }) => parts.includes(part))?.reason,
});

const AREAS = {
  beans: { has: ({ wiring }) => wiring?.beans.length, seenDry: true },
  scans: ofHook('scans'),
  imports: ofHook('imports'),
  /** Which beans the boot created. */
  instances: { has: ({ wiring, dry }) => wiring && !dry },
  routes: ofHttp('routes', ({ http }) => http?.routes, true),
  filters: ofHttp('filters', ({ http }) => http?.filters),
  access: ofHttp('access', ({ http }) => http?.type),
  /** Roles, other guards than Spring Security, and what clients rely on. A failure is that of `access`. */
  requests: { has: ({ http }) => http?.requests ?? http?.gaps?.some(({ part }) => part === 'access') },
  gateway: ofHttp(
    'gateway',
    ({ http, wiring }) => http?.gateway ?? !wiring?.jars.some(({ name }) => name.startsWith('spring-cloud-gateway')),
    true,
  ),
  json: ofHttp('json', ({ http }) => http?.type),
  runner: ofJobs('runner'),
  lifecycle: ofJobs('lifecycle'),
  scheduled: ofJobs('scheduled'),
  listener: ofJobs('listener'),
  quartz: {
    ...ofJobs('quartz'),
    // A release that did not read Quartz missed nothing of a service without it.
    has: ({ jobs, wiring }) =>
      jobs && (jobs.idle || !wiring?.beans.some((bean) => bean.class.startsWith('org.quartz.'))),
  },
  settings: { has: ({ settings, wiring }) => settings && wiring, seenDry: true },
  /** The placeholders without a key and the config server; in a dry boot also what a real one would reject. */
  configuration: { has: ({ settings, dry }) => settings?.configServer && (!dry || dry.configuration), seenDry: true },
  reads: ofSettings('reads', false),
  files: ofSettings('files', true),
  logging: ofSettings('logging', false),
  metadata: ofSettings('metadata', true),
  'own code': ofSettings('own code', true),
  prefixes: ofSettings('prefixes', true),
  'data sources': ofSettings('data sources', false),
  state: ofState('beans'),
  advice: ofState('advice', 'observations'),
  'json sample': ofState('json', 'observations'),
  executors: ofState('executors', 'observations'),
} satisfies Record<string, AreaFacts>;

export type Area = keyof typeof AREAS;

export const areas = Object.keys(AREAS) as Area[];

export function areaOfJob({ kind, trigger }: Job): Area {
  return trigger === 'Quartz' ? 'quartz' : kind;
}

export function statusOf(measurement: Measurement, area: Area): AreaStatus {
  const { has, failure, seenDry }: AreaFacts = AREAS[area];
  const failed = failure?.(measurement);
  if (!failed && has(measurement)) return { state: 'recorded' };
  if (measurement.dry && !seenDry) return { state: 'not-seen' };
  return failed ? { state: 'failed', reason: failed === true ? undefined : failed } : { state: 'not-recorded' };
}

export function isRecorded(area: Area, ...measurements: Measurement[]): boolean {
  return measurements.every((measurement) => statusOf(measurement, area).state === 'recorded');
}
