import { markdownTable } from 'markdown-table';
import type { Block, Mark, Row } from './document.ts';
import { escapeHtml, markdownCodeBlock, markdownText } from './escape.ts';

const EMOJI: Record<Mark, string> = {
  fail: '❌',
  warn: '⚠️',
  note: 'ℹ️',
  pass: '✅',
  'not-compared': '⚪',
  faster: '🚀',
  unsure: '❔',
  accepted: '☑️',
  advice: '💡',
  hint: '💡 Hint:',
};

function cells({ mark, cells }: Row): string[] {
  return cells.map((cell, index) => (index === 0 && mark ? `${EMOJI[mark]} ` : '') + markdownText(cell, true));
}

function write(block: Block): string {
  switch (block.type) {
    case 'heading':
      return `### ${EMOJI[block.mark]} ${markdownText(block.text)}`;
    case 'entry': {
      const title = markdownText(block.title);
      const lines = [title && `**${title}**`, ...block.lines.map((line) => markdownText(line))];
      return `${EMOJI[block.mark]} ${lines.filter(Boolean).join(block.runIn ? ' ' : '  \n')}`;
    }
    case 'paragraph':
      return markdownText(block.text);
    case 'list':
      return block.items.map((item) => `- ${markdownText(item)}`).join('\n');
    case 'table':
      return markdownTable([block.columns.map(({ title }) => title), ...block.rows.map(cells)], {
        align: block.columns.map(({ numeric }) => (numeric ? 'r' : '')),
        alignDelimiters: false,
      });
    case 'code':
      return markdownCodeBlock(block.code, block.language);
    case 'fold':
      return `<details><summary>${escapeHtml(block.title)}</summary>\n\n${writeMarkdown(block.blocks)}\n\n</details>`;
  }
}

export function writeMarkdown(blocks: Block[]): string {
  return blocks.map(write).join('\n\n');
}
