/** New keys that nothing reads, where Boot, a starter or the service's own code was plainly meant to. */
import { isRecorded } from '../../model/areas.ts';
import { closestKey, type Setting } from '../../model/settings.ts';
import type { PlainChange } from '../change.ts';
import type { Comparison } from '../comparison.ts';
import { aboutKey, areaOf, type SettingsPair } from './build.ts';
import { embeddedDataSources } from './data-sources.ts';
import { sharesAnEnd } from './renames.ts';

export interface UnknownKey extends PlainChange<'setting-unknown'> {
  setting: Setting;
  reason: 'removed' | 'undeclared' | 'own';
  /** The key that was meant. */
  replacement?: string;
}

const MOST_SLIPS = 2;

export function unknownKeys(comparison: Comparison): UnknownKey[] {
  if (!isRecorded('own code', comparison.head)) return [];
  const { base, head } = comparison.settings;
  // The finding on the embedded database names the key that caused it.
  const named = embeddedDataSources(comparison)[0]?.misspelt;
  return head.keys.flatMap((setting) => {
    const { key, file, read, inOwnCode } = setting;
    const isNew = !base.find(key) && base.inactiveIn(key).length === 0 && head.isOwn(head.fileAt(setting).jar);
    const found = isNew && !read && !inOwnCode && setting !== named && mistakeIn(setting, comparison.settings);
    if (!found) return [];
    const group = [areaOf(key), file, found.reason, !found.replacement].join();
    return { kind: 'setting-unknown', ...aboutKey(setting), ...found, group };
  });
}

function mistakeIn(setting: Setting, pair: SettingsPair): Pick<UnknownKey, 'reason' | 'replacement'> | undefined {
  const { key, deprecation, declaredBy, prefixOwner, nearest, read } = setting;
  if (deprecation?.removed) {
    return deprecation.replacementIsSet ? undefined : { reason: 'removed', replacement: deprecation.replacement };
  }
  if (declaredBy) return undefined;
  // Where reads are unknown, a key that no metadata has may yet be read. Only a near miss is evidence then.
  if (prefixOwner && (read === false || (nearest && closestKey(key, [nearest], MOST_SLIPS)))) {
    return { reason: 'undeclared', replacement: nearest };
  }
  const replacement = read === false ? ownKeyMeant(key, pair) : undefined;
  return replacement ? { reason: 'own', replacement } : undefined;
}

/** A key that the code asks for in vain: this one is a slip of it, or took its place in the file. */
function ownKeyMeant(key: string, { base, head }: SettingsPair): string | undefined {
  const asked = head.settings.unsetKeys.filter((each) => !each.endsWith('.*'));
  const lost = asked.filter((each) => base.find(each)?.read && sharesAnEnd(key, each));
  return closestKey(key, lost, Infinity) ?? closestKey(key, asked, key.length > 12 ? MOST_SLIPS : 1);
}
