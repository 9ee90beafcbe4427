import { expect, test } from 'vitest';
import { changedFacts } from '../../../src/compare/state/facts.ts';
import { machineCheck } from '../../../src/compare/state/machine.ts';
import { sayFact } from '../../../src/compare/wording/state-facts.ts';
import { plain } from '../../../src/model/text.ts';

const around = {
  inHead: (value) => value.replace('bean:old', 'bean:renamed'),
  cameOrWent: (value) => value === 'bean:new',
  followsMachine: () => false,
};

function said(before, after) {
  return changedFacts({ facts: before }, { facts: after }, around).map((change) => {
    const row = sayFact(change, { name: 'pool', class: 'a.Pool' });
    return `${change.isAddition ? '+ ' : ''}${plain(row.what)}: ${plain(row.before)} → ${plain(row.after)}`;
  });
}

test.each([
  ['a field on one side only', { a: 'flag:true' }, { b: 'flag:false' }],
  ['a renamed bean', { a: 'bean:old' }, { a: 'bean:renamed' }],
  ['a bean that Spring numbered anew', { a: 'bean:queries#1' }, { a: 'bean:queries#2' }],
  ['another class loader', { a: 'class:WebappClassLoader' }, { a: 'class:URLClassLoader' }],
  ['a new bean in a list', { a: { list: ['class:A'] } }, { a: { list: ['bean:new', 'class:A'] } }],
  ['one more element with another value', { a: 'ms:1' }, { a: { each: ['ms:1', 'ms:2'] } }],
  [
    'defaults that a first use fills in',
    { '~pool': 'flag:false', idle: 'number:-1' },
    { '~pool': 'flag:true', idle: 'number:9' },
  ],
  ['a field that is named like a member of every object', { constructor: 'class:A' }, {}],
])('%s is no change', (_, before, after) => {
  expect(said(before, after)).toEqual([]);
});

test.each([
  ['ms:90000', 'ms:7200000', 'max wait: 90 s → 2 h'],
  ['bytes:1048576', 'bytes:-1', 'max wait: 1 MB → -1 B'],
  ['none', 'class:A', '+ max wait: none → A'],
  ['none', 'ms:5', 'max wait: none → 5 ms'],
  [{ list: ['class:A', 'class:B'] }, { list: ['class:B', 'class:A'] }, 'max wait: A before B → after it'],
  [{ list: ['class:A', 'class:B'] }, { list: ['class:B'] }, 'max wait: with A → without'],
  [{ list: ['class:B'] }, { list: ['class:A', 'class:B'] }, '+ max wait: without → with A'],
])('%j → %j', (before, after, sentence) => {
  expect(said({ maxWait: before }, { maxWait: after })).toEqual([sentence]);
});

test('a field that names its unit reads as a duration', () => {
  const at = (value) => ({ 'cacheBuilder.expireAfterWriteNanos': `number:${value}` });
  expect(said(at(600e9), at(-1))).toEqual(['TTL: 10 min → none']);
});

test('a number follows the machine only as far as the machine differs', () => {
  const on = (processors, memoryMb) => ({ environment: { processors }, state: { machine: { memoryMb } } });
  const follows = (base, head, before, after) => machineCheck(base, head)(`number:${before}`, `number:${after}`);
  expect(follows(on(2, 99), on(8, 99), 5, 17)).toBe(true);
  expect(follows(on(2, 1000), on(2, 4000), 250, 1000)).toBe(true);
  expect(follows(on(2, 99), on(2, 99), 5, 17)).toBe(false);
  expect(follows(on(2, 99), on(8, 99), 17, 5)).toBe(false);
  expect(follows(on(2, 99), on(8, 99), 5, 500)).toBe(false);
});
