import { readdirSync, readFileSync } from 'node:fs';
import { expect, test } from 'vitest';
import { LEVELS, levelOf } from '../../src/compare/levels.ts';
import { levels } from '../../src/model/finding.ts';

const rows = LEVELS.flatMap(([kinds, stake]) => kinds.map((kind) => [kind, stake]));

test('an unknown cause is never judged harder than an own edit', () => {
  const harshness = (...args) => -levels.indexOf(levelOf(...args));
  expect(
    rows.filter(([kind, stake]) => harshness(kind, [stake], 'unknown') > harshness(kind, [stake], 'own-edit')),
  ).toEqual([]);
});

test('no kind has two rows for one stake', () => {
  expect(new Set(rows.map(String)).size).toBe(rows.length);
});

test('the worst stake decides, `any` holds without one, and a kind without rows is a note', () => {
  expect(levelOf('bean-lost', ['auto-configured', 'injected'], 'side-effect')).toBe('fail');
  expect(levelOf('bean-replaced', ['stand-in'], 'side-effect')).toBe('note');
  expect(levelOf('bean-replaced', [], 'side-effect')).toBe('fail');
  expect(levelOf('jar', [], 'side-effect')).toBe('note');
});

test('only the table gives a level, and only the wording makes a sentence', () => {
  const root = new URL('../../src/compare/', import.meta.url);
  const holding = (pattern) =>
    readdirSync(root, { recursive: true }).filter(
      (file) => file.endsWith('.ts') && pattern.test(readFileSync(new URL(file, root), 'utf8')),
    );
  expect(holding(/\blevel: '|[?:] '(fail|warn)'/)).toEqual([]);
  expect(holding(/\bsay`|\bplain\(/).filter((file) => !file.startsWith('wording'))).toEqual([]);
});
