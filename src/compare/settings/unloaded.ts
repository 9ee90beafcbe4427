/** Decides which configuration files are still there, still set keys that took effect, and no longer count. */
import type { Level } from '../../model/finding.ts';
import type { Setting, SettingsFile } from '../../model/settings.ts';
import { groupBy } from '../../model/stats.ts';
import { dependencyOf } from '../dependencies.ts';
import { isSameFile } from './build.ts';
import type { SettingsPair } from './pair.ts';

export interface UnloadedFile {
  file: SettingsFile;
  /** `profile`: its profile, or that of one of its documents, is no longer active. `moved`: it has a new name. */
  reason: 'shadowed' | 'bootstrap' | 'profile' | 'moved' | 'unreferenced';
  level: Level;
  /** The file of the same name that is loaded in its place. */
  shadow?: SettingsFile;
  keys: string[];
}

const PROFILE_FILE = /(^|\/)(application|bootstrap)-[^/]+$/;
const BOOTSTRAP_FILE = /(^|\/)bootstrap[^/]*$/;

export function unloadedFiles(pair: SettingsPair): UnloadedFile[] {
  if (!pair.base.knows('files') || !pair.head.knows('files')) return [];
  const lost = pair.base.keys.filter(matters).flatMap((setting) => {
    const file = stillSetIn(setting, pair);
    return file ? { file, key: setting.key } : [];
  });
  return [...groupBy(lost, ({ file }) => file)].flatMap(([file, each]) => {
    const judgement = judged(file, pair);
    return judgement ? { file, keys: each.map(({ key }) => key), ...judgement } : [];
  });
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

function judged(file: SettingsFile, pair: SettingsPair): Omit<UnloadedFile, 'file' | 'keys'> | undefined {
  const { base, head, dependencies, bootUpgrade, profilesChanged } = pair;
  const shadow = head.settings.files.find((each) => each.loaded && each.name === file.name && !each.external);
  if (!file.loaded && shadow) {
    return { reason: 'shadowed', level: head.isOwn(shadow.jar) ? 'warn' : 'fail', shadow };
  }
  const lostBootstrap = !head.settings.files.some(({ name, loaded }) => loaded && BOOTSTRAP_FILE.test(name));
  if (BOOTSTRAP_FILE.test(file.name) && base.sameFile(file) && lostBootstrap) {
    return { reason: 'bootstrap', level: dependencies.length > 0 ? 'fail' : 'warn' };
  }
  if (file.loaded || PROFILE_FILE.test(file.name)) {
    // Without an upgrade, a profile was chosen or a key was moved on purpose. The profiles have a note of their own.
    const isSideEffect = bootUpgrade && (profilesChanged || !file.loaded);
    return isSideEffect ? { reason: 'profile', level: 'fail' } : undefined;
  }
  if (!base.sameFile(file)) return { reason: 'moved', level: 'warn' };
  const isSideEffect = bootUpgrade || (file.jar && dependencyOf(file.jar, dependencies));
  return { reason: 'unreferenced', level: isSideEffect ? 'fail' : 'warn' };
}
