/** Guesses the new name of a key that no metadata covers, from the keys that the code has begun to ask for. */
import { closestKey, flatKey, isUnderPrefix, uniformKey } from '../../model/settings.ts';
import type { SettingsPair } from './build.ts';

export function newlyAskedFor(key: string, { base, head }: SettingsPair): string | undefined {
  const known = new Set(base.settings.unsetKeys.map(uniformKey));
  const asked = head.settings.unsetKeys.filter((each) => !known.has(uniformKey(each)));
  const exact = asked.filter((each) => !each.endsWith('.*'));
  const oldPrefix = base.prefixOver(key);
  const belowPrefix = oldPrefix === undefined ? [] : key.split('.').slice(oldPrefix.split('.').length);
  if (oldPrefix !== undefined && !head.binds(oldPrefix)) {
    const prefixes = head.settings.prefixes.filter((prefix) => !base.binds(prefix));
    const moved = prefixes
      .map((prefix) => ({ prefix, key: [prefix, ...belowPrefix].join('.') }))
      .filter((each) => asked.some((name) => name === `${each.prefix}.*` || isUnderPrefix(each.key, name)))
      .map((each) => each.key);
    if (moved.length > 0) return closestKey(key, moved, Infinity);
  }
  return closestKey(
    key,
    exact.filter((each) => sharesAnEnd(key, each)),
    Infinity,
  );
}

/** A shared word says more than shared letters: `page-size` became `items-per-page`. */
export function likeliestOldName(newName: string, keys: readonly string[]): string | undefined {
  const wordsOf = (key: string): string[] => key.split(/[^a-zA-Z\d]+|(?=[A-Z])/).map((word) => word.toLowerCase());
  const shared = (key: string): number => wordsOf(key).filter((word) => wordsOf(newName).includes(word)).length;
  const most = Math.max(...keys.map(shared));
  return closestKey(
    newName,
    keys.filter((key) => shared(key) === most),
    Infinity,
  );
}

/** A rename changes the prefix or the last part, and rarely both, unless it only moves a dot. */
export function sharesAnEnd(a: string, b: string): boolean {
  if (flatKey(a) === flatKey(b)) return true;
  const [first, second] = [a, b].map((key) => uniformKey(key).split('.'));
  return first?.at(-1) === second?.at(-1) || first?.slice(0, -1).join() === second?.slice(0, -1).join();
}
