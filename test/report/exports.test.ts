import { parse } from 'csv-parse/sync';
import fc from 'fast-check';
import { expect, test } from 'vitest';
import type { Boot } from '../../src/model/measurement.ts';
import { renderCsv } from '../../src/report/csv.ts';
import { renderTrace } from '../../src/report/trace.ts';
import { beanOf, bootOf, bootWith, measurementOf, phase } from './data.ts';
import { HOSTILE_NAMES } from './hostile.ts';

const eventsOf = (boot: Boot) => JSON.parse(renderTrace(measurementOf([boot]))).traceEvents;

test('the trace has a slice for each span, in microseconds, on a named thread', () => {
  const events = eventsOf(bootWith({ priceCache: 1700 }, [{ kind: 'bean', name: 'warm', wall: 5, thread: 1 }]));
  expect(events).toEqual(
    expect.arrayContaining([
      expect.objectContaining({ ph: 'X', name: 'priceCache', cat: 'bean', tid: 1, ts: 1_000_000, dur: 1_700_000 }),
      expect.objectContaining({ ph: 'X', name: 'warm', tid: 2 }),
      expect.objectContaining({ ph: 'M', name: 'thread_name', tid: 2, args: { name: 'pool-1' } }),
      expect.objectContaining({ ph: 'i', name: 'ready', ts: 2_700_000 }),
    ]),
  );
});

test('slices nest strictly, as Perfetto requires, whatever the merged calls and rounding did to the spans', () => {
  const time = fc.double({ min: 0, max: 100, noNaN: true });
  const nests = fc.property(
    fc.array(fc.record({ start: time, total: time, parent: fc.nat() }), { maxLength: 30 }),
    (shapes) => {
      const boot = bootOf(shapes.map((_, index) => phase(`span${index}`, 1)));
      boot.spans = boot.spans.map((span, index) => ({
        ...span,
        ...shapes[index],
        parent: (shapes[index].parent % (index + 1)) - 1,
      }));
      const slices = eventsOf(boot).filter(({ ph }) => ph === 'X');
      expect(slices).toHaveLength(shapes.length);
      const openUntil: number[] = [];
      for (const { ts, dur } of slices) {
        while (openUntil.length > 0 && openUntil.at(-1) <= ts) openUntil.pop();
        expect(ts + dur).toBeLessThanOrEqual(openUntil.at(-1) ?? Infinity);
        openUntil.push(ts + dur);
      }
    },
  );
  fc.assert(nests, { seed: 1, numRuns: 300 });
});

test('the CSV has a row for each bean, slowest first, lazy ones included', () => {
  const beans = [beanOf('a, "quoted"', ['slow']), beanOf('slow'), { ...beanOf('lazy'), created: false }];
  const rows = parse(renderCsv(measurementOf([bootWith({ 'a, "quoted"': 2, slow: 90 })], beans)), { columns: true });
  expect(rows).toMatchObject([
    { bean: 'slow', self_ms: '90', origin: 'shop.Setup#slow' },
    { bean: 'a, "quoted"', dependencies: 'slow' },
    { bean: 'lazy', created: 'false', self_ms: '0' },
  ]);
});

test('no CSV cell can run as a formula, whether it is split at commas or at semicolons', () => {
  const names = [...HOSTILE_NAMES, '+1', '-1', '@SUM(A1)', ' =1', '\t=1', '\r=1', 'a;=1', 'a\n=1', '＝1', '"=1'];
  const csv = renderCsv(
    measurementOf(
      [],
      names.map((name) => ({ ...beanOf(name, [name]), class: name })),
    ),
  );
  const rows = parse(csv);
  expect(rows).toHaveLength(names.length + 1);
  for (const cell of [...rows.flat(), ...csv.split(/[;\n]/)]) expect(cell).not.toMatch(/^[\s"]*[=+\-@＝]/);
  expect(rows.map(([name]) => name)).toContain("'=1+1");
});
