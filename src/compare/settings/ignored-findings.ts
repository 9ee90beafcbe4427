/** Words the ignored keys: one finding for each area and reason. */
import type { Finding } from '../../model/finding.ts';
import { isUnderPrefix } from '../../model/settings.ts';
import { groupBy } from '../../model/stats.ts';
import { listOf, say, type Text, words } from '../../model/text.ts';
import { describeDependency } from '../dependencies.ts';
import { type IgnoredKey, ignoredKeys } from './ignored.ts';
import type { SettingsPair } from './pair.ts';
import { areaOf, identified, itOrThem, keysAre, MOST_LISTED, placeText, renamesText } from './phrases.ts';

/** Before Boot 4, a library's own jar was enough for these. */
const BOOT_4_MODULES: Record<string, string> = {
  'spring.batch.jdbc': 'spring-boot-starter-batch-jdbc',
  'spring.cache': 'spring-boot-starter-cache',
  'spring.flyway': 'spring-boot-starter-flyway',
  'spring.h2.console': 'spring-boot-h2console',
  'spring.kafka': 'spring-boot-starter-kafka',
  'spring.liquibase': 'spring-boot-starter-liquibase',
  'spring.mail': 'spring-boot-starter-mail',
  'spring.quartz': 'spring-boot-starter-quartz',
  'spring.rabbitmq': 'spring-boot-starter-amqp',
};

export function ignoredKeyFindings(pair: SettingsPair): Finding[] {
  const groups = groupBy(ignoredKeys(pair), ({ setting, reason, level, replacement }) =>
    [areaOf(setting.key), setting.file, reason, level, !replacement].join(' '),
  );
  return [...groups.values()].flatMap((group) => (group[0] ? findingOf(group[0], group, pair) : []));
}

function findingOf(first: IgnoredKey, group: IgnoredKey[], pair: SettingsPair): Finding {
  const keys = group.map(({ setting }) => setting.key);
  const place = placeText(pair.head, first.setting);
  const stillRead = first.setting.read || first.setting.inOwnCode;
  const line = ({ setting, replacement }: IgnoredKey): Text =>
    say`${setting.key} in ${placeText(pair.head, setting)}${replacement ? say` is now ${replacement}` : []}.`;
  return identified(
    {
      kind: 'setting-ignored',
      subject: first.setting.key,
      level: first.level,
      title: say`${keysAre(keys)} now ignored${stillRead && first.jar ? say` by ${first.jar}` : []}, though ${place} still sets ${itOrThem(keys)}.`,
      why: whyOf(first, keys),
      fix: fixOf(first, group, keys),
      ...(group.length > MOST_LISTED && { cascade: group.map(line) }),
      evidence: { before: first.setting.key, after: first.replacement, ...(first.jar && { jars: [first.jar] }) },
    },
    keys,
    first.reason,
  );
}

function whyOf({ reason, setting, replacement, jar = '', dependency, binder }: IgnoredKey, keys: string[]): Text {
  const them = itOrThem(keys);
  const change = dependency ? describeDependency(dependency) : say`the new ${jar}`;
  const upgrade = dependency?.to ? say`The upgrade (${change})` : say`${jar}`;
  switch (reason) {
    case 'removed': {
      const explanation = setting.deprecation?.reason;
      if (replacement) return say`${upgrade} renamed ${them}, and the old name is no longer bound.`;
      return say`${upgrade} removed ${them}.${explanation ? say` Its metadata says: ${explanation}` : []}`;
    }
    case 'undeclared':
      return say`${jar} used to read ${them}. With ${change}, no jar has such a key.`;
    case 'unbound':
      return say`${binder?.causeText() ?? []}, so nothing binds ${them} any more.`;
    case 'own':
      return replacement
        ? say`Your code no longer asks for ${setting.key}. It now asks for ${replacement}, which nothing sets.`
        : say`The code that read ${them} is gone.`;
  }
}

function fixOf(first: IgnoredKey, group: IgnoredKey[], keys: string[]): Text {
  const renames = group.flatMap(({ setting, replacement }) =>
    replacement ? { from: setting.key, to: replacement } : [],
  );
  const them = itOrThem(keys);
  if (renames.length > 0) {
    return first.setting.inOwnCode
      ? say`Rename ${renamesText(renames)}, in the file and where your code reads ${them}.`
      : say`Rename ${renamesText(renames)}.`;
  }
  const deletion = say`delete ${listOf(keys, MOST_LISTED)}`;
  if (first.reason === 'own') return say`If nothing else needs ${them}, ${deletion}.`;
  const wayBack = wayBackOf(first);
  return wayBack
    ? say`${wayBack} If the service can do without ${them}, ${deletion}.`
    : say`No replacement is known. Check the release notes for what took ${words(keys.length === 1 ? 'its' : 'their')} place, then ${deletion}.`;
}

function wayBackOf({ setting, reason, dependency, binder }: IgnoredKey): Text | undefined {
  if (dependency?.kind === 'removed') return say`Put ${dependency.name} back.`;
  const [, module] = Object.entries(BOOT_4_MODULES).find(([prefix]) => isUnderPrefix(setting.key, prefix)) ?? [];
  const reachesBoot4 =
    dependency?.kind === 'boot' && /^[1-3]\./.test(dependency.from ?? '') && !/^[1-3]\./.test(dependency.to ?? '');
  if (module && reason === 'undeclared' && reachesBoot4)
    return say`Add ${module}, which holds this feature since Boot 4.`;
  return reason === 'unbound' ? binder?.fix() : undefined;
}
