import { fileURLToPath } from 'node:url';
import { expect, test } from 'vitest';
import { readMeasurement } from '../../../src/measure/store.ts';
import { plain } from '../../../src/model/text.ts';
import { adding, compare, verdicts } from './recorded.ts';

const stored = await readMeasurement(
  fileURLToPath(new URL('../../fixtures/history/petclinic-9.json.gz', import.meta.url)),
);
const boot = stored.boots[1];
const base = { ...stored, boots: [boot, boot, boot] };
const startupMs = compare(base, base).headline.baseMs;

/** PetClinic with a library whose one bean takes this long. */
function withLibrary(name, cpu, from = base) {
  const { wiring } = from;
  const model = wiring.beans.find(({ jar, origin }) => jar && origin.owner === 'auto-configuration');
  const idle = { wall: 0, total: 0, cpu: 0, queue: 0, gc: 0, bytes: 0, classes: 0, otherClasses: 0, trips: 0 };
  const span = { ...idle, kind: 'bean', name, context: '', parent: 0, thread: 0, start: 1, calls: 1 };
  const boots = from.boots.map((one) => ({ ...one, spans: [...one.spans, span] }));
  const { build } = wiring;
  return {
    ...from,
    boots: adding(boots, `bean:${name}`, { cpu, bytes: cpu * 1e5, classes: 300 }),
    wiring: {
      ...wiring,
      beans: [...wiring.beans, { ...model, name, class: `${name}.Client`, jar: name }],
      jars: [...wiring.jars, { ...wiring.jars[0], name, version: '1.0', loaded: 300 }],
      build: build && { ...build, dependencies: build.dependencies && [...build.dependencies, { name }] },
    },
  };
}

test('a new dependency is a note under 3% of the startup, and warns above it', () => {
  expect(verdicts(base, withLibrary('acme', 0.025 * startupMs))).toEqual(['note slower:jar:acme']);
  expect(verdicts(base, withLibrary('acme', 0.035 * startupMs))).toEqual(['warn slower:jar:acme']);
});

test("it fails under 3% too, when that is above the policy's limits", () => {
  const head = withLibrary('acme', 0.025 * startupMs);
  expect(verdicts(base, head, { limits: { failMs: 60, failPercent: 1 } })).toEqual(['fail slower:jar:acme']);
  expect(verdicts(base, head, { limits: { alwaysFailMs: 60 } })).toEqual(['fail slower:jar:acme']);
});

test('a swap of one library for another is one row, with its net', () => {
  const [slow, quick] = [withLibrary('fox', 4000), withLibrary('doc', 1000)];
  const [row, ...others] = compare(slow, quick).findings.filter(({ kind }) => kind !== 'moved');
  expect([row.id, plain(row.title), others]).toEqual(['faster:jar:doc', 'adding doc and removing fox', []]);
  expect(row.evidence.timing.deltaMs).toBeCloseTo(-3000, -2);
  expect(verdicts(quick, slow)).toContain('fail slower:jar:fox');
});
