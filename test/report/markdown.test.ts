import { describe, expect, test } from 'vitest';
import type { Finding } from '../../src/model/finding.ts';
import { acceptLines } from '../../src/model/policy.ts';
import type { Result } from '../../src/model/result.ts';
import { say } from '../../src/model/text.ts';
import { renderJson } from '../../src/report/json.ts';
import { renderMarkdown } from '../../src/report/markdown.ts';
import { summarise } from '../../src/report/summary.ts';
import { renderText } from '../../src/report/terminal.ts';
import { failure, regression, replaced, resultOf, slow, slower } from './data.ts';
import { rendered } from './gfm.ts';

const comment = (result: Result, options = {}) => renderMarkdown(result, { audience: 'comment', ...options });
const read = (result: Result, options = {}) => rendered(comment(result, options));
const unfoldedLines = (result: Result) => read(result).unfolded.split('\n').filter(Boolean);
const note = (given: Partial<Finding>): Finding => ({ ...replaced, level: 'note', ...given });

test('a regression reads verdict first, then cause, then fix', () => {
  expect(unfoldedLines(regression).slice(0, 7)).toEqual([
    '❌ shop starts 1.7 s slower, and cacheManager was replaced',
    'Startup: 1.1 s → 2.7 s (+1.7 s, range +1.5 s to +1.9 s).',
    '❌ cacheManager now comes from Spring Boot.',
    'Before: acme.cache.CacheSetup#cacheManager',
    'Now: RedisCacheConfiguration#cacheManager',
    'Why: acme.cache is no longer scanned.',
    'Fix: Add @Import(CacheSetup.class).',
  ]);
  expect(comment(regression)).toContain(
    '| ❌ bean `priceCache` | 40 ms | 1.7 s | +1.7 s | waits on a socket in `PriceCache.preload`, line 31 |',
  );
});

test('a clean result is one line above the folded details', () => {
  expect(unfoldedLines(resultOf())).toEqual([
    '✅ shop starts as before (+12 ms, range −40 ms to +60 ms)',
    'Bootgate · baseline a1b2c3d · 1 boot',
  ]);
  expect(read(resultOf()).text).toMatch(/Phases.*finishBeanFactoryInitialization.*Slowest beans.*priceCache/s);
});

test('without a baseline it is headed "Not compared", and still names a bean over a second', () => {
  const result = resultOf({ base: undefined, headline: undefined, head: summarise(slow) });
  expect(unfoldedLines(result).slice(0, 2)).toEqual([
    '⚪ Not compared: shop starts in 2.7 s',
    'Beans over 1 s of wall time: priceCache (1.7 s).',
  ]);
  expect(read(result).text).toMatch(/Phases.*Slowest beans.*cacheManager/s);
});

test('unsure, accepted and prominent findings and notices are visible; other notes and cascades are folded', () => {
  const findings = [
    replaced,
    { ...slower, level: 'note', unsure: true } as const,
    note({ title: ['was agreed'], accepted: { by: 'policy', reason: 'we moved to Redis', was: 'fail' } }),
    note({ title: ['an XML converter appeared'], prominent: true }),
    note({ title: ['an ordinary bean appeared'] }),
  ];
  const { unfolded, text } = read(resultOf({ findings, notices: [['The baseline is 3 commits old.']] }));
  for (const visible of ['Unsure', 'was agreed', 'we moved to Redis', 'XML converter', '3 commits old'])
    expect(unfolded).toContain(visible);
  for (const folded of ['ordinary bean', 'cacheWarmer', '1 other change']) {
    expect(unfolded).not.toContain(folded);
    expect(text).toContain(folded);
  }
});

test('it prints the lines that accept the findings, and names the label', () => {
  expect(read(regression, { acceptLabel: 'slow-ok' }).code).toEqual(
    expect.arrayContaining([acceptLines(regression.findings), 'slow-ok']),
  );
});

test('report-only mode passes, and says that it would have failed', () => {
  expect(read({ ...regression, verdict: 'pass', reportOnly: true }).unfolded).toMatch(/^⚠️.*would otherwise fail/s);
});

