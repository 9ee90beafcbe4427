import { expect, test } from 'vitest';
import { applyLabel } from '../../src/github/pull/label.ts';
import { extended, ledgerSchema, reportBefore, reportOf } from '../../src/github/pull/ledger.ts';
import { firstLine } from '../../src/github/pull/own-comments.ts';
import { defaultLimits } from '../../src/model/limits.ts';

function slower(bean: string, deltaMs: number) {
  return { id: `slower:bean:${bean}`, kind: 'slower', level: 'fail', evidence: { timing: { deltaMs } } };
}

function resultOf(findings: object[], name = 'shop') {
  return { name, findings, notices: [], reportOnly: false, headline: { baseMs: 1000 } };
}

function labelled(reported: object[], now: object[], name = 'shop') {
  const acceptance = { label: 'accept', by: 'maintainer', report: reportOf([resultOf(reported)], 1, 1) };
  return applyLabel({ result: resultOf(now, name), limits: defaultLimits }, acceptance);
}

test('an accepted slowdown may vary, but not double', () => {
  expect(labelled([slower('a', 1000)], [slower('a', 1300)]).verdict).toBe('pass');
  expect(labelled([slower('a', 1000)], [slower('a', 2000)]).verdict).toBe('fail');
});

test('an accepted slowdown no longer adds to the sum that fails another', () => {
  const { findings, verdict } = labelled([slower('a', 400)], [slower('a', 400), slower('b', 200)]);
  expect([verdict, findings.map(({ level }) => level)]).toEqual(['pass', ['warn', 'note']]);
});

test("one service's finding does not accept the same finding in another", () => {
  expect(labelled([slower('a', 1000)], [slower('a', 1000)], 'cart').verdict).toBe('fail');
});

test('the ledger keeps the accepted report through any number of runs, and leaves half the comment free', () => {
  const many = resultOf(Array.from({ length: 5000 }, (_, index) => slower(`bean${index}`, 999)));
  let ledger = [];
  for (let time = 1; time <= 20; time++) ledger = extended(ledger, reportBefore(ledger, 5), reportOf([many], time, 1));
  expect(ledgerSchema.parse(ledger).map(({ at }) => at)).toEqual([5, 19, 20]);
  expect(firstLine('shop', { head: 'a'.repeat(40), run: 1, ledger }).length).toBeLessThan(65_536 / 2);
});
