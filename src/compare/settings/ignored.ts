/** Decides which keys took effect in the baseline, are still set, and no longer do. */
import type { Level } from '../../model/finding.ts';
import type { Setting } from '../../model/settings.ts';
import { type DependencyChange, dependencyOf } from '../dependencies.ts';
import type { BeanExplanation } from '../wiring/explainer.ts';
import type { BuildSettings } from './build.ts';
import type { SettingsPair } from './pair.ts';
import { likeliestOldName, newlyAskedFor } from './renames.ts';

export interface IgnoredKey {
  setting: Setting;
  /**
   * `removed`: the metadata says so. `undeclared`: no jar has the key any more. `unbound`: the bean that took it is
   * gone. `own`: the service's code no longer names it.
   */
  reason: 'removed' | 'undeclared' | 'unbound' | 'own';
  level: Level;
  replacement?: string;
  /** The jar that had the key. */
  jar?: string;
  dependency?: DependencyChange;
  /** What became of the bean that took it. */
  binder?: BeanExplanation;
}

type Rule = (before: Setting, after: Setting, pair: SettingsPair) => Omit<IgnoredKey, 'setting'> | undefined;

/** A property or profile that switches a feature off is an edited value, and its keys are meant to lie idle. */
const SWITCHES: BeanExplanation['cause']['kind'][] = ['property', 'profile', 'condition', 'unknown'];

export function ignoredKeys(pair: SettingsPair): IgnoredKey[] {
  const ignored = pair.head.keys.flatMap((setting) => {
    const before = pair.base.find(setting.key);
    if (!before || !tookEffect(before, pair.base) || setting.deprecation?.replacementIsSet) return [];
    for (const rule of [removedByMetadata, droppedByOwnCode, noLongerDeclared, noLongerBound]) {
      const found = rule(before, setting, pair);
      if (found) return { setting, ...found };
    }
    return [];
  });
  return ignored.map((each) => (each.reason === 'own' ? withoutSharedGuess(each, ignored) : each));
}

/** Of two keys that seem to have the same new name, the nearer was renamed. The other's code was deleted. */
function withoutSharedGuess(own: IgnoredKey, all: IgnoredKey[]): IgnoredKey {
  const { setting, replacement } = own;
  if (!replacement) return own;
  const rivals = all.flatMap((each) => (each.replacement === replacement ? each.setting.key : []));
  return likeliestOldName(replacement, rivals) === setting.key ? own : { setting, reason: 'own', level: 'note' };
}

/** A valid key of a bean that the boot never created takes effect later. */
function tookEffect({ key, read, inOwnCode, declaredBy, deprecation }: Setting, base: BuildSettings): boolean {
  if (read || inOwnCode) return true;
  if (!declaredBy || deprecation?.removed) return false;
  const prefix = base.prefixOver(key);
  if (read === undefined) return prefix !== undefined || declaredBy === 'spring-boot';
  return !!base.measurement.wiring?.beans.some(({ name, created }) => !created && name.startsWith(`${prefix}-`));
}

const removedByMetadata: Rule = (before, after, { base, head, dependencies, bootUpgrade }) => {
  const dependency = dependencyOf(after.declaredBy ?? '', dependencies);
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
  if (mayStillCount && dependency?.kind === 'boot' && !bootUpgrade) return undefined;
  return {
    reason: 'removed',
    level: mayStillCount ? 'warn' : 'fail',
    replacement: after.deprecation.replacement,
    jar: after.declaredBy,
    dependency,
  };
};

const droppedByOwnCode: Rule = (before, after, pair) => {
  const isOwn = ({ inOwnCode, declaredBy }: Setting, build: BuildSettings): boolean =>
    declaredBy ? build.isOwn(declaredBy) : !!inOwnCode;
  const stillAsked = after.read !== false || after.inOwnCode || after.declaredBy;
  if (stillAsked || !isOwn(before, pair.base) || !pair.head.knows('own code')) return undefined;
  const replacement = newlyAskedFor(after.key, pair);
  // With nothing in its place, the code that read it was deleted.
  return { reason: 'own', level: replacement ? 'warn' : 'note', replacement };
};

const noLongerDeclared: Rule = (before, after, pair) => {
  const jar = before.declaredBy;
  if (!jar || after.declaredBy || !isUnread(after) || !pair.head.knows('metadata')) return undefined;
  const dependency = dependencyOf(jar, pair.dependencies);
  const binder = binderOf(before, pair);
  const hasJar = pair.head.measurement.wiring?.jars.some(({ name }) => name === jar);
  // A library without metadata declares its keys only while its bean is there.
  if (hasJar && !dependency) return undefined;
  // Only a condition read it and nothing was bound, so the key had switched off what is now gone.
  if (after.key.endsWith('.enabled') && pair.base.prefixOver(after.key) === undefined) return undefined;
  const replacement = newlyAskedFor(after.key, pair);
  return {
    reason: 'undeclared',
    level: dependency?.kind === 'removed' ? 'warn' : 'fail',
    jar,
    dependency,
    binder,
    replacement,
  };
};

const noLongerBound: Rule = (before, after, pair) => {
  const prefix = pair.base.prefixOver(before.key);
  if (!isUnread(after) || prefix === undefined || pair.head.binds(prefix)) return undefined;
  const binder = binderOf(before, pair);
  if (!binder || SWITCHES.includes(binder.cause.kind)) return undefined;
  const { kind, name, added } = binder.cause;
  const dependency = kind === 'jar' || kind === 'upgrade' ? dependencyOf(name, pair.dependencies) : undefined;
  const isSideEffect =
    kind === 'jar' ? added || dependency?.kind !== 'removed' : kind === 'upgrade' || kind === 'unlisted';
  const replacement = after.deprecation?.replacement;
  return { reason: 'unbound', level: isSideEffect ? 'fail' : 'warn', binder, dependency, replacement };
};

function isUnread({ read, inOwnCode }: Setting): boolean {
  return read === false && !inOwnCode;
}

/** Spring names a properties bean after its prefix. A pool binds its own keys, as the bean `dataSource`. */
function binderOf({ key }: Setting, pair: SettingsPair): BeanExplanation | undefined {
  const prefix = pair.base.prefixOver(key);
  if (prefix === undefined) return undefined;
  const isBinder = ({ name }: BeanExplanation['bean']): boolean =>
    name.startsWith(`${prefix}-`) || (name === 'dataSource' && prefix.startsWith('spring.datasource.'));
  const baseBeans = pair.base.measurement.wiring?.beans ?? [];
  return pair.beans().find(({ bean }) => isBinder(bean) && baseBeans.some(({ name }) => name === bean.name));
}
