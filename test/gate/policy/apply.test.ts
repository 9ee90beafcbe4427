import { expect, test } from 'vitest';
import { applyPolicy } from '../../../src/gate/policy/apply.ts';
import { parsePolicy } from '../../../src/gate/policy/parse.ts';
import { acceptLines } from '../../../src/model/policy.ts';
import { declared, measured } from '../../compare/wiring/data.ts';
import { readable } from '../../compare/wiring/services.ts';

const finding = (id, level, evidence = {}) => {
  const [kind, subject] = id.split(':');
  return { id, kind, subject, level, title: ['Changed.'], evidence };
};
const replaced = finding('bean-replaced:cacheManager:0a1b', 'fail');
const slower = (baseMs, headMs, id = 'slower:prices') =>
  finding(id, 'fail', { timing: { baseMs, headMs, deltaMs: headMs - baseMs, nature: 'waits', spans: [] } });

function apply(yaml, findings, sides = {}) {
  return readable(applyPolicy(findings, { policy: parsePolicy(yaml, 'policy'), head: measured(), ...sides })).all;
}

test('the printed lines accept the findings, which stay visible', () => {
  const findings = [replaced, slower(40, 1700), slower(0, 900, 'slower:a #b: "c"\n```')];

  const accepted = apply(acceptLines(findings), findings);

  expect(accepted.map(({ level, accepted }) => `${level} ${accepted.was}`)).toEqual(Array(3).fill('note fail'));
});

test('an entry does not cover a later change to the same bean', () => {
  const lines = acceptLines([replaced, slower(1000, 1600)]);

  const later = apply(lines, [finding('bean-replaced:cacheManager:ffff', 'fail'), slower(1600, 2200)]);

  expect(later.map(({ level }) => level)).toEqual(['fail', 'fail']);
});

test('an up-to in percent is a share of the baseline', () => {
  const yaml = 'accept: [{id: "slower:prices", up-to: 5%, reason: fine}]';
  const base = measured({}, { rest: 20_000 });

  expect(apply(yaml, [slower(0, 900)], { base })[0].level).toBe('note');
  expect(apply(yaml, [slower(0, 1100)], { base })[0].level).toBe('fail');
});

test('a failed boot can be neither accepted nor ignored, and breaks no expectation', () => {
  const failed = finding('boot-failed:exception', 'fail');
  const yaml = 'ignore: ["*"]\naccept: [{id: "boot-failed:exception", reason: fine}]\nexpect: [{bean: absent}]';

  expect(acceptLines([failed])).toBe('');
  expect(apply(yaml, [failed], { head: { ...measured(), failure: {} } })).toMatchObject([{ level: 'fail' }]);
});

test('levels apply by kind, worst first, and never to an unsure finding', () => {
  const findings = [replaced, { ...slower(0, 90), level: 'note', unsure: true }, finding('jar:guava:1', 'note')];

  const levelled = apply('levels: {jar: fail, bean-replaced: warn, slower: fail}', findings);

  expect(levelled.map(({ kind, level }) => `${kind} ${level}`)).toEqual([
    'jar fail',
    'bean-replaced warn',
    'slower note',
  ]);
});

test.each([
  ['cacheManager', 0],
  ['*Man*r', 0],
  ['bean-replaced:*', 0],
  ['cache', 1],
  ['cache.anager', 1],
])('the ignore pattern %s leaves %i', (pattern, left) => {
  expect(apply(`ignore: ["${pattern}"]`, [replaced])).toHaveLength(left);
});

const head = measured({
  beans: [declared('cacheManager', 'x.RedisCacheManager', { class: 'acme.Setup', jar: 'acme', owner: 'library' })],
  autoConfigurations: ['boot.JacksonAutoConfiguration'],
  exclusions: ['boot.FlywayAutoConfiguration'],
});

test.each([
  'bean: cacheManager, class: RedisCacheManager, origin: acme.Setup#cacheManager',
  'bean: cacheManager, class: x.RedisCacheManager, origin: Setup',
  'bean: cacheManager, origin: acme',
  'bean: cacheManager, origin: library',
  'auto-configuration: JacksonAutoConfiguration',
  'auto-configuration: FlywayAutoConfiguration, applied: false',
])('the expectation "%s" holds', (entry) => {
  expect(apply(`expect: [{${entry}}]`, [], { head })).toEqual([]);
});

test.each([
  ['bean: cacheManger', 'The nearest name is cacheManager'],
  ['bean: cacheManager, class: CacheManager', 'but it is a x.RedisCacheManager'],
  ['bean: cacheManager, origin: own', 'but it comes from acme.Setup#cacheManager'],
  ['auto-configuration: FlywayAutoConfiguration', 'It is excluded'],
  ['auto-configuration: boot.JacksonAutoConfiguration, applied: false', 'but it was applied'],
])('the expectation "%s" fails with no baseline', (entry, text) => {
  const [{ level, title, why }] = apply(`expect: [{${entry}}]`, [], { head });

  expect(level).toBe('fail');
  expect(`${title} ${why}`).toContain(text);
});

test('a budget fails, and only warns when the baseline was over it already', () => {
  const yaml = 'budgets: {total: 3s, phases: {refresh: 4s}, beans: {"*": 1s, pool: 2s}}';
  const sides = {
    base: measured({}, { prices: 40, users: 1500, pool: 1500 }),
    head: measured({}, { prices: 1700, users: 1500, pool: 1500 }),
  };

  expect(apply(yaml, [], sides).map(({ level, subject }) => `${level} ${subject}`)).toEqual([
    'fail phase:refresh',
    'fail bean:prices',
    'warn total',
    'warn bean:users',
  ]);
});

test('a budget for a name that does not exist warns, and suggests the nearest', () => {
  expect(apply('budgets: {beans: {price: 1s}}', [], { head: measured({}, { prices: 5 }) })).toMatchObject([
    { level: 'warn', fix: expect.stringContaining('prices') },
  ]);
});
