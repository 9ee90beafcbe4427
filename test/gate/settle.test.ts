import { expect, test } from 'vitest';
import { judge } from '../../src/gate/judge.ts';
import { settle } from '../../src/gate/settle.ts';
import { defaultLimits as limits } from '../../src/model/limits.ts';
import { defaultPolicy as policy } from '../../src/model/policy.ts';
import { adding, bootsOf, measured, scalingCpu } from '../compare/timing/recorded.ts';

const one = bootsOf('unchanged', 'idle').slice(0, 1);
const base = measured([...one, ...one, ...one]);
const booting = (boots) => async () => measured(boots);
const levels = (sides, changes = {}) =>
  judge({ ...sides, policy: { ...policy, ...changes } }).findings.map(({ level, id }) => `${level} ${id}`);

test('a clean head boots once, a plain slowdown twice and a slight one three times', async () => {
  const bootsFor = async (wait) =>
    (await settle({ base, head: booting(adding(one, 'bean:benchWaits', { wait })) }, { limits })).head.boots.length;
  expect([await bootsFor(0), await bootsFor(2000), await bootsFor(100)]).toEqual([1, 2, 3]);
});

test('a seven-minute service gets its confirming boot, and a new 43 s wait fails', async () => {
  const slow = adding(one, 'bean:benchComputes', { cpu: 410_000 });
  const head = booting(adding(adding(slow, 'bean:benchWaits', { wait: 43_000 }), 'bean:benchAllocates', { wait: 99 }));
  const sides = await settle({ base: measured([...slow, ...slow]), head }, { limits });

  expect(sides.head.boots).toHaveLength(2);
  expect(levels(sides)).toEqual(['fail slower:bean:benchWaits', 'warn slower:bean:benchAllocates']);
});

test('a paired run takes shuffled turns until it is sure that everything got slower', async () => {
  const turns = [];
  const ranks = [0, 1, 1, 0];
  const taking = (side, boots) => async () => turns.push(side) && measured(boots);
  const sides = await settle(
    { base: taking('b', one), head: taking('h', scalingCpu(one, 1.2)) },
    { limits, random: () => ranks.shift() ?? 0 },
  );

  expect(turns.join('')).toMatch(/^bh(bh|hb)+$/);
  expect(turns.join('')).toMatch(/^(..)*hb/);
  expect(levels(sides)).toEqual(['fail slower:everything']);
});

test('an accepted slowdown no longer adds to the sum that fails another', async () => {
  const head = booting(adding(adding(one, 'bean:benchWaits', { wait: 450 }), 'bean:benchComputes', { cpu: 400 }));
  const sides = await settle({ base, head }, { limits });
  const accept = [{ id: 'slower:bean:benchWaits', reason: 'Warms a cache', upTo: { ms: 500 } }];

  expect(levels(sides)).toEqual(['fail slower:bean:benchWaits', 'fail slower:bean:benchComputes']);
  expect(levels(sides, { accept })).toEqual(['warn slower:bean:benchComputes', 'note slower:bean:benchWaits']);
});
