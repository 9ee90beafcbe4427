import type { Result } from '../model/result.ts';
import { plain, say, type Text } from '../model/text.ts';
import { type Block, FULL_DETAIL, MARK_WORDS, type Mark } from './document.ts';
import { oneLine, terminalSafe } from './escape.ts';
import { failureSection } from './sections/failure.ts';
import { serviceReport } from './sections/service.ts';

/** A terminal cannot fold, so long lists are cut; `--format json` and `html` have them whole. */
const DETAIL = { ...FULL_DETAIL, lines: 12 };
/** Past this many lines the verdict has scrolled away, and is said again at the end. */
const SCREEN_LINES = 40;
/** One long name must not push every other row's figures off the screen. */
const MAX_COLUMN_CHARS = 80;

function label(mark: Mark): string {
  return MARK_WORDS[mark].toUpperCase();
}

function line(text: Text): string {
  return oneLine(plain(text));
}

function indented(text: string, by: number): string {
  return text.replace(/^(?=.)/gm, ' '.repeat(by));
}

function writeTable({ columns, rows }: Extract<Block, { type: 'table' }>): string {
  const marked = rows.some(({ mark }) => mark);
  const numeric = [...(marked ? [false] : []), ...columns.map((column) => column.numeric)];
  const grid = [
    [...(marked ? [''] : []), ...columns.map(({ title }) => title)],
    ...rows.map(({ mark, cells }) => [...(marked ? [mark ? label(mark) : ''] : []), ...cells.map(line)]),
  ];
  const widths = numeric.map((_, index) =>
    Math.min(
      MAX_COLUMN_CHARS,
      grid.reduce((widest, row) => Math.max(widest, row[index]?.length ?? 0), 0),
    ),
  );
  const pad = (cell: string, index: number): string => cell[numeric[index] ? 'padStart' : 'padEnd'](widths[index] ?? 0);
  return grid.map((row) => row.map(pad).join('  ').trimEnd()).join('\n');
}

function write(block: Exclude<Block, { type: 'fold' }>): string {
  switch (block.type) {
    case 'heading':
      return `${label(block.mark)}: ${line(block.text)}`;
    case 'entry': {
      const prefix = `${label(block.mark)}  `;
      const lines = [block.title, ...block.lines].map(line).filter(Boolean);
      return prefix + indented(lines.join('\n'), prefix.length).trimStart();
    }
    case 'paragraph':
      return line(block.text);
    case 'list':
      return block.items.map((item) => `- ${line(item)}`).join('\n');
    case 'table':
      return writeTable(block);
    case 'code':
      return terminalSafe(block.code.trimEnd());
  }
}

function writeAll(blocks: Block[], indent = 0): string[] {
  return blocks.map((block) => {
    if (block.type === 'fold')
      return `${indented(block.title, indent)}\n${writeAll(block.blocks, indent + 2).join('\n\n')}`;
    // A snippet stays at the margin, since YAML must be pasted as it is.
    return indented(write(block), block.type === 'code' && block.language ? 0 : indent);
  });
}

/** In a comparison, pages of code would push the findings off the screen. */
function withoutAdviceCode(result: Result): Result {
  const pointer = say`${'bootgate report'} and the other formats print the code to paste.`;
  const advice = result.advice.map((item) =>
    item.snippets.length > 0 ? { ...item, snippets: [], details: [...item.details, pointer] } : item,
  );
  return { ...result, advice };
}

/** For a terminal or a job log, so it includes the service's own failure text. */
export function renderText(result: Result): string {
  const parts = writeAll(serviceReport(result.base ? withoutAdviceCode(result) : result, { sensitive: true }, DETAIL));
  const text = parts.join('\n\n');
  return `${text.split('\n').length > SCREEN_LINES ? `${text}\n\n${parts[0]}` : text}\n`;
}

/** Why the service does not start, for the log beside a report that must leave that out. */
export function renderFailure(result: Result): string {
  return `${writeAll(failureSection(result, true, DETAIL)).join('\n\n')}\n`;
}
