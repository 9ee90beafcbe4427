import { byLevel, type Finding } from '../../model/finding.ts';
import type { Measurement } from '../../model/measurement.ts';
import { say, type Text, words } from '../../model/text.ts';
import { dataSourceFindings } from './data-sources.ts';
import { defaultFindings } from './defaults.ts';
import { ignoredKeyFindings } from './ignored-findings.ts';
import { loggingFindings } from './logging.ts';
import { overriddenKeyFindings } from './overridden-findings.ts';
import { pairOf } from './pair.ts';
import { unknownKeyFindings } from './unknown-keys.ts';
import { unloadedFileFindings } from './unloaded-findings.ts';

const RULES = [
  dataSourceFindings,
  unloadedFileFindings,
  ignoredKeyFindings,
  overriddenKeyFindings,
  loggingFindings,
  unknownKeyFindings,
  defaultFindings,
];

const UNKNOWN_PARTS: Record<string, string> = {
  reads: 'which settings were read',
  files: 'which configuration files are not loaded',
  logging: 'which logging file is loaded',
  metadata: "the jars' configuration metadata",
  'own code': "which settings the service's code names",
  prefixes: 'the configuration properties beans',
  'data sources': 'whether the data source is embedded',
};

/** What a change does to the service's settings, worst first. What either side did not record is not compared. */
export function compareSettings(base: Measurement, head: Measurement): Finding[] {
  const pair = pairOf(base, head);
  return pair ? RULES.flatMap((rule) => rule(pair)).sort(byLevel) : [];
}

/** Says what could not be recorded. A dry boot never records all of it, and its report says so already. */
export function settingsNotices(base: Measurement, head: Measurement): Text[] {
  if (!base.settings || head.dry) return [];
  if (!head.settings)
    return head.wiring ? [say`This build's settings could not be recorded, so they were not compared.`] : [];
  const unknown = new Set([...base.settings.unknown, ...head.settings.unknown]);
  const parts = Object.entries(UNKNOWN_PARTS).flatMap(([part, text]) => (unknown.has(part) ? text : []));
  return parts.length > 0 ? [say`Not recorded for both builds, and so not compared: ${words(parts.join('; '))}.`] : [];
}
