/** The configuration files that are still there, still set keys that took effect, and no longer count. */
import { type Setting, type SettingsFile, uniformKey } from '../../model/settings.ts';
import { groupBy } from '../../model/stats.ts';
import type { PlainChange } from '../change.ts';
import type { Comparison } from '../comparison.ts';
import { isSameFile, type SettingsPair } from './build.ts';

export interface UnloadedFile extends PlainChange<'file-not-loaded'> {
  file: SettingsFile;
  /** `profile`: its profile, or that of one of its documents, is no longer active. `moved`: it has a new name. */
  reason: 'shadowed' | 'bootstrap' | 'profile' | 'moved' | 'unreferenced';
  /** The file of the same name that is loaded in its place. */
  shadow?: SettingsFile;
  keys: string[];
}

const PROFILE_FILE = /(^|\/)(application|bootstrap)-[^/]+$/;
const BOOTSTRAP_FILE = /(^|\/)bootstrap[^/]*$/;

export function unloadedFiles(comparison: Comparison): UnloadedFile[] {
  if (!comparison.compares('files')) return [];
  const pair = comparison.settings;
  return [...groupBy(pair.base.keys.filter(matters), (setting) => stillSetIn(setting, pair))].flatMap(
    ([file, lost]) => {
      if (!file) return [];
      const namesakes = file.loaded ? [] : pair.head.settings.files.filter(({ name }) => name === file.name);
      const shadow = namesakes.find(({ loaded, external }) => loaded && !external);
      const reason = shadow ? 'shadowed' : reasonFor(file, comparison);
      if (!reason) return [];
      const keys = lost.map(({ key }) => key);
      const facts = [reason, ...[shadow?.jar, file.jar].filter((jar) => jar !== undefined)];
      const identity = { subject: file.name, group: JSON.stringify(file), names: keys.map(uniformKey), facts };
      return { kind: 'file-not-loaded', ...identity, file, reason, shadow, keys };
    },
  );
}

function matters({ read, inOwnCode, declaredBy, deprecation, overriddenBy }: Setting): boolean {
  // The launch may set a key for the check alone, so that the file's value still counts elsewhere.
  return read !== false || !!inOwnCode || !!overriddenBy || (!!declaredBy && !deprecation?.removed);
}

/** The head's file in which the key now lies idle: the one that set it, or that file under a new name. */
function stillSetIn(setting: Setting, { base, head }: SettingsPair): SettingsFile | undefined {
  const was = base.fileAt(setting);
  const idle = head.inactiveIn(setting.key);
  const same = idle.find((file) => isSameFile(file, was));
  const now = head.find(setting.key);
  // A copy of the key in another file of the service's own is a move, with the old file left behind.
  const setBefore = (file: SettingsFile): boolean =>
    !!setting.overrides?.some((place) => isSameFile(base.fileAt(place), file));
  const hasMoved = now && head.fileAt(now).jar === undefined && !setBefore(head.fileAt(now));
  if (hasMoved) return undefined;
  if (same || head.sameFile(was)) return same;
  return idle.find((file) => !file.loaded && !base.sameFile(file) && !PROFILE_FILE.test(file.name));
}

function reasonFor(
  file: SettingsFile,
  { settings: { base, head }, edits }: Comparison,
): UnloadedFile['reason'] | undefined {
  const lostBootstrap = !head.settings.files.some(({ name, loaded }) => loaded && BOOTSTRAP_FILE.test(name));
  if (BOOTSTRAP_FILE.test(file.name) && base.sameFile(file) && lostBootstrap) return 'bootstrap';
  if (!file.loaded && !PROFILE_FILE.test(file.name)) return base.sameFile(file) ? 'unreferenced' : 'moved';
  // Without an upgrade, a profile was chosen or a key was moved on purpose. The profiles have a note of their own.
  return edits.bootUpgrade && (edits.profiles || !file.loaded) ? 'profile' : undefined;
}
