/** The defaults that an upgrade changed under keys that the service leaves unset. */
import { uniformKey } from '../../model/settings.ts';
import type { PlainChange } from '../change.ts';
import type { Comparison } from '../comparison.ts';
import type { DependencyChange } from '../edits/dependencies.ts';

export interface ChangedDefault extends PlainChange<'defaults-changed'> {
  before: string;
  after: string;
  upgrade: DependencyChange;
}

const UNITS: Record<string, number> = {
  ...{ ms: 1, s: 1000, m: 60_000, h: 3_600_000, d: 86_400_000 },
  ...{ b: 1, kb: 2 ** 10, mb: 2 ** 20, gb: 2 ** 30 },
};

export function changedDefaults({ base, head, edits }: Comparison): ChangedDefault[] {
  // A patch release corrects its metadata more often than it changes a default.
  const upgrade =
    edits.bootUpgrade ??
    edits.dependencies.find(({ kind, from, to }) => kind === 'upgraded' && lineOf(from) !== lineOf(to));
  const earlier = new Map(Object.entries(base.settings?.defaults ?? {}));
  const kind = 'defaults-changed';
  return Object.entries(head.settings?.defaults ?? {}).flatMap(([subject, after]) => {
    const before = earlier.get(subject);
    if (!upgrade || before === undefined || meanTheSame(before, after)) return [];
    const identity = { names: [uniformKey(subject)], facts: [`${upgrade.from} > ${upgrade.to}`] };
    return { kind, subject, ...identity, before, after, upgrade, note: { kind, subject: 'defaults' } };
  });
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
