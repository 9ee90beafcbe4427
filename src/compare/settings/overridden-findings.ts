/** Words the overridden keys: one finding for each pair of a winner and a loser. */
import type { Finding } from '../../model/finding.ts';
import type { SettingsFile } from '../../model/settings.ts';
import { groupBy } from '../../model/stats.ts';
import { listOf, say, type Text } from '../../model/text.ts';
import { dependencyOf, describeDependency } from '../dependencies.ts';
import { type OverriddenKey, overriddenKeys } from './overridden.ts';
import type { SettingsPair } from './pair.ts';
import { fileAbove, fileText, identified, itOrThem, keysAre, MOST_LISTED, placeText } from './phrases.ts';

export function overriddenKeyFindings(pair: SettingsPair): Finding[] {
  const groups = groupBy(overriddenKeys(pair), ({ setting, reason, level, loser }) =>
    [reason, level, setting.file, loser?.file, reason === 'source' && setting.overriddenBy].join(),
  );
  return [...groups.values()].flatMap((group) => (group[0] ? findingOf(group[0], group, pair) : []));
}

function findingOf(first: OverriddenKey, group: OverriddenKey[], pair: SettingsPair): Finding {
  const keys = group.map(({ setting }) => setting.key);
  const winner = pair.head.fileAt(first.setting);
  return identified(
    {
      kind: 'setting-overridden',
      subject: first.setting.key,
      level: first.level,
      ...wordingOf(first, keys, pair),
      ...(keys.length > MOST_LISTED && { cascade: keys.map((key) => say`${key}`) }),
      evidence: { ...(winner.jar && { jars: [winner.jar] }) },
    },
    keys,
    first.reason,
    `${winner.jar} ${winner.name}`,
  );
}

function wordingOf(
  { setting, reason, loser = setting }: OverriddenKey,
  keys: string[],
  { head, dependencies, bootUpgrade }: SettingsPair,
): { title: Text; why: Text; fix: Text } {
  const [winner, them] = [head.fileAt(setting), itOrThem(keys)];
  const lost = placeText(head, loser);
  const dependency = dependencyOf(winner.jar ?? '', dependencies);
  const arrival = dependency ? say` That came with ${describeDependency(dependency)}.` : [];
  const listed = listOf(keys, MOST_LISTED);
  switch (reason) {
    case 'jar':
      return {
        title: say`${keysAre(keys)} overridden by ${fileText(winner)}, so ${lost} has no effect on ${them}.`,
        why: say`Spring loads a jar's ${winner.name} like your own, and it ranks above ${head.fileAt(loser).name}.${arrival}`,
        fix: outrankingFix(winner, listed),
      };
    case 'default':
      return {
        title: say`${keysAre(keys)} now set by ${fileText(winner)}, where the service relied on the default.`,
        why: say`Spring loads a jar's ${winner.name} like your own.${arrival}`,
        fix: outrankingFix(winner, listed),
      };
    case 'order':
      return {
        title: say`${keysAre(keys)} now taken from ${placeText(head, setting)} instead of ${lost}.`,
        why: say`Boot 2.4 changed the order of files and documents.${bootUpgrade ? say` That came with ${describeDependency(bootUpgrade)}.` : []}`,
        fix: say`Delete ${listed} from ${placeText(head, setting)}${loser.file === setting.file ? say`, or move that document above the other` : []}.`,
      };
    case 'source':
      return {
        title: say`${keysAre(keys)} overridden by the new property source ${setting.overriddenBy ?? ''}, so ${lost} has no effect on ${them}.`,
        why: say`Code adds that source. It came with a change of dependencies: ${dependencies.slice(0, 3).flatMap((each, index) => [index ? ', ' : '', ...describeDependency(each)])}.`,
        fix: say`If that source is right, delete ${listed} from ${fileText(head.fileAt(loser))}. Otherwise undo that change.`,
      };
  }
}

function outrankingFix(winner: SettingsFile, keys: Text): Text {
  return say`Set ${keys} in ${fileAbove(winner)}. Or have ${winner.jar ?? ''} stop shipping that file.`;
}
