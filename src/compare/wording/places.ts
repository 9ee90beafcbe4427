/** The line of a configuration file that a finding is about. */
import type { Finding } from '../../model/finding.ts';
import type { SettingPlace, SettingsFile } from '../../model/settings.ts';
import { say, type Text, words } from '../../model/text.ts';
import type { Change } from '../detectors.ts';
import type { BuildSettings, SettingsPair } from '../settings/build.ts';
import { URL_KEY } from '../settings/data-sources.ts';

export type Place = Finding['evidence']['place'];

/** "`application.yml` (line 14)" */
export function placeIn({ file, line }: NonNullable<Place>): Text {
  return say`${file}${line ? words(` (line ${line})`) : []}`;
}

/** The line to mend. For a key that was deleted, the line at which it stood. */
export function placeOf(change: Change, { base, head }: SettingsPair): Place {
  // A library's file is in no pull request, and neither is one that is gone.
  const inFile = (file: SettingsFile | undefined, line?: number): Place =>
    file && head.isOwn(file.jar) && (head.sameFile(file) || !head.measurement.settings)
      ? { file: file.name, line }
      : undefined;
  const at = (build: BuildSettings, place: SettingPlace | undefined): Place =>
    place && inFile(build.fileAt(place), place.line);
  switch (change.kind) {
    case 'setting-ignored':
    case 'setting-unknown':
      return at(head, change.setting);
    case 'setting-overridden':
      return at(head, change.loser) ?? at(head, change.setting);
    case 'data-source-embedded':
      return at(head, change.misspelt) ?? inFile(change.idleIn) ?? at(base, base.find(URL_KEY));
    case 'file-not-loaded':
      return 'keys' in change ? inFile(change.file) : undefined;
    case 'setting-rejected':
    case 'file-unreadable': {
      const { file, line, name } = change.problem;
      return file ? { file, line } : at(head, head.find(name));
    }
    case 'setting-missing':
    case 'placeholder-unresolved':
    case 'variable-needed':
      return at(head, change.twin) ?? at(head, change.holders[0]) ?? at(base, change.before);
    default:
      return undefined;
  }
}
