import { expect, test } from 'vitest';
import type { Finding } from '../../src/model/finding.ts';
import { say } from '../../src/model/text.ts';
import { renderText } from '../../src/report/terminal.ts';
import { replaced, resultOf, slower } from './data.ts';

const warn = (finding: Finding): Finding => ({ ...finding, level: 'warn' });
const faster: Finding = { ...slower, kind: 'faster', level: 'note' };
const lost: Finding = { ...replaced, kind: 'bean-lost', subject: 'auditListener' };
const routeLost: Finding = { ...replaced, kind: 'route-lost', headline: say`${'GET /orders'} is gone` };
const manyBeans: Finding = { ...warn(slower), subject: 'beans', title: ['10 small beans'] };
const slowerServer: Finding = {
  ...slower,
  level: 'note',
  evidence: { timing: { ...slower.evidence.timing, countedMs: 0 } },
};
const accepted = { by: 'label', reason: '', was: 'fail' } as const;

const SLOWER = [1500, 1900];
const FASTER = [-1000, -800];
const NOISE = [-800, 1800];

function top(findings: Finding[], [lowMs, highMs]: number[]) {
  const headline = { baseMs: 5000, deltaMs: (lowMs + highMs) / 2, lowMs, highMs, machineFactor: 1, paired: true };
  return renderText(resultOf({ findings, headline })).split('\n\n');
}

test.each<[string, Finding[], number[]]>([
  ['PASS: shop starts as before (+500 ms, range −800 ms to +1.8 s)', [], NOISE],
  ['PASS: shop has no slowdown to report (+1.7 s, range +1.5 s to +1.9 s)', [], SLOWER],
  ['PASS: shop starts no slower (−900 ms, range −1.0 s to −800 ms)', [], FASTER],
  ['PASS: shop starts 900 ms faster', [faster], FASTER],
  ['PASS: shop starts as before (+500 ms, range −800 ms to +1.8 s)', [faster], NOISE],
  ['FAIL: shop starts 1.7 s slower, because of bean priceCache', [slower], SLOWER],
  ['FAIL: shop starts 2.5 s slower, mostly from bean priceCache', [slower], [2000, 3000]],
  ['PASS: shop has no slowdown to report (+1.7 s, range +1.5 s to +1.9 s)', [slowerServer], SLOWER],
  ['FAIL: shop starts 9.0 s slower', [slower], [8000, 10_000]],
  ['FAIL: shop: priceCache is slower (+1.7 s)', [slower], NOISE],
  ['WARN: shop: part of its startup is slower (+1.7 s)', [manyBeans], NOISE],
  ['WARN: shop starts 900 ms faster overall, but priceCache is slower (+1.7 s)', [warn(slower), faster], FASTER],
  ['WARN: shop: its first boot is slower', [{ ...warn(slower), kind: 'first-boot' }], NOISE],
  ['PASS: shop has no confirmed slowdown', [{ ...slower, level: 'note', unsure: true }], SLOWER],
  ['FAIL: shop: cacheManager was replaced, and the service starts 1.7 s slower', [warn(slower), replaced], SLOWER],
  ['FAIL: shop: cacheManager was replaced, and the service starts 900 ms faster', [replaced, faster], FASTER],
  ['FAIL: shop: cacheManager was replaced (and 1 more)', [warn(lost), replaced], NOISE],
  ['FAIL: shop: GET /orders is gone, and cacheManager was replaced (and 1 more)', [replaced, lost, routeLost], NOISE],
  [
    'FAIL: shop: GET /orders is gone, and the service starts 1.7 s slower (and 1 more)',
    [replaced, slower, routeLost],
    SLOWER,
  ],
  ['FAIL: shop: cacheManager was replaced (and 1 more)', [warn(routeLost), replaced], NOISE],
  ['FAIL: shop: a time budget is exceeded', [{ ...replaced, kind: 'budget' }], NOISE],
  ['PASS: shop passes with 1 accepted change', [{ ...replaced, level: 'note', accepted }], NOISE],
])('%s', (heading, findings, range) => {
  expect(top(findings, range)[0]).toBe(heading);
});

test('the second line gives the whole startup, says when that is within noise, and names an upgrade', () => {
  const upgrade: Finding = { ...replaced, kind: 'upgrade', level: 'note', evidence: { before: '2.7', after: '3.0' } };
  expect(top([slower], SLOWER)[1]).toBe('Startup: 5.0 s → 6.7 s (+1.7 s, range +1.5 s to +1.9 s).');
  expect(top([slower, upgrade], NOISE)[1]).toBe(
    'Startup as a whole is within noise: 5.0 s → 5.5 s (+500 ms, range −800 ms to +1.8 s) · Spring Boot 2.7 → 3.0.',
  );
});
