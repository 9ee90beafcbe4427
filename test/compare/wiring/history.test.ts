/** Eight real steps in PetClinic's history, six of them upgrades, as the first release measured them. */
import { readFileSync } from 'node:fs';
import { gunzipSync } from 'node:zlib';
import { expect, test } from 'vitest';
import { compareWiring } from '../../../src/compare/wiring/index.ts';
import { withOwnership } from '../../../src/model/ownership.ts';
import { readable } from './services.ts';

function petclinic(number) {
  const path = new URL(`../../fixtures/history/petclinic-${number}.json.gz`, import.meta.url);
  return JSON.parse(gunzipSync(readFileSync(path)).toString());
}

function step(to) {
  const { base, head } = withOwnership({ base: petclinic(to - 1), head: petclinic(to) });
  return readable(compareWiring(base, head));
}

test.each([2, 3, 4, 5, 6, 7, 8, 9])('step %i alarms only where the service displaced a bean itself', (to) => {
  const { alarms, all } = step(to);

  expect(alarms.map(({ level, subject }) => `${level} ${subject}`)).toEqual(to === 3 ? ['warn localeResolver'] : []);
  expect(all.map(({ title }) => title)).toMatchSnapshot();
});

test("a class that only changed its package in Boot 4 is no finding of the service's own", () => {
  expect(step(7).all.map(({ kind }) => kind)).toEqual(['upgrade', 'jar']);
});
