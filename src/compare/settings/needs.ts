/** What a build needs that its files do not supply. Production may supply it, so only a new need is a change. */
import type { ConfigProblem } from '../../model/dry.ts';
import type { Measurement } from '../../model/measurement.ts';
import { closestKey, flatKey, isUnderPrefix, isVariable, type Setting, uniformKey } from '../../model/settings.ts';
import type { SettingsPair } from './build.ts';

const MOST_SLIPS = 2;

/** Whether the fault is that nothing sets the key, as with `@NotNull`. */
export function isNeed({ fault, file }: ConfigProblem): boolean {
  return fault === 'unresolved' || (fault === 'invalid' && !file);
}

/** The placeholders in the values of the files that name no key. */
export function openPlaceholdersOf({ settings }: Measurement): { name: string; setting: Setting }[] {
  return (settings?.keys ?? []).flatMap((setting) => (setting.unresolved ?? []).map((name) => ({ name, setting })));
}

/** Whether the build did without this key too. A variable stands for each key that it can set. */
export function neededBy(build: Measurement, key: string): boolean {
  const needs = [...(build.dry?.configuration?.filter(isNeed) ?? []), ...openPlaceholdersOf(build)];
  return needs.some(({ name }) =>
    isVariable(name) || isVariable(key) ? flatKey(name) === flatKey(key) : uniformKey(name) === uniformKey(key),
  );
}

/** The baseline's keys at or below this one that the head's files no longer set. */
export function deletedUnder(key: string, { base, head }: SettingsPair): Setting[] {
  return base.keys.filter((each) => head.measurement.settings && isUnderPrefix(each.key, key) && !head.find(each.key));
}

/** The key that only `has` sets and that is this one misspelt, or indented differently. */
export function twinOf(key: string, has: SettingsPair['base'], lacks: SettingsPair['base']): Setting | undefined {
  const only = has.keys.filter(
    (each) => lacks.measurement.settings && !lacks.find(each.key) && uniformKey(each.key) !== uniformKey(key),
  );
  const lastOf = (name: string): string | undefined => uniformKey(name).split('.').at(-1);
  const names = only.map((each) => each.key);
  const alike = names.filter((name) => lastOf(name) === lastOf(key) && name.split('.')[0] === key.split('.')[0]);
  const twin = closestKey(key, names, key.length > 8 ? MOST_SLIPS : 1) ?? (alike.length === 1 ? alike[0] : undefined);
  return twin === undefined ? undefined : has.find(twin);
}
