import { expect, test } from 'vitest';
import { renderMerged } from '../../src/report/merged.ts';
import { failure, regression, replaced, resultOf } from './data.ts';
import { rendered, shownLines } from './gfm.ts';

const comment = { audience: 'comment', maxChars: 65_536 } as const;
const rowsOf = (markdown: string) =>
  [...markdown.matchAll(/^\| (\S+) `(svc-[^`]+)` \|/gm)].map(([, mark, name]) => `${mark} ${name}`);
const fifty = (result: object) =>
  Array.from({ length: 50 }, (_, index) => ({ ...resultOf(), ...result, name: `svc-${index}` }));

test('services are listed worst first, and a missing one is told from one that was not selected', () => {
  const results = [
    resultOf({ name: 'svc-clean' }),
    resultOf({ name: 'svc-new', base: undefined, headline: undefined }),
    resultOf({ name: 'svc-warned', findings: [{ ...replaced, level: 'warn' }] }),
    { ...regression, name: 'svc-slow' },
    resultOf({ name: 'svc-broken', verdict: 'fail', failure }),
  ];
  const markdown = renderMerged({ results, missing: ['svc-lost'], notSelected: ['svc-skipped'] }, comment);
  expect(markdown).toMatch(/^### ❌ 6 services: 2 failed, 1 missing, 1 with warnings, 1 not compared, 1 passed\n/);
  expect(rowsOf(markdown)).toEqual([
    '❌ svc-broken',
    '❌ svc-slow',
    '❌ svc-lost',
    '⚠️ svc-warned',
    '⚪ svc-new',
    '✅ svc-clean',
  ]);
  expect(rendered(markdown).unfolded).toMatch(/Not selected: svc-skipped.*IllegalStateException/s);
  expect(rendered(markdown).text).toMatch(/Findings in 2 more services.*no longer scanned/s);
  expect(markdown).not.toContain('SECRET');
});

test('a missing service alone fails the heading, and none selected does not', () => {
  expect(renderMerged({ results: [resultOf()], missing: ['lost'], notSelected: [] }, comment)).toMatch(/^### ❌/);
  expect(renderMerged({ results: [], missing: [], notSelected: ['a'] }, comment)).toMatch(
    /^### ⚪ No service was selected/,
  );
});

test('a notice that quiet services share is visible, once', () => {
  const results = fifty({ notices: [['The policy was edited.']] });
  const { unfolded } = rendered(
    renderMerged({ results, missing: [], notSelected: [] }, { ...comment, maxChars: 8000 }),
  );
  expect(unfolded.match(/.*policy.*/g)).toEqual(['ℹ️ svc-0, svc-1, svc-2 and 47 more: The policy was edited.']);
});

test('fifty failing services fit one comment, each with its row and its cause', () => {
  const markdown = renderMerged({ results: fifty(regression), missing: [], notSelected: [] }, comment);
  expect(markdown.length).toBeLessThanOrEqual(comment.maxChars);
  expect(rowsOf(markdown)).toHaveLength(50);
  expect(markdown.match(/is no longer scanned/g)).toHaveLength(50);
});

test('quiet services give up their details before the failing one does', () => {
  const results = [...fifty({}).slice(1), { ...regression, name: 'svc-bad' }];
  const markdown = renderMerged({ results, missing: [], notSelected: [] }, { ...comment, maxChars: 12_000 });
  expect(rowsOf(markdown)).toHaveLength(50);
  expect(rowsOf(markdown)[0]).toBe('❌ svc-bad');
  expect(markdown.match(/Slowest beans/g)).toHaveLength(1);
});

test.each([20_000, 3000, 500, 60])('at %i characters the verdict is still there', (maxChars) => {
  const markdown = renderMerged({ results: fifty(regression), missing: [], notSelected: [] }, { ...comment, maxChars });
  expect(markdown.length).toBeLessThanOrEqual(maxChars);
  expect(markdown).toMatch(/^### ❌ 50 services: 50 failed\n/);
});

test.each([1, 2, 3, 6, 50])('%i services with many findings show at most 25 lines', (count) => {
  const findings = [...regression.findings, ...Array(20).fill(replaced)];
  const results = [
    ...fifty({ ...regression, findings }).slice(0, count),
    ...[1, 2, 3, 4].map((index) => resultOf({ name: `quiet-${index}`, notices: [[`Notice ${index}`]] })),
  ];
  const markdown = renderMerged({ results, missing: ['lost'], notSelected: ['skipped'] }, comment);
  expect(shownLines(markdown).length).toBeLessThanOrEqual(25);
  expect(rowsOf(markdown)).toHaveLength(count);
});

test('two failing services each show their cause without unfolding', () => {
  const markdown = renderMerged({ results: fifty(regression).slice(0, 2), missing: [], notSelected: [] }, comment);
  expect(rendered(markdown).unfolded.match(/is no longer scanned/g)).toHaveLength(2);
});
