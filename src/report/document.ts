import type { Level } from '../model/finding.ts';
import { sumOf } from '../model/stats.ts';
import type { Text } from '../model/text.ts';

/** What stands before a heading, a finding or a table row. */
export type Mark = Level | 'pass' | 'not-compared' | 'faster' | 'unsure' | 'accepted' | 'advice' | 'hint';

/** For the formats that spell a mark out. */
export const MARK_WORDS: Record<Mark, string> = {
  fail: 'fail',
  warn: 'warn',
  note: 'note',
  pass: 'pass',
  'not-compared': 'pass',
  faster: 'faster',
  unsure: 'unsure',
  accepted: 'accepted',
  advice: 'tip',
  hint: 'hint',
};

export interface Column {
  title: string;
  numeric?: boolean;
}

export interface Row {
  mark?: Mark;
  cells: Text[];
}

/**
 * A report in no particular markup: `sections/` decides what it says, and one writer per format escapes it.
 * Fold and column titles are Bootgate's own words; every other string is untrusted.
 */
export type Block =
  | { type: 'heading'; mark: Mark; text: Text }
  /** With `runIn`, the lines follow the title in one paragraph. */
  | { type: 'entry'; mark: Mark; title: Text; lines: Text[]; runIn?: boolean }
  | { type: 'paragraph'; text: Text }
  | { type: 'list'; items: Text[] }
  | { type: 'table'; columns: Column[]; rows: Row[] }
  | { type: 'code'; code: string; language?: string }
  | { type: 'fold'; title: string; blocks: Block[] };

/** How much a report shows. What does not fit is counted, never dropped in silence. */
export interface Detail {
  /** Findings, rows or advice in one section. */
  entries: number;
  /** Lines of one cascade or list. */
  lines: number;
  /** Characters of one snippet or log. */
  codeChars: number;
  /** Whether the phases, beans and other background are shown. */
  background: boolean;
  /** Lines that a reader sees before unfolding anything, the titles of the folds included. */
  unfoldedLines: number;
}

export const FULL_DETAIL: Detail = {
  entries: Infinity,
  lines: Infinity,
  codeChars: Infinity,
  background: true,
  unfoldedLines: Infinity,
};

export function numericColumns(...titles: string[]): Column[] {
  return titles.map((title) => ({ title, numeric: true }));
}

export function paragraph(text: Text): Block {
  return { type: 'paragraph', text };
}

export function noticeBlock(text: Text): Block {
  return { type: 'entry', mark: 'note', title: [], lines: [text] };
}

/** No blocks, no fold. */
export function fold(title: string, blocks: Block[]): Block[] {
  return blocks.length > 0 ? [{ type: 'fold', title, blocks }] : [];
}

function linesOf(block: Block): number {
  switch (block.type) {
    case 'entry':
      return block.runIn ? 1 : block.lines.length + Math.min(1, block.title.length);
    case 'list':
      return block.items.length;
    case 'table':
      return block.rows.length + 2;
    case 'code':
      return block.code.split('\n').length + 2;
    default:
      return 1;
  }
}

/** Counted as Markdown writes them, blank lines aside. A fold is one line. */
export function countUnfoldedLines(blocks: Block[]): number {
  return sumOf(blocks, linesOf);
}

function andMore(count: number): Text {
  return [`… and ${count.toLocaleString('en-US')} more`];
}

export function list(items: Text[], limit: number): Block[] {
  const rest = items.length > limit ? [andMore(items.length - limit)] : [];
  return items.length > 0 ? [{ type: 'list', items: [...items.slice(0, limit), ...rest] }] : [];
}

/** The blocks of the first `limit` items, then the number of the others. */
export function firstOf<T>(items: T[], limit: number, show: (shown: T[]) => Block[]): Block[] {
  const shown = items.slice(0, limit);
  return [
    ...(shown.length > 0 ? show(shown) : []),
    ...(items.length > limit ? [paragraph(andMore(items.length - limit))] : []),
  ];
}

export function table(columns: Column[], rows: Row[], limit = Infinity): Block[] {
  return firstOf(rows, limit, (shown) => [{ type: 'table', columns, rows: shown }]);
}

/** Half a snippet would be pasted as if it were whole, so one that is too long is left out. */
export function snippet(code: string, language: string, detail: Detail): Block {
  return code.length <= detail.codeChars
    ? { type: 'code', code, language }
    : paragraph(['Too long to show here: see the full report.']);
}
