import type { Finding } from '../../model/finding.ts';
import { plain } from '../../model/text.ts';
import type { TextTable } from '../page/data.ts';

/** Every row of every finding, of which the comment shows only the first. */
export function alteredTable(findings: Finding[]): TextTable {
  return {
    title: 'Inside the beans',
    intro: 'What the beans hold in another way than in the baseline, and why.',
    columns: ['Bean', 'What', 'Before', 'After', 'Why'],
    rows: findings.flatMap(({ altered = [], why = [] }) =>
      altered.map(({ subject, what, before, after }) => ({
        cells: [subject, ...[what, before, after, why].map(plain)],
        change: '',
      })),
    ),
  };
}
