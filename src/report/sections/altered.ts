import type { Finding } from '../../model/finding.ts';
import { counted, plain, say } from '../../model/text.ts';
import { type Block, type Detail, fold, paragraph, table } from '../document.ts';

/** About a screen, in all. The HTML report has every row in a table of its own. */
const MOST_ROWS = 20;
const LEAST_ROWS_OF_A_CAUSE = 3;
const COLUMNS = [{ title: 'Bean' }, { title: 'What' }, { title: 'Before → after' }];

/** A note that is nothing but its table. */
export function isAlteredNote({ kind, level, prominent, accepted }: Finding): boolean {
  return kind === 'bean-altered' && level === 'note' && !prominent && !accepted;
}

/** What was altered inside the beans, under the edit that did it. */
export function alteredSection(findings: Finding[], detail: Detail): Block[] {
  const causes = findings.filter(isAlteredNote);
  const shown = causes.slice(0, Math.min(detail.entries, Math.floor(MOST_ROWS / LEAST_ROWS_OF_A_CAUSE)));
  const limit = Math.min(detail.lines, Math.floor(MOST_ROWS / shown.length));
  const blocks = shown.flatMap(({ title, why = title, altered = [] }) => {
    const rows = altered.map(({ subject, what, before, after }) => ({
      cells: [say`${subject}`, what, say`${before} → ${after}`],
    }));
    return [paragraph(why), ...table(COLUMNS, rows, limit)];
  });
  const rest = causes.length - shown.length;
  const more = rest > 0 ? [paragraph(say`… and what ${counted(rest, 'more edit')} altered`)] : [];
  const count = counted(causes.flatMap(({ altered = [] }) => altered).length, 'change');
  return fold(`${plain(count)} inside the beans`, [...blocks, ...more]);
}
