/** The keys that took effect in the baseline, are still set, and no longer do. */
import { isRecorded } from '../../model/areas.ts';
import { flatKey, type Setting } from '../../model/settings.ts';
import type { BeanChange } from '../blame/beans.ts';
import type { PlainChange } from '../change.ts';
import type { Comparison } from '../comparison.ts';
import { dependencyOf } from '../edits/dependencies.ts';
import { hasJar } from '../edits/index.ts';
import { aboutKey, areaOf, type BuildSettings } from './build.ts';
import { likeliestOldName, newlyAskedFor } from './renames.ts';

export interface IgnoredKey extends PlainChange<'setting-ignored'> {
  setting: Setting;
  /**
   * `removed`: the metadata says so. `undeclared`: no jar has the key any more. `unbound`: the bean that took it is
   * gone. `own`: the service's code no longer names it.
   */
  reason: 'removed' | 'undeclared' | 'unbound' | 'own';
  replacement?: string;
  /** The jar that had the key. */
  jar?: string;
  /** What became of the bean that took it. */
  binder?: BeanChange;
}

type Found = Omit<IgnoredKey, 'kind' | 'subject' | 'setting'>;
type Rule = (before: Setting, after: Setting, comparison: Comparison) => Found | undefined;

export function ignoredKeys(comparison: Comparison): IgnoredKey[] {
  const { base, head } = comparison.settings;
  const ignored = head.keys.flatMap((setting) => {
    const before = base.find(setting.key);
    if (!before || !tookEffect(before, base) || setting.deprecation?.replacementIsSet) return [];
    for (const rule of [removedByMetadata, droppedByOwnCode, noLongerDeclared, noLongerBound]) {
      const found = rule(before, setting, comparison);
      if (found) return { ...aboutKey(setting), ...found };
    }
    return [];
  });
  return ignored.map((each) => {
    const { setting, reason, replacement: guess = '' } = each;
    // Of two own keys that seem to have the same new name, the nearer was renamed. The other's code was deleted.
    const rivals =
      reason === 'own' ? ignored.flatMap((other) => (other.replacement === guess ? other.subject : [])) : [];
    const replacement =
      rivals.length > 1 && likeliestOldName(guess, rivals) !== setting.key ? undefined : each.replacement;
    const group = [areaOf(setting.key), setting.file, reason, !replacement].join();
    return { ...each, kind: 'setting-ignored', replacement, group, facts: [reason] };
  });
}

/** A valid key of a bean that the boot never created takes effect later. */
function tookEffect({ key, read, inOwnCode, declaredBy, deprecation }: Setting, base: BuildSettings): boolean {
  if (read || inOwnCode) return true;
  if (!declaredBy || deprecation?.removed) return false;
  const prefix = base.prefixOver(key);
  if (read === undefined) return prefix !== undefined || declaredBy === 'spring-boot';
  return !!base.measurement.wiring?.beans.some(({ name, created }) => !created && name.startsWith(`${prefix}-`));
}

const removedByMetadata: Rule = (before, after, { settings: { base, head }, edits }) => {
  const dependency = dependencyOf(after.declaredBy, edits.dependencies);
  const isNewlyRemoved = after.deprecation?.removed && !before.deprecation?.removed;
  // Some metadata only calls a key deprecated that is in fact no longer bound.
  const isNewlyUnread = dependency && before.read && isUnread(after);
  if (!after.deprecation || !(isNewlyRemoved || isNewlyUnread)) return undefined;
  const prefix = base.prefixOver(after.key);
  // Only the service's own code read it before, and still does.
  if (after.inOwnCode && before.inOwnCode && (prefix === undefined || !before.declaredBy)) return undefined;
  // A library that copies every key reads this one too, which is no sign that it still counts.
  const mayStillCount = after.inOwnCode || (after.read && (prefix === undefined || head.binds(prefix)));
  // A patch release that marks a key as removed and still reads it has corrected its metadata.
  if (mayStillCount && dependency?.kind === 'boot' && !edits.bootUpgrade) return undefined;
  const { replacement } = after.deprecation;
  return { reason: 'removed', replacement, jar: after.declaredBy, stakes: mayStillCount ? ['still-read'] : [] };
};

const droppedByOwnCode: Rule = ({ inOwnCode, declaredBy }, after, { settings, base, head }) => {
  // An older release took `shop.page.size` for the `shop.page-size` that the code asks for.
  const hasTwin = settings.head.settings.unsetKeys.some((key) => flatKey(key) === flatKey(after.key));
  if (hasTwin && !isRecorded('configuration', base)) return undefined;
  const wasOwn = declaredBy ? settings.base.isOwn(declaredBy) : inOwnCode;
  const stillAsked = after.read !== false || after.inOwnCode || after.declaredBy;
  if (stillAsked || !wasOwn || !isRecorded('own code', head)) return undefined;
  return { reason: 'own', replacement: newlyAskedFor(after.key, settings) };
};

const noLongerDeclared: Rule = ({ declaredBy: jar }, after, { settings, head, edits }) => {
  if (!jar || after.declaredBy || !isUnread(after) || !isRecorded('metadata', head)) return undefined;
  // A library without metadata declares its keys only while its bean is there.
  if (hasJar(edits.head, jar) && !dependencyOf(jar, edits.dependencies)) return undefined;
  // Only a condition read it and nothing was bound, so the key had switched off what is now gone.
  if (after.key.endsWith('.enabled') && settings.base.prefixOver(after.key) === undefined) return undefined;
  return { reason: 'undeclared', jar, replacement: newlyAskedFor(after.key, settings) };
};

const noLongerBound: Rule = (before, after, comparison) => {
  const { settings, edits } = comparison;
  const prefix = settings.base.prefixOver(before.key);
  if (!isUnread(after) || prefix === undefined || settings.head.binds(prefix)) return undefined;
  // Spring names a properties bean after its prefix. A pool binds its own keys, as the bean `dataSource`.
  const isBinder = (name: string): boolean =>
    name.startsWith(`${prefix}-`) || (name === 'dataSource' && prefix.startsWith('spring.datasource.'));
  const binder = comparison.beanChanges.find(
    ({ bean }) => isBinder(bean.name) && edits.base.beans.some(({ name }) => name === bean.name),
  );
  return binder && { reason: 'unbound', binder, replacement: after.deprecation?.replacement, note: 'none' };
};

function isUnread({ read, inOwnCode }: Setting): boolean {
  return read === false && !inOwnCode;
}
