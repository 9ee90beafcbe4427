/** Every detector. Each turns the two measurements into plain changes. */
import { injectionChanges } from './dry/injection.ts';
import { accessChanges } from './effects/access.ts';
import { gatewayChanges, responseChanges } from './effects/clients.ts';
import { endpointChanges } from './effects/endpoints.ts';
import { filterChanges } from './effects/filters.ts';
import { jobChanges } from './effects/jobs.ts';
import { jsonMapperChanges } from './effects/json-mapper.ts';
import { publishedRoutes } from './effects/published.ts';
import { routeChanges } from './effects/routes.ts';
import { stackChanges } from './effects/web-stack.ts';
import { cacheChanges } from './launch/class-cache.ts';
import type { FailedBoot } from './launch/failure.ts';
import { settingChanges } from './settings/changes.ts';
import { configServerOutages } from './settings/config-server.ts';
import { missingKeys } from './settings/missing.ts';
import { rejectedSettings } from './settings/rejected.ts';
import { adviceChanges } from './state/advice.ts';
import { alterations } from './state/changes.ts';
import { cycleChanges } from './wiring/cycles.ts';
import { lookupChanges } from './wiring/lookups.ts';
import { surroundingChanges } from './wiring/surroundings.ts';

export const WIRING = [lookupChanges, cycleChanges, surroundingChanges];
/** These need no finished boot. */
export const CONFIGURATION = [rejectedSettings, missingKeys];
export const SETTINGS = [configServerOutages, settingChanges, ...CONFIGURATION];
export const LAUNCH = [cacheChanges];
/** These run last, since the findings on beans and settings explain theirs. */
export const EFFECTS = [
  stackChanges,
  accessChanges,
  publishedRoutes,
  routeChanges,
  endpointChanges,
  gatewayChanges,
  responseChanges,
  jobChanges,
  jsonMapperChanges,
  filterChanges,
  injectionChanges,
];

/** These run after the effects, and leave out what those have told. */
export const STATE = [adviceChanges, alterations];

export const DETECTORS = [...LAUNCH, ...SETTINGS, ...WIRING, ...EFFECTS, ...STATE];

export type Change = ReturnType<(typeof DETECTORS)[number]>[number] | FailedBoot;

export type ChangeOf<Kind extends Change['kind']> = Change & { kind: Kind };
