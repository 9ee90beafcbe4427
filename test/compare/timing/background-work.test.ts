import { fileURLToPath } from 'node:url';
import { expect, test } from 'vitest';
import { readMeasurement } from '../../../src/measure/store.ts';
import { spanKey } from '../../../src/model/span.ts';
import { adding, compare, edited, verdicts } from './recorded.ts';

const WORKER = 'bean:entityManagerFactory';
const WAITER = 'bean:jpaMappingContext';
const eager = await readMeasurement(
  fileURLToPath(new URL('../../fixtures/history/petclinic-9.json.gz', import.meta.url)),
);
const took = eager.boots[1].spans.find((span) => spanKey(span) === WORKER);
const withBoots = (measurement, boots) => ({ ...measurement, boots });

/** Hibernate starts on another thread, and the first bean that needs it waits. */
function deferred(wait) {
  const idle = { wall: 50, cpu: 50, queue: 0, gc: 0, bytes: 5e6, classes: 100, otherClasses: 10 };
  const boots = edited(eager.boots, (span) => (spanKey(span) === WORKER ? idle : {}));
  return withBoots(eager, adding(boots, WAITER, { wait, helperCpu: wait, otherClasses: 300 }));
}

test('work that moves to a background thread or back raises no alarm, and the interval says that it may cost nothing', () => {
  const background = deferred(took.wall / 2);
  for (const [base, head] of [
    [eager, background],
    [background, eager],
  ]) {
    expect(verdicts(base, head)).toEqual(['note moved']);
    const { lowMs, highMs } = compare(base, head).headline;
    expect([lowMs < 0, highMs > 0]).toEqual([true, true]);
  }
});

test('a wait that is far longer than that work still fails', () => {
  expect(verdicts(eager, deferred(10 * took.wall))).toContain(`fail slower:${WAITER}`);
});

test('so does a bean that comes back to the startup thread with far more to do', () => {
  const heavier = withBoots(eager, adding(eager.boots, WORKER, { cpu: 10 * took.cpu, bytes: 10 * took.bytes }));
  expect(verdicts(deferred(took.wall / 2), heavier)).toContain(`fail slower:${WORKER}`);
});

test('and another bean that gets slower in the same change', () => {
  const head = deferred(took.wall / 2);
  const slower = withBoots(head, adding(head.boots, 'bean:vetController', { wait: 5000 }));
  expect(verdicts(eager, slower)).toEqual(['fail slower:bean:vetController', 'note moved']);
});
