/** New keys that nothing reads, where Boot, a starter or the service's own code was plainly meant to. */
import type { Finding } from '../../model/finding.ts';
import { closestKey, type Setting } from '../../model/settings.ts';
import { groupBy } from '../../model/stats.ts';
import { listOf, say, type Text } from '../../model/text.ts';
import { dataSourceFindings, misspeltUrlKey } from './data-sources.ts';
import type { SettingsPair } from './pair.ts';
import { areaOf, identified, itOrThem, MOST_LISTED, placeText, renamesText } from './phrases.ts';
import { sharesAnEnd } from './renames.ts';

interface UnknownKey {
  setting: Setting;
  reason: 'removed' | 'undeclared' | 'own';
  meant?: string;
}

const MOST_SLIPS = 2;

export function unknownKeyFindings(pair: SettingsPair): Finding[] {
  // The finding on the embedded database names the key that caused it.
  const named = dataSourceFindings(pair).length > 0 && misspeltUrlKey(pair);
  const unknown = pair.head.keys
    .filter((setting) => setting !== named && isNewAndUnread(setting, pair))
    .flatMap((each) => judged(each, pair));
  const groups = groupBy(unknown, ({ setting, reason, meant }) =>
    [areaOf(setting.key), setting.file, reason, !meant].join(),
  );
  return [...groups.values()].flatMap((group) => (group[0] ? findingOf(group[0], group, pair) : []));
}

function isNewAndUnread(setting: Setting, { base, head }: SettingsPair): boolean {
  const isNew = !base.find(setting.key) && base.inactiveIn(setting.key).length === 0;
  return isNew && !setting.read && !setting.inOwnCode && head.isOwn(head.fileAt(setting).jar) && head.knows('own code');
}

function judged(setting: Setting, pair: SettingsPair): UnknownKey[] {
  const { deprecation, declaredBy, prefixOwner, nearest, read } = setting;
  if (deprecation?.removed) {
    return deprecation.replacementIsSet ? [] : [{ setting, reason: 'removed', meant: deprecation.replacement }];
  }
  if (declaredBy) return [];
  // Where reads are unknown, a key that no metadata has may yet be read. Only a near miss is evidence then.
  if (prefixOwner && (read === false || (nearest && closestKey(setting.key, [nearest], MOST_SLIPS)))) {
    return [{ setting, reason: 'undeclared', meant: nearest }];
  }
  const meant = read === false ? ownKeyMeant(setting.key, pair) : undefined;
  return meant ? [{ setting, reason: 'own', meant }] : [];
}

/** A key that the code asks for in vain: this one is a slip of it, or took its place in the file. */
function ownKeyMeant(key: string, { base, head }: SettingsPair): string | undefined {
  const asked = head.settings.unsetKeys.filter((each) => !each.endsWith('.*'));
  const lost = asked.filter((each) => base.find(each)?.read && sharesAnEnd(key, each));
  return closestKey(key, lost, Infinity) ?? closestKey(key, asked, key.length > 12 ? MOST_SLIPS : 1);
}

function findingOf(first: UnknownKey, group: UnknownKey[], { head }: SettingsPair): Finding {
  const keys = group.map(({ setting }) => setting.key);
  const renames = group.flatMap(({ setting, meant }) => (meant ? { from: setting.key, to: meant } : []));
  const line = ({ setting, meant }: UnknownKey): Text =>
    say`${setting.key} in ${placeText(head, setting)}${meant ? say` is nearest to ${meant}` : []}.`;
  const jar = first.setting.declaredBy ?? first.setting.prefixOwner;
  return identified(
    {
      kind: 'setting-unknown',
      subject: first.setting.key,
      level: 'warn',
      title: say`Nothing reads ${listOf(keys, MOST_LISTED)}, which ${placeText(head, first.setting)} now sets.`,
      why: whyOf(first, keys, jar ?? ''),
      fix:
        renames.length > 0
          ? say`Rename ${renamesText(renames)}.`
          : say`Look up the right name, or delete ${itOrThem(keys)}.`,
      ...(group.length > MOST_LISTED && { cascade: group.map(line) }),
      evidence: { after: first.setting.key, ...(jar && { jars: [jar] }) },
    },
    keys,
  );
}

function whyOf({ reason, meant = '' }: UnknownKey, keys: string[], jar: string): Text {
  if (reason === 'removed') return say`The metadata of ${jar} lists ${itOrThem(keys)} as no longer supported.`;
  if (reason === 'own') return say`Your code asks for ${meant}, which nothing sets.`;
  return say`The prefix belongs to ${jar}, which has no such key.`;
}
