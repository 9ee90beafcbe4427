import { beforeAll, expect, test } from 'vitest';
import { advise } from '../../src/advise/index.ts';
import { worthSampling } from '../../src/advise/slow-lines.ts';
import type { Advice } from '../../src/model/advice.ts';
import type { Measurement } from '../../src/model/measurement.ts';
import { buildService } from '../support/service.ts';
import { booted } from './boot.ts';
import { adviceOn } from './follow.ts';
import { recorded } from './recorded.ts';
import { buildWithEveryKind, expectMoved } from './slow-beans.ts';

const BOOT = '3.5.16';

let measurement: Measurement;
let advice: Advice[];
const bean = (name: string) => adviceOn(advice, `defer-bean:${name}`);

beforeAll(async () => {
  measurement = await booted(await buildWithEveryKind());
  advice = advise(measurement);
});

test('the agent records the beans that the stored measurement holds', async () => {
  const ownBeans = ({ wiring }: Measurement) =>
    wiring?.beans.filter(({ origin }) => /^(demo|geo)\./.test(origin.class)) ?? [];
  const stored = ownBeans(await recorded('advice/slow-beans'));
  expect(ownBeans(measurement)).toMatchObject(
    stored.map(({ name, dependencies, traits }) => ({ name, dependencies, traits })),
  );
});

test('a slow bean leaves the startup path in the lazy form', () =>
  expectMoved(BOOT, [bean('catalogue'), 'lazy'], [bean('rates'), 'lazy']));

test('a slow bean leaves the startup thread in the asynchronous and background forms', () =>
  expectMoved(BOOT, [bean('catalogue'), 'async'], [bean('rates'), 'background']));

test('a service with nothing to gain gets no advice and no sampling boot', async () => {
  const plain = await booted(await buildService({ files: {} }));
  expect(advise(plain)).toEqual([]);
  expect(worthSampling([], plain)).toBe(false);
});
