/** Keys that now take their value from another place. An edit or a move among the service's own files is none. */
import type { Setting, SettingPlace } from '../../model/settings.ts';
import type { PlainChange } from '../change.ts';
import type { Comparison } from '../comparison.ts';
import { dependencyOf } from '../edits/dependencies.ts';
import { aboutKey, type BuildSettings, isSameFile } from './build.ts';

export interface OverriddenKey extends PlainChange<'setting-overridden'> {
  setting: Setting;
  /** By a jar's file; by a jar's file in place of a default; by a new order of the files; by a source that code added. */
  reason: 'jar' | 'default' | 'order' | 'source';
  /** Where the value that no longer counts is set. */
  loser?: SettingPlace;
  /** Whether that value was in force in the baseline. */
  wonBefore?: boolean;
}

type Rule = (
  setting: Setting,
  comparison: Comparison,
) => Omit<OverriddenKey, 'kind' | 'subject' | 'setting'> | undefined;

/** Sources that stand for how the service is launched, and those that only restate the files' values. */
const LAUNCH_SOURCE = /^(system(Environment|Properties)|commandLineArgs|spring\.application\.json|decrypted|migrate-)/;

export function overriddenKeys(comparison: Comparison): OverriddenKey[] {
  const { head } = comparison.settings;
  return head.keys.flatMap((setting) => {
    const found = [byJar, byJarOverDefault, byNewOrder, byNewSource]
      .map((rule) => rule(setting, comparison))
      .find(Boolean);
    if (!found) return [];
    const [{ reason, loser }, { jar, name }] = [found, head.fileAt(setting)];
    const group = [reason, setting.file, loser?.file, reason === 'source' && setting.overriddenBy].join();
    return { kind: 'setting-overridden', ...aboutKey(setting), ...found, group, facts: [reason, `${jar} ${name}`] };
  });
}

const byJar: Rule = (setting, { settings: { base, head } }) => {
  const winner = head.fileAt(setting);
  const before = base.find(setting.key);
  const wonBefore = (place: SettingPlace): boolean => !!before && isSameFile(base.fileAt(before), head.fileAt(place));
  const loser = setting.overrides?.find((place) => {
    const { jar } = head.fileAt(place);
    return jar !== winner.jar && (head.isOwn(jar) || wonBefore(place));
  });
  if (!winner.jar || !loser) return undefined;
  const lostBefore = before?.overrides?.some((place) => base.fileAt(place).jar === head.fileAt(loser).jar);
  if (before && base.fileAt(before).jar === winner.jar && lostBefore) return undefined;
  return { reason: 'jar', loser, wonBefore: wonBefore(loser) };
};

const byJarOverDefault: Rule = (setting, { settings: { base, head }, edits: { dependencies } }) => {
  const { jar } = head.fileAt(setting);
  const setsSpringsKey =
    setting.declaredBy?.startsWith('spring-') && setting.declaredBy !== jar && setting.read !== false;
  const cameWithJar = jar && !jar.startsWith('spring-') && dependencyOf(jar, dependencies) && !base.find(setting.key);
  return setsSpringsKey && cameWithJar && !setting.overriddenBy && !setting.overrides
    ? { reason: 'default', stakes: ['may-be-meant'] }
    : undefined;
};

/** Boot 2.4 changed the order of profile files, outside files and documents. */
const byNewOrder: Rule = (setting, { settings: { base, head } }) => {
  const before = base.find(setting.key);
  if (!before || base.isBeforeBoot24 === head.isBeforeBoot24) return undefined;
  const loser = setting.overrides?.find((now) =>
    before.overrides?.some((then) => haveSwapped([base, before, then], [head, setting, now])),
  );
  return loser && { reason: 'order', loser };
};

const byNewSource: Rule = (setting, { settings: { base }, edits: { dependencies } }) => {
  const source = setting.overriddenBy;
  const before = base.find(setting.key);
  if (!source || !before || before.overriddenBy || LAUNCH_SOURCE.test(source)) return undefined;
  const cameWithJars = !base.settings.otherSources.includes(source) && dependencies.length > 0;
  return cameWithJars ? { reason: 'source', stakes: ['may-be-meant'], loser: setting } : undefined;
};

type Contest = [build: BuildSettings, winner: SettingPlace, loser: SettingPlace];

/** Within one file, edits move the lines, so only their order is compared. */
function haveSwapped([base, won, lost]: Contest, [head, wins, loses]: Contest): boolean {
  if (!isSameFile(base.fileAt(won), head.fileAt(loses)) || !isSameFile(base.fileAt(lost), head.fileAt(wins)))
    return false;
  const comesFirst = (a: SettingPlace, b: SettingPlace): boolean => (a.line ?? 0) < (b.line ?? 0);
  return won.file !== lost.file || comesFirst(won, lost) !== comesFirst(wins, loses);
}
