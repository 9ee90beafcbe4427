/** One note on the defaults that an upgrade changed under keys that the service leaves unset. */
import type { Finding } from '../../model/finding.ts';
import { counted, listOf, say, type Text, words } from '../../model/text.ts';
import { describeDependency } from '../dependencies.ts';
import type { SettingsPair } from './pair.ts';
import { identified, itOrThem } from './phrases.ts';

const UNITS: Record<string, number> = {
  ...{ ms: 1, s: 1000, m: 60_000, h: 3_600_000, d: 86_400_000 },
  ...{ b: 1, kb: 2 ** 10, mb: 2 ** 20, gb: 2 ** 30 },
};

export function defaultFindings({ base, head, dependencies, bootUpgrade }: SettingsPair): Finding[] {
  // A patch release corrects its metadata more often than it changes a default.
  const upgrade =
    bootUpgrade ?? dependencies.find(({ kind, from, to }) => kind === 'upgraded' && lineOf(from) !== lineOf(to));
  const earlier = new Map(Object.entries(base.settings.defaults));
  const changed = Object.entries(head.settings.defaults).flatMap(([key, after]) => {
    const before = earlier.get(key);
    return before === undefined || meanTheSame(before, after) ? [] : { key, before, after };
  });
  if (!upgrade || changed.length === 0) return [];
  const keys = changed.map(({ key }) => key);
  const value = (text: string): Text => (text === '' ? words('empty') : say`${text}`);
  return [
    identified(
      {
        kind: 'defaults-changed',
        subject: 'defaults',
        level: 'note',
        title: say`${describeDependency(upgrade)} changes ${counted(keys.length, 'default')} that the service relies on: ${listOf(keys, 5)}.`,
        why: say`The jars' metadata gives another default, and nothing sets ${itOrThem(keys)}.`,
        fix: say`To keep an old value, set its key.`,
        cascade: changed.map(({ key, before, after }) => say`${key} was ${value(before)} and is now ${value(after)}.`),
        evidence: { before: upgrade.from, after: upgrade.to },
      },
      keys,
      `${upgrade.from} > ${upgrade.to}`,
    ),
  ];
}

function lineOf(version = ''): string {
  return version.split('.', 2).join('.');
}

/** `60s` and `1m`, `ALWAYS` and `always`. A bare number may be in any unit. */
function meanTheSame(a: string, b: string): boolean {
  const [first = '', second = ''] = [a, b].map((text) => text.toLowerCase().replace(/(?<=[a-z])[-_]|\s/g, ''));
  const [x, y] = [first, second].map((text) => /^(-?\d+)([a-z]*)$/.exec(text));
  if (!x || !y) return first === second;
  const sizes = ([, number, unit = '']: string[], other: string[]): number[] =>
    (unit || !other[2] ? [UNITS[unit] ?? 1] : Object.values(UNITS)).map((factor) => Number(number) * factor);
  return sizes(x, y).some((size) => sizes(y, x).includes(size));
}
