import { expect } from 'vitest';
import { compareWiring } from '../../../src/compare/wiring/index.ts';
import { recorded } from './recorded.ts';
import { bootAnew } from './services.ts';

/** Reflection gives `@Bean` methods in any order, and a busy thread may load a class more or less. */
function comparable(wiring) {
  const sorted = (items, key) => items.toSorted((a, b) => a[key].localeCompare(b[key]));
  const { beans, conditions, configurations, jars, ...rest } = JSON.parse(JSON.stringify(wiring));
  return {
    ...rest,
    beans: sorted(beans, 'name'),
    conditions: sorted(conditions, 'source'),
    configurations: sorted(configurations, 'class'),
    jars: jars.map(({ loaded, ...jar }) => jar),
  };
}

/** Boots the service, and requires every fact of its fixture. */
export async function expectAsRecorded(service) {
  const [fixture, measurement] = [recorded(service), await bootAnew(service)];

  expect(measurement.missingHooks).toEqual([]);
  expect(comparable(measurement.wiring)).toMatchObject(comparable(fixture.wiring));
  expect(compareWiring(fixture, measurement)).toEqual([]);
}