test('advice comes with its saving and with snippets that paste unchanged', () => {
  const code = '@Import({ Users.class })\nclass Setup<T> {}\n';
  const snippets = ['import', 'starter'].map((form) => ({ form, path: 'Setup.java', language: 'java', code }));
  const advice = {
    id: 'a',
    kind: 'replace-scan',
    subject: 'acme',
    savesMs: 600,
    hint: false,
    title: ['Drop the scan'],
    details: [['Loses a controller']],
    snippets,
  } as const;
  const page = read(resultOf({ advice: [advice] }));
  expect(page.text).toMatch(
    /Drop the scan \(saves about 600 ms\).*Loses a controller.*Option 1 \(import\).*Option 2 \(starter\)/s,
  );
  expect(page.code).toContain(code);
  expect(renderText(resultOf({ advice: [advice], base: undefined }))).toContain(`\n${code}`);
  expect(renderText(resultOf({ advice: [advice] }))).toContain('print the code to paste');
});

test('the trend shows a rise as a rise and noise as flat', () => {
  const trend = (values: number[]) =>
    read(resultOf({ history: values.map((ms) => ({ commit: 'c', date: '2026-01-02', ms })) })).text;
  expect(trend([5000, 5250, 5500])).toMatch(/\+500 ms over 3 commits.*▁▅█/s);
  expect(trend([5000, 5020, 5005])).toContain('▁▁▁');
});

test("a failed boot gives its exception, bean and frame everywhere, and the service's output only where it is masked", () => {
  const result = resultOf({ verdict: 'fail', failure, findings: [{ ...replaced, kind: 'boot-failed' }] });
  expect(read(result).unfolded).toMatch(
    /^❌ shop does not start.*IllegalStateException.*priceCache.*preload\(PriceCache.java:31\)/s,
  );
  expect(comment(result) + renderJson(result)).not.toMatch(/SECRET|How to accept/);
  for (const masked of [comment(result, { audience: 'summary' }), renderText(result)])
    expect(masked).toMatch(/SECRET-1.*SECRET-2.*SECRET-3/s);
});

describe('shrinking', () => {
  const many = Array.from({ length: 600 }, (_, index) => ({
    ...replaced,
    id: `id${index}`,
    title: say`${`<bean ${index}>`} changed`,
  }));
  const huge = { ...regression, findings: [...many, slower] };

  test.each([65_536, 8000, 2000, 300, 90])('to %i characters keeps the verdict and whole markup', (maxChars) => {
    const markdown = comment(huge, { maxChars, reportUrl: 'https://example.com/run' });
    expect(markdown.length).toBeLessThanOrEqual(maxChars);
    expect(markdown).toMatch(/^### ❌ `shop` starts 1.7 s slower, and `cacheManager` was replaced \(and 599 more\)\n/);
    expect(markdown.split('<details>').length).toBe(markdown.split('</details>').length);
  });

  test('counts what it leaves out, and links to the whole', () => {
    const markdown = comment(huge, { maxChars: 65_536, reportUrl: 'https://example.com/run' });
    expect(markdown).toMatch(
      /priceCache.*59\d more failures.*… and 5\d\d more.*shortened to fit · \[full report\]\(https:\/\/example.com\/run\)/s,
    );
  });

  test('keeps the finding when only its cascade is long', () => {
    const cascade = many.map(({ title }) => title);
    const page = read({ ...regression, findings: [{ ...replaced, cascade }] }, { maxChars: 4000 });
    expect(page.text).toMatch(/no longer scanned.*and 575 more.*Slowest beans/s);
  });
});

test('the terminal shows the same without markup, in aligned columns', () => {
  const text = renderText(regression);
  expect(text).toMatch(/^FAIL: shop starts 1.7 s slower, and cacheManager was replaced\n/);
  expect(text).toContain(
    '      Slower           Before    Now  Change  Why\nFAIL  bean priceCache   40 ms  1.7 s  +1.7 s  waits on a socket',
  );
  expect(text).toContain(`\n${acceptLines(regression.findings)}`);
  expect(text).not.toMatch(/[`|]|<details>/);
});

test('a build that was not booted says so and why, and compares no times', () => {
  const unchanged = resultOf({ unchanged: true, notices: [['Its jar matches.']] });
  expect(unfoldedLines(unchanged)).toEqual([
    '✅ shop is unchanged, and was not booted',
    'ℹ️ Its jar matches.',
    'Bootgate · baseline a1b2c3d · not booted',
  ]);
  const overBudget = { ...unchanged, findings: [{ ...replaced, kind: 'budget', evidence: {} } as const] };
  expect(comment(overBudget)).not.toMatch(/Startup|Before/);
});

test('a failed boot says in words what it was doing', () => {
  const during = (openSpan: string) => comment(resultOf({ verdict: 'fail', failure: { ...failure, openSpan } }));
  expect(during('entity-scan:shop')).toContain('During: entity scan `shop`');
  expect(during('bootstrap/phase:refresh')).toContain('During: phase `refresh` in `bootstrap`');
});
