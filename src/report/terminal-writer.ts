import { plain, type Text } from '../model/text.ts';
import { type Block, MARK_WORDS, type Mark } from './document.ts';
import { oneLine, terminalSafe } from './escape.ts';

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

/** Plain text for a terminal or a job log. It cannot fold, so a fold's content is indented under its title. */
export function writeText(blocks: Block[]): string {
  return writeAll(blocks).join('\n\n');
}
