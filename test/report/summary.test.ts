import { expect, test } from 'vitest';
import { summarise } from '../../src/report/summary.ts';
import { bootOf, bootWith, failure, measurementOf, phase } from './data.ts';

test('the phases are in order and add up to the median startup', () => {
  const summary = summarise(measurementOf([900, 100, 300].map((ms) => bootWith({ cache: ms }))));
  expect(summary.wallMs).toEqual([1900, 1100, 1300]);
  expect(summary.phases).toEqual([
    { name: 'jvm', ms: 400 },
    { name: 'invokeBeanFactoryPostProcessors', ms: 500 },
    { name: 'finishBeanFactoryInitialization', ms: 350 },
    { name: 'other', ms: 50 },
  ]);
  expect(summary.slowestBeans).toEqual([{ name: 'cache', selfMs: 300, totalMs: 300 }]);
  expect(summary.scans).toEqual([{ name: 'acme.users', ms: 200, examined: 4100, found: 3 }]);
});

test('a nested context counts towards the phase that waited for it, and background work towards none', () => {
  const bootstrap = { ...phase('onRefresh', 70), context: 'bootstrap' };
  const boot = bootOf([
    phase('prepareEnvironment', 10, phase('environmentPrepared', 20, bootstrap)),
    { kind: 'bean', name: 'warm', wall: 500, thread: 1 },
  ]);
  expect(summarise(measurementOf([boot])).phases.map(({ name, ms }) => `${name} ${ms}`)).toEqual([
    'prepareEnvironment 10',
    'environmentPrepared 90',
    'other 0',
  ]);
});

test('it keeps the ten slowest beans, and every other one over a second', () => {
  const beans = (ms: number) =>
    Object.fromEntries(Array.from({ length: 14 }, (_, index) => [`bean${index}`, ms + index]));
  const slowest = (ms: number) => summarise(measurementOf([bootWith(beans(ms))])).slowestBeans;
  expect(slowest(10)).toHaveLength(10);
  expect(slowest(10)[0].name).toBe('bean13');
  expect(slowest(999)).toHaveLength(12);
});

test("a bean's time includes its product and its run as a runner", () => {
  const boot = bootOf(
    (['bean', 'product', 'runner', 'scan'] as const).map((kind) => ({ kind, name: 'loader', wall: 500 })),
  );
  expect(summarise(measurementOf([boot])).slowestBeans).toEqual([{ name: 'loader', selfMs: 1500, totalMs: 1500 }]);
});

test('a failed boot is shown only when no boot succeeded', () => {
  const [whole, partial] = [bootWith({ cache: 100 }), bootOf([phase('jvm', 30)])];
  expect(summarise({ ...measurementOf([whole, partial]), failure }).wallMs).toEqual([1100]);
  expect(summarise({ ...measurementOf([partial]), failure }).wallMs).toEqual([30]);
  expect(summarise({ ...measurementOf([]), failure })).toMatchObject({ wallMs: [], phases: [], slowestBeans: [] });
});
