/** Turns a group of changes into a finding. This folder makes every sentence of a comparison, and decides nothing. */
import type { Finding } from '../../model/finding.ts';
import type { ChangeGroup } from '../change.ts';
import type { Comparison } from '../comparison.ts';
import type { Change } from '../detectors.ts';
import { accessWords } from './access.ts';
import { adviceWords } from './advice.ts';
import { gatewayWords, responseWords } from './clients.ts';
import { outageWords, rejectedWords } from './configuration.ts';
import * as effects from './effects.ts';
import { dependencyBehind, evidenceOf } from './evidence.ts';
import { unloadedFileWords } from './files.ts';
import { injectionWords } from './injection.ts';
import { cacheWords, failureWords } from './launch.ts';
import { missingKeyWords, placeholderWords, variableWords } from './missing-keys.ts';
import type { Wording } from './phrases.ts';
import { placeOf } from './places.ts';
import { reasonOf } from './reasons.ts';
import * as settings from './settings.ts';
import { alteredWords, withJsonSample } from './state.ts';
import * as surroundings from './surroundings.ts';

const WORDINGS: { [Kind in Change['kind']]: Wording<Kind> } = {
  'boot-failed': failureWords,
  'dry-incomplete': failureWords,
  'cache-rejected': cacheWords,
  'injection-missing': injectionWords,
  'injection-ambiguous': injectionWords,
  'route-opened': accessWords,
  'route-closed': accessWords,
  'role-dropped': accessWords,
  'role-changed': accessWords,
  'csrf-changed': accessWords,
  'response-changed': responseWords,
  'gateway-route-lost': gatewayWords,
  'web-stack': effects.stackWords,
  'route-lost': effects.lostRouteWords,
  'endpoint-exposed': effects.exposureWords,
  'routes-published': effects.publishedWords,
  'lookup-broken': surroundings.lookupWords,
  routes: effects.routesWords,
  'filter-changed': effects.filterWords,
  'json-mapper': withJsonSample(effects.mapperWords),
  'job-stopped': effects.stoppedJobWords,
  jobs: effects.jobsWords,
  'data-source-embedded': settings.dataSourceWords,
  'config-server': outageWords,
  'setting-rejected': rejectedWords,
  'file-unreadable': rejectedWords,
  'setting-missing': missingKeyWords,
  'placeholder-unresolved': placeholderWords,
  'variable-needed': variableWords,
  'setting-ignored': settings.ignoredWords,
  'setting-overridden': settings.overriddenWords,
  'setting-unknown': settings.unknownKeyWords,
  'defaults-changed': settings.defaultsWords,
  'file-not-loaded': unloadedFileWords,
  'advice-lost': adviceWords,
  'bean-altered': alteredWords,
  'dependency-cycle': surroundings.cycleWords,
  'bean-added': surroundings.contextWords,
  'bean-removed': surroundings.contextWords,
  upgrade: surroundings.upgradeWords,
  profiles: surroundings.profileWords,
  jar: surroundings.jarWords,
};

export function findingOf(group: ChangeGroup, comparison: Comparison): Finding {
  const { id, kind, subject, level, blame } = group;
  const wording = WORDINGS[kind as Change['kind']] as Wording<Change['kind']>;
  const said = wording(group, comparison);
  const setting = blame.setting && findingOf(blame.setting, comparison);
  const reason = blame.key ? reasonOf(blame, setting, comparison) : {};
  const place = placeOf(group.lead, comparison.settings) ?? setting?.evidence.place;
  const dependency = dependencyBehind(blame, comparison);
  const evidence = {
    ...(dependency && { dependency }),
    ...(blame.key && evidenceOf(group.blames, setting, comparison)),
    ...said.evidence,
    ...(place && { place }),
  };
  // The fix for a key that is ignored or overridden mends all that follows from it.
  const fix = setting ? reason.fix : (said.fix ?? reason.fix);
  return { id, kind, subject, level, ...said, why: said.why ?? reason.why, fix, evidence };
}
