/** Puts a fact from inside a bean in a developer's words. The table only improves on what works for every bean. */
import { joinedBy, say, type Text, words } from '../../model/text.ts';
import type { Bean } from '../../model/wiring.ts';
import type { FactChange } from '../state/facts.ts';
import { prefixOf } from '../wiring/beans.ts';

export interface Said {
  what: Text;
  before: Text;
  after: Text;
  /** The lowest is the most consequential. */
  rank: number;
}

/** The end of a path, what it is called, and other words for some of its values. */
const COMMON: [path: RegExp, name: string, values?: [RegExp, string][]][] = [
  [/(\bttl|ttlFunction\.duration)$/, 'TTL', [[/^ms:0$/, 'none']]],
  [/expireAfterWriteNanos$/, 'TTL', [[/^number:-1$/, 'none']]],
  [/(valueSerializationPair\..*serializer|\bvalueSerializer)$/, 'values', serializers()],
  [/(keySerializationPair\..*serializer|\bkeySerializer)$/, 'keys', serializers()],
  [/^_configOverrides\._defaultInclusion\._valueInclusion$/, 'property inclusion'],
  [/^_configOverrides\._defaultInclusion\._contentInclusion$/, 'inclusion of map entries'],
  [/^maxPoolSize$/, 'maximum pool size'],
  [/^minIdle$/, 'minimum idle'],
];

const UNITS = {
  ms: { d: 86_400_000, h: 3_600_000, min: 60_000, s: 1000, ms: 1 },
  bytes: { GB: 2 ** 30, MB: 2 ** 20, KB: 1024, B: 1 },
};
const SAYS_NOTHING = /^_?(base|config|configuration|settings|options|delegate|target|builder)$/;
const MS_IN: Record<string, number> = { Nanos: 1e-6, Millis: 1, Ms: 1, Seconds: 1000 };
const MOST_ELEMENTS = 4;

function serializers(): [RegExp, string][] {
  return [
    [/^class:JdkSerialization/, 'JDK serialization'],
    [/^class:StringRedisSerializer/, 'plain text'],
    [/^class:.*Json/, 'JSON'],
  ];
}

export function sayFact(change: FactChange, bean: Bean): Said {
  const { path, isAddition } = change;
  const [, name, others = []] = COMMON.find(([pattern]) => pattern.test(path)) ?? [];
  const [from, to] = shownValues(change);
  const otherWord = (value: string): string | undefined => others.find(([pattern]) => pattern.test(value))?.[1];
  // One JSON serializer in place of another must not read "JSON → JSON".
  const staysApart = from.map(otherWord).join() !== to.map(otherWord).join();
  const sayAll = (values: string[]): Text => {
    const shown = values.slice(0, MOST_ELEMENTS).map((value) => {
      const word = staysApart && otherWord(value);
      return word ? words(word) : sayValue(inUnit(value, path));
    });
    const more = values.length > MOST_ELEMENTS ? say` and ${values.length - MOST_ELEMENTS} more` : [];
    return values.length === 0 ? words('none') : say`${joinedBy(', ', shown)}${more}`;
  };
  const key = keyOf(path, bean);
  const isPart = [...from, ...to].some((value) => /^(bean|class):/.test(value));
  const weight = isAddition ? 4 : name || key ? 1 : isPart ? 3 : 2;
  const what = key ? say`${key}` : name ? words(name) : nameOf(path);
  const [before, after] = change.isCollection ? sayElements(change, sayAll) : [sayAll(from), sayAll(to)];
  const order = name ? COMMON.findIndex((row) => row[1] === name) : path.split('.').length;
  return { what, before, after, rank: weight * 100 + order };
}

function shownValues({ before, after }: FactChange): [string[], string[]] {
  return [before.filter((value) => !after.includes(value)), after.filter((value) => !before.includes(value))];
}

/** Only the elements that differ. */
function sayElements(change: FactChange, sayAll: (values: string[]) => Text): [Text, Text] {
  const [went, came] = shownValues(change);
  if (went.length > 0 && came.length > 0) return [sayAll(went), sayAll(came)];
  if (went.length > 0) return [say`with ${sayAll(went)}`, words('without')];
  if (change.isAddition) return [words('without'), say`with ${sayAll(came)}`];
  const [before, after] = [change.before, change.after.filter((value) => !came.includes(value))];
  const first = before.findIndex((value, index) => value !== after[index]);
  const [was, is] = [sayAll(before.slice(first, first + 1)), sayAll(after.slice(first, first + 1))];
  return [say`${was} before ${is}`, say`after it`];
}

/** A number whose field names its unit is a duration. */
function inUnit(value: string, path: string): string {
  const [, unit = ''] = /[a-z](Nanos|Millis|Ms|Seconds)$/.exec(path) ?? [];
  const ms = Number(/^number:(\d+)$/.exec(value)?.[1]) * (MS_IN[unit] ?? Number.NaN);
  return Number.isNaN(ms) ? value : `ms:${Number(ms.toPrecision(12))}`;
}

function sayValue(value: string): Text {
  const [kind = '', name = ''] = value.split(/:(.*)/s);
  if (kind === 'none') return words('none');
  if (kind === 'number') return say`${Number(name)}`;
  if (kind !== 'ms' && kind !== 'bytes') return say`${name}`;
  const amount = Number(name);
  const [unit, size] = Object.entries(UNITS[kind]).find(([, each]) => amount !== 0 && amount % each === 0) ?? [];
  return say`${amount / (size ?? 1)} ${words(unit ?? (kind === 'ms' ? 'ms' : 'B'))}`;
}

/** The fields of a `@ConfigurationProperties` bean are named after its keys. */
function keyOf(path: string, bean: Bean): string | undefined {
  const prefix = path.includes('[') ? undefined : prefixOf(bean);
  return prefix && [prefix, ...path.split('.').map((field) => wordsIn(field).replaceAll(' ', '-'))].join('.');
}

/** "read timeout of the request factory" for `requestFactory.readTimeout`, as the setters are named. */
function nameOf(path: string): Text {
  const [field = '', owner] = path.replace(/^&\./, '').split('.').reverse();
  if (/^[A-Z\d_]+$/.test(field)) return say`${field}`;
  const element = owner && /\[(.*)\]/.exec(owner)?.[1];
  const of = element
    ? say` of ${element}`
    : owner && !SAYS_NOTHING.test(owner)
      ? words(` of the ${wordsIn(owner)}`)
      : [];
  return say`${words(wordsIn(field))}${of}`;
}

function wordsIn(field: string): string {
  return field
    .replace(/^is(?=[A-Z])/, '')
    .replace(/([a-z\d])([A-Z])|([A-Z])([A-Z][a-z])/g, '$1$3 $2$4')
    .replace(/[^\p{L}\p{N}]+/gu, ' ')
    .trim()
    .toLowerCase();
}
