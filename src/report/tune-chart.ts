/** The chart of `tune`'s steps: for each, a bar of the startup that remains and of what the step saved. It needs no script. */
import { formatDuration, type Text, words } from '../model/text.ts';
import { htmlText } from './html-writer.ts';

export interface ChartStep {
  title: Text;
  beforeMs: number;
  afterMs: number;
}

const GRID =
  'display:grid;grid-template-columns:minmax(8em,2fr) 4fr auto;gap:6px 12px;align-items:center;margin:16px 0';

function row(title: Text, leftMs: number, savedMs: number, figure: string, longestMs: number): string {
  const bar = (ms: number, tone: string): string =>
    `<span style="width:${((100 * ms) / longestMs).toFixed(1)}%;background:var(--${tone}-fill)"></span>`;
  const bars = `<span style="display:flex;height:18px" aria-hidden="true">${bar(leftMs, 'blue')}${bar(savedMs, 'green')}</span>`;
  return `<span>${htmlText(title)}</span>${bars}<span>${figure}</span>`;
}

export function stepsChart(steps: ChartStep[]): string {
  const [first] = steps;
  if (!first) return '';
  const longestMs = Math.max(...steps.map(({ beforeMs }) => beforeMs));
  const rows = steps.map(({ title, beforeMs, afterMs }) => {
    const figure = `${formatDuration(afterMs)} <span class="muted">(−${formatDuration(beforeMs - afterMs)})</span>`;
    return row(title, afterMs, beforeMs - afterMs, figure, longestMs);
  });
  const original = row(words('As it is'), first.beforeMs, 0, formatDuration(first.beforeMs), longestMs);
  return `<figure id="steps" aria-label="The startup after each change" style="${GRID}">${original}${rows.join('')}</figure>`;
}
