import type { Comparison } from '../comparison.ts';
import { type EmbeddedDataSource, embeddedDataSources } from './data-sources.ts';
import { type ChangedDefault, changedDefaults } from './defaults.ts';
import { type IgnoredKey, ignoredKeys } from './ignored.ts';
import { type LoggingChange, loggingChanges } from './logging.ts';
import { type OverriddenKey, overriddenKeys } from './overridden.ts';
import { type UnknownKey, unknownKeys } from './unknown-keys.ts';
import { type UnloadedFile, unloadedFiles } from './unloaded.ts';

type SettingChange =
  EmbeddedDataSource | UnloadedFile | IgnoredKey | OverriddenKey | LoggingChange | UnknownKey | ChangedDefault;

export function settingChanges(comparison: Comparison): SettingChange[] {
  const detectors = [
    embeddedDataSources,
    unloadedFiles,
    ignoredKeys,
    overriddenKeys,
    loggingChanges,
    unknownKeys,
    changedDefaults,
  ];
  return comparison.compares('settings') ? detectors.flatMap((detector): SettingChange[] => detector(comparison)) : [];
}
