import { expect, it } from 'vitest';
import { compareLaunch } from '../../../src/compare/launch/index.ts';
import { readMeasurement } from '../../../src/measure/store.ts';
import { plain } from '../../../src/model/text.ts';

const released = await readMeasurement('test/fixtures/formats/measurement-1.json');
const having = (environment) => ({ ...released, environment: { ...released.environment, ...environment } });

const used = having({ classCache: { kind: 'cds', file: 'app.jsa' } });
const rejected = having({ classCache: { kind: 'cds', file: 'app.jsa', rejected: 'class-path' } });
const none = having({ classCache: null });
const SAID = expect.stringMatching(/^The JVM rejected the CDS archive app.jsa.*Repeat the training run/);

it.each([
  ['the baseline used it', used, ['fail'], []],
  ['the JDK changed too', having({ ...used.environment, javaVersion: '17.0.99' }), ['warn'], []],
  ['it is new', none, ['warn'], []],
  ["the baseline's was rejected too", rejected, [], [SAID]],
  ['the baseline did not record it', released, [], [SAID]],
  ['there is no baseline', undefined, [], [SAID]],
])('judges a rejected cache when %s', (_, base, levels, notices) => {
  const comparison = compareLaunch(base, rejected);
  expect(comparison.findings.map(({ level }) => level)).toEqual(levels);
  expect(comparison.notices.map(plain)).toEqual(notices);
});

it('says that a cache is in use only where that is news', () => {
  expect(compareLaunch(none, used).notices.map(plain)).toEqual(['Measured with the CDS archive app.jsa in use.']);
  expect(compareLaunch(used, used)).toEqual({ findings: [], notices: [] });
  expect(compareLaunch(released, none)).toEqual({ findings: [], notices: [] });
});

it('names the side that has no allocation counter', () => {
  const [notice] = compareLaunch(having({ allocationCounter: false }), none).notices;
  expect(plain(notice)).toMatch(/^The JVM of the baseline has no allocation counter/);
});
