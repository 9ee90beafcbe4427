import { expect, test } from 'vitest';
import { compareWiring } from '../../../src/compare/wiring/index.ts';
import { beanRenames } from '../../../src/compare/wiring/renames.ts';
import { measured, scanned } from './data.ts';
import { readable } from './services.ts';

const traits = {
  accessible: true,
  annotations: ['web.RestController'],
  callbacks: [],
  initMethods: [],
  wants: [],
  qualifiers: [],
};
const controllers = (names, more = (_) => ({})) =>
  measured({
    beans: [
      scanned('clinic'),
      ...names.map((name) => scanned(name, { traits, dependencies: ['clinic'], ...more(name) })),
    ],
  });
const renamed = (base, head) => Object.fromEntries(beanRenames(base, head).map(({ from, to }) => [from, to]));

const BEFORE = ['ownerController', 'petController', 'petTypeController', 'vetController'];
const AFTER = ['visitController', 'vetControllerV1', 'petTypeControllerV1', 'petControllerV1', 'ownerControllerV1'];
const EXPECTED = Object.fromEntries(BEFORE.map((name) => [name, `${name}V1`]));

test('controllers that look alike are each matched with their own new name, and a new one with none', () => {
  const [base, head] = [controllers(BEFORE), controllers(AFTER)];

  expect(renamed(base, head)).toEqual(EXPECTED);
  expect(readable(compareWiring(base, head)).all).toMatchObject([
    { level: 'note', kind: 'bean-added', subject: 'visitController' },
    { level: 'note', kind: 'bean-moved', title: expect.stringMatching(/^4 beans are renamed/) },
  ]);
});

test('a name may gain a word at its start', () => {
  const alone = (name) => controllers([name], () => ({ dependencies: [] }));

  expect(renamed(alone('reports'), alone('nightlyReports'))).toEqual({ reports: 'nightlyReports' });
  expect(renamed(alone('reports'), alone('invoices'))).toEqual({});
});

test('they are matched when their interfaces were renamed too', () => {
  const withApi = (name) => ({ types: [`demo.${name}Api`] });

  expect(renamed(controllers(BEFORE, withApi), controllers(AFTER, withApi))).toEqual(EXPECTED);
});
