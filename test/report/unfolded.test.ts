import fc from 'fast-check';
import { expect, test } from 'vitest';
import type { Advice } from '../../src/model/advice.ts';
import { type Finding, levels, verdictOf } from '../../src/model/finding.ts';
import type { Result } from '../../src/model/result.ts';
import { renderMarkdown } from '../../src/report/markdown.ts';
import { failure, regression, replaced, resultOf, slower } from './data.ts';
import { shownLines } from './gfm.ts';

const comment = (result: Result) => renderMarkdown(result, { audience: 'comment', acceptLabel: 'ok' });
const hint = (id: string): Advice => ({
  id,
  kind: 'unused-jar',
  subject: id,
  savesMs: 0,
  hint: true,
  title: [`Drop ${id}`],
  details: [],
  snippets: [],
});

const anyFinding = fc
  .tuple(fc.constantFrom(replaced, slower, { ...slower, kind: 'first-boot' }), fc.constantFrom(...levels))
  .map(([finding, level]) => ({ ...finding, level, prominent: true }) as Finding);

test('whatever the findings, at most 25 lines show, the gravest first, and the rest are counted', () => {
  const history = [1000, 1100].map((ms) => ({ commit: 'c', date: '2026-01-02', ms }));
  const holds = fc.property(
    fc.array(anyFinding, { maxLength: 60, size: 'max' }),
    fc.nat(12),
    fc.boolean(),
    fc.boolean(),
    (drawn, noticeCount, reportOnly, failed) => {
      const findings = drawn.map((finding, index) => ({ ...finding, title: [`is-${finding.level}-${index}`] }));
      const notices = Array.from({ length: noticeCount }, (_, index) => [`is-note-notice-${index}`]);
      const verdict = verdictOf(findings, reportOnly);
      const result = { ...regression, findings, notices, verdict, reportOnly, history, advice: [hint('a')] };
      const lines = shownLines(comment({ ...result, failure: failed ? failure : undefined }));
      expect(lines.length).toBeLessThanOrEqual(25);

      const text = lines.slice(1).join('\n');
      const shown = (level: string) => text.split(`is-${level}-`).length - 1;
      const folded = (noun: string) => Number(new RegExp(`(\\d+) more ${noun}`).exec(text)?.[1] ?? 0);
      const all = (level: string) => findings.filter((finding) => finding.level === level).length;
      expect(shown('fail') + folded('failure')).toBe(all('fail'));
      expect(shown('warn') + folded('warning')).toBe(all('warn'));
      expect(shown('note') + folded('note')).toBe(all('note') + noticeCount);
      if (folded('failure') > 0) expect(shown('warn')).toBe(0);
      if (noticeCount > 0 && !failed) expect(text).toContain('notice-0');
    },
  );
  fc.assert(holds, { seed: 1, numRuns: 150 });
});

test('findings that do not fit a line for each part become a paragraph each, with cause and fix', () => {
  const lines = shownLines(comment(resultOf({ findings: Array(6).fill(replaced) })));
  expect(lines.filter((line) => /^❌ .*now comes from.* Why: .* Fix: /.test(line))).toHaveLength(6);
  expect(lines).toContain('<details><summary>Details of these findings</summary>');
});

test('a hint that the base branch gets too is not repeated', () => {
  const advice = [hint('old'), hint('new')];
  expect(comment(resultOf({ advice, baseHints: ['old'] })).match(/Drop \w+/g)).toEqual(['Drop new']);
  expect(comment(resultOf({ advice, baseHints: ['old', 'new'] }))).not.toContain('Advice');
});
