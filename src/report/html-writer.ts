import type { Text } from '../model/text.ts';
import { type Block, type Column, MARK_WORDS, type Mark, type Row } from './document.ts';
import { escapeHtml, oneLine, terminalSafe } from './escape.ts';

export function htmlText(text: Text): string {
  return text
    .map((part) =>
      typeof part === 'string' ? escapeHtml(oneLine(part)) : `<code>${escapeHtml(oneLine(part.code))}</code>`,
    )
    .join('');
}

function badge(mark: Mark): string {
  return `<span class="badge ${mark}">${MARK_WORDS[mark]}</span>`;
}

function cell(tag: 'th' | 'td', column: Column | undefined, html: string): string {
  return `<${tag}${column?.numeric ? ' class="number"' : ''}>${html}</${tag}>`;
}

function row({ mark, cells }: Row, columns: Column[]): string {
  const prefix = (index: number): string => (index === 0 && mark ? `${badge(mark)} ` : '');
  return `<tr>${cells.map((text, index) => cell('td', columns[index], prefix(index) + htmlText(text))).join('')}</tr>`;
}

function write(block: Block, unfolded: boolean): string {
  switch (block.type) {
    case 'heading':
      return `<h1>${badge(block.mark)} ${htmlText(block.text)}</h1>`;
    case 'entry': {
      const title = block.title.length > 0 ? `<p><strong>${htmlText(block.title)}</strong></p>` : '';
      return `<div class="entry">${badge(block.mark)}<div>${title}${block.lines.map((line) => `<p>${htmlText(line)}</p>`).join('')}</div></div>`;
    }
    case 'paragraph':
      return `<p>${htmlText(block.text)}</p>`;
    case 'list':
      return `<ul>${block.items.map((item) => `<li>${htmlText(item)}</li>`).join('')}</ul>`;
    case 'table': {
      const head = block.columns.map((column) => cell('th', column, escapeHtml(column.title))).join('');
      const body = block.rows.map((item) => row(item, block.columns)).join('');
      return `<div class="scroll"><table><thead><tr>${head}</tr></thead><tbody>${body}</tbody></table></div>`;
    }
    case 'code':
      return `<pre tabindex="0">${escapeHtml(terminalSafe(block.code.trimEnd()))}</pre>`;
    case 'fold':
      return `<details${unfolded ? ' open' : ''}><summary>${escapeHtml(block.title)}</summary>${writeHtml(block.blocks)}</details>`;
  }
}

/** `unfolded` opens the outermost folds. */
export function writeHtml(blocks: Block[], { unfolded = false } = {}): string {
  return blocks.map((block) => write(block, unfolded)).join('\n');
}
