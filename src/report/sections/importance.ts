import { byLevel, type Finding, type FindingKind, timingKinds, wiringKinds } from '../../model/finding.ts';
import { dryKindTable } from '../../model/kinds/dry.ts';

/** What a user of the service would notice, the gravest first. */
const CONSEQUENCES = ['start', 'access', 'data', 'routes', 'jobs', 'time', 'helpers'] as const;
type Consequence = (typeof CONSEQUENCES)[number];

/** A kind that is not here is about what the service does, and ranks with its data. */
const KINDS: Record<Exclude<Consequence, 'data'>, readonly FindingKind[]> = {
  start: ['boot-failed', 'launch-changed', 'config-server', ...(Object.keys(dryKindTable) as FindingKind[])],
  access: [
    'route-opened',
    'role-dropped',
    'route-closed',
    'role-changed',
    'csrf-changed',
    'endpoint-exposed',
    'routes-published',
  ],
  routes: [
    'lookup-broken',
    'web-stack',
    'route-lost',
    'gateway-route-lost',
    'response-changed',
    'routes',
    'json-mapper',
    'filter-changed',
  ],
  jobs: ['job-stopped', 'jobs'],
  time: [...timingKinds, 'budget'],
  helpers: [...wiringKinds, 'moved'],
};

export function isTiming(finding: Finding): boolean {
  return timingKinds.some((kind) => kind === finding.kind);
}

/** Fails or warns. */
export function isProblem(finding: Finding): boolean {
  return finding.level !== 'note';
}

/** Whether a reviewer should see it without unfolding. */
export function isNews(finding: Finding): boolean {
  return isProblem(finding) || Boolean(finding.prominent || finding.unsure || finding.accepted);
}

function consequenceRank({ kind, affects }: Finding): number {
  const [byKind = 'data'] = Object.entries(KINDS).find(([, kinds]) => kinds.includes(kind)) ?? [];
  return CONSEQUENCES.indexOf(affects ?? (byKind as Consequence));
}

/** The finding that matters most comes first. Equals keep the order that the gate gave them. */
export function byImportance(a: Finding, b: Finding): number {
  return byLevel(a, b) || consequenceRank(a) - consequenceRank(b);
}
