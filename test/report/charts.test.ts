import { expect, test } from 'vitest';
import { changes } from '../../src/report/charts/changes.ts';
import { heaviestPaths } from '../../src/report/charts/critical-path.ts';
import { flames, inEstimatedTime } from '../../src/report/charts/flame.ts';
import { conditionRows, jarRows } from '../../src/report/charts/tables.ts';
import { bootWith, quick, replaced, slower } from './data.ts';

const node = (name: string, selfMs: number, ...dependencies: string[]) => ({ name, selfMs, dependencies });

test('the critical path takes the heaviest chain, not the heaviest neighbour', () => {
  const paths = heaviestPaths([
    node('app', 1, 'fat', 'thin', 'unknown'),
    node('fat', 50),
    node('thin', 5, 'db'),
    node('db', 100),
  ]);
  expect(paths.get('app')).toEqual({ pathMs: 106, next: 'thin' });
});

test('the critical path ends in a cycle, and in a chain of 100,000 beans', () => {
  expect([...heaviestPaths([node('a', 1, 'b', 'a'), node('b', 2, 'a')])]).toEqual([
    ['b', { pathMs: 2 }],
    ['a', { pathMs: 3, next: 'b' }],
  ]);
  const chain = Array.from({ length: 100_000 }, (_, index) => node(`b${index}`, 1, `b${index + 1}`));
  expect(heaviestPaths(chain).get('b0')?.pathMs).toBe(100_000);
});

test('a span is coloured by the findings, and is new only against a complete baseline', () => {
  const colours = (changeOf: ReturnType<typeof changes>) =>
    ['priceCache', 'cacheManager', 'fresh'].map((name) => changeOf({ kind: 'bean', name, context: '' }));
  expect(colours(changes([slower, replaced], quick))).toEqual(['slower', 'rewired', 'new']);
  expect(colours(changes([], { ...quick, missingHooks: ['bean:create'] }))).toEqual([
    'unchanged',
    'unchanged',
    'unchanged',
  ]);
});

test('a note on the whole startup colours only its largest parts', () => {
  const names = ['a', 'b', 'c', 'd', 'e', 'f'];
  const timing = { ...slower.evidence.timing, spans: ['phase:run', ...names.map((name) => `bean:${name}`)] };
  const changeOf = changes([{ ...slower, level: 'note', evidence: { timing } }], undefined);
  expect(names.filter((name) => changeOf({ kind: 'bean', name, context: '' }) === 'slower')).toHaveLength(5);
  expect(changeOf({ kind: 'phase', name: 'run', context: '' })).toBe('unchanged');
});

test('the flame graph sums stacks by their common frames', () => {
  const frames = [
    { class: 'org.springframework.Factory', method: 'create', owner: 'framework' },
    { class: 'shop.PriceCache', method: 'preload', line: 31, owner: 'own' },
  ] as const;
  const stack = { span: 'bean:priceCache', frames: [0, 1] };
  const views = flames({
    frames,
    stacks: [
      { ...stack, activity: 'computing', ms: 10 },
      { ...stack, activity: 'socket', ms: 30 },
    ],
  });
  const [bySpan, whole] = views.map(({ boxes }) =>
    boxes.map(({ row, name, startMs, ms }) => `${row} ${name} ${startMs}+${ms}`),
  );
  expect(bySpan).toEqual([
    '0 all samples 0+40',
    '1 bean priceCache 0+40',
    '2 PriceCache.preload:31 0+40',
    '3 socket 0+30',
    '3 CPU 30+10',
  ]);
  expect(whole[1]).toBe('1 Factory.create 0+40');
});

test("a bean's samples share out its time in the verdict, however slow the sampled boot was", () => {
  const stack = { span: 'bean:priceCache', frames: [], activity: 'socket' } as const;
  const stacks = [300, 900].map((ms) => ({ ...stack, ms }));
  const scaled = inEstimatedTime({ frames: [], stacks }, bootWith({ priceCache: 400 }));
  expect(scaled.stacks.map(({ ms }) => ms)).toEqual([100, 300]);
});

test('changed jars and conditions come first', () => {
  const wiring = (jars: string[], matched: boolean) => ({
    ...quick.wiring,
    jars: jars.map((jar) => ({ name: jar.split(' ')[0], version: jar.split(' ')[1], loaded: 0 })),
    conditions: [true, matched].map((outcome, index) => ({
      source: `C${index}`,
      context: '',
      matched: outcome,
      outcomes: [],
    })),
  });
  const [base, head] = [wiring(['same 1', 'up 1', 'old 1'], true), wiring(['same 1', 'up 2', 'added 1'], false)];
  expect(jarRows(head, base).map(({ name, change }) => `${name} ${change}`)).toEqual([
    'up was 1',
    'added new',
    'old removed',
    'same ',
  ]);
  expect(conditionRows(head, base).map(({ name, change }) => `${name} ${change}`)).toEqual(['C1 flipped', 'C0 ']);
});
