import { type Setting, type SettingPlace, type Settings, type SettingsFile, uniformKey } from '../../model/settings.ts';
import type { TextTable } from '../page/data.ts';
import { rowsWithChanges } from './text-table.ts';

interface KeyFacts {
  key: string;
  read?: boolean;
  place: string;
  remarks: string[];
}

function fileLabel({ name, jar }: SettingsFile): string {
  return jar ? `${name} in ${jar}` : name;
}

function placeLabel({ file, line }: SettingPlace, { files }: Settings): string {
  const found = files[file];
  return found ? `${fileLabel(found)}${line === undefined ? '' : `, line ${line}`}` : '';
}

function remarksOn({ deprecation, overriddenBy, overrides = [] }: Setting, settings: Settings): string[] {
  const successor = deprecation?.replacement ? ` in favour of ${deprecation.replacement}` : '';
  return [
    ...(deprecation ? [`${deprecation.removed ? 'removed' : 'deprecated'}${successor}`] : []),
    ...(overriddenBy ? [`overridden by ${overriddenBy}`] : []),
    ...overrides.map((place) => `wins over ${placeLabel(place, settings)}`),
  ];
}

function keyFacts(settings: Settings | undefined): KeyFacts[] | undefined {
  return settings?.keys.map((setting) => ({
    key: setting.key,
    read: setting.read,
    place: placeLabel(setting, settings),
    remarks: remarksOn(setting, settings),
  }));
}

function readWord(read: boolean | undefined): string {
  if (read === undefined) return 'not known';
  return read ? 'read' : 'unread';
}

function readChange(before: KeyFacts, now: KeyFacts): string {
  const known = before.read !== undefined && now.read !== undefined;
  return known && before.read !== now.read ? `was ${readWord(before.read)}` : '';
}

/** The keys and files of the service's configuration. A measurement holds no value, so neither do these. */
export function settingTables(settings: Settings | undefined, before: Settings | undefined): TextTable[] {
  const hasFiles = [settings, before].every((side) => !side?.unknown.includes('files'));
  const hasLogging = [settings, before].every((side) => !side?.unknown.includes('logging'));
  const loadedWord = ({ loaded }: SettingsFile): string => (loaded ? 'loaded' : 'not loaded');
  return [
    {
      title: 'Settings',
      intro: 'Each key that the configuration files set. Values are never recorded.',
      columns: ['Key', 'During startup', 'Set in', 'Remarks'],
      rows: rowsWithChanges(keyFacts(settings), keyFacts(before), {
        keyOf: ({ key }) => uniformKey(key),
        cellsOf: ({ key, read, place, remarks }) => [key, readWord(read), place, remarks.join('; ')],
        changeOf: readChange,
        isComparable: () => hasFiles,
      }),
    },
    {
      title: 'Files',
      intro: 'The configuration and logging files that were found.',
      columns: ['File', 'Kind', 'State'],
      rows: rowsWithChanges(settings?.files, before?.files, {
        keyOf: fileLabel,
        cellsOf: (file) => [fileLabel(file), file.kind, loadedWord(file)],
        changeOf: (earlier, now) => (earlier.loaded === now.loaded ? '' : `was ${loadedWord(earlier)}`),
        isComparable: ({ kind }) => (kind === 'logging' ? hasLogging : hasFiles),
      }),
    },
  ];
}
