/** The wording that the findings on settings share. */
import type { Finding } from '../../model/finding.ts';
import { type SettingPlace, type SettingsFile, uniformKey } from '../../model/settings.ts';
import { listOf, say, type Text, words } from '../../model/text.ts';
import { idOf } from '../wiring/ids.ts';
import type { BuildSettings } from './build.ts';

export const MOST_LISTED = 5;

/** "`application.yml`", "`application.properties` in `acme-client`" */
export function fileText({ name, jar }: SettingsFile): Text {
  return jar ? say`${name} in ${jar}` : say`${name}`;
}

/** "`application.yml` (line 14)" */
export function placeText(build: BuildSettings, place: SettingPlace): Text {
  return say`${fileText(build.fileAt(place))}${place.line ? words(` (line ${place.line})`) : []}`;
}

/** "`a` is", "`a` and `b` are" */
export function keysAre(keys: readonly string[]): Text {
  return say`${listOf(keys, MOST_LISTED)} ${words(keys.length === 1 ? 'is' : 'are')}`;
}

export function itOrThem(keys: readonly unknown[]): Text {
  return words(keys.length === 1 ? 'it' : 'them');
}

/** "`a` to `b`, `c` to `d`" */
export function renamesText(renames: readonly { from: string; to: string }[]): Text {
  const shown = renames.slice(0, MOST_LISTED).map(({ from, to }) => say`${from} to ${to}`);
  const rest = renames.length - shown.length;
  const items = rest > 0 ? [...shown, say`and the ${rest} more that are listed below`] : shown;
  return items.flatMap((item, index) => (index > 0 ? [', ', ...item] : item));
}

/** The id changes with the keys, so that accepting one finding never covers a key that is lost later. */
export function identified(finding: Omit<Finding, 'id'>, keys: readonly string[], ...facts: string[]): Finding {
  return { id: idOf(finding.kind, finding.subject, [...keys.map(uniformKey), ...facts]), ...finding };
}

/** The first two parts of a key, by which findings are grouped: `spring.redis`. */
export function areaOf(key: string): string {
  return uniformKey(key).split('.').slice(0, -1).slice(0, 2).join('.');
}

const STRONGEST_FILE = 'config/application.properties';

/** A file of the service's own whose keys win over this one's. Only a file of the same name outranks a profile's. */
export function fileAbove({ name }: SettingsFile): Text {
  return name === STRONGEST_FILE || /(^|\/)(application-|bootstrap)/.test(name)
    ? say`your own ${name}, which hides every jar's file of that name`
    : say`your own ${STRONGEST_FILE}, which ranks above ${name}`;
}
