import type { HistoryPoint } from '../../model/measurement.ts';
import { duration, say, words } from '../../model/text.ts';
import { type Block, fold, paragraph, table } from '../document.ts';
import { signed } from './figures.ts';

const BARS = '▁▂▃▄▅▆▇█';
const DRAWN_COMMITS = 60;
const LISTED_COMMITS = 10;
/** The bars cover at least this share of the startup, so that noise on a flat history looks flat. */
const LEAST_RANGE = 0.1;

function sparkline(values: number[]): string {
  const low = Math.min(...values);
  const range = Math.max(Math.max(...values) - low, low * LEAST_RANGE, 1);
  return values.map((value) => BARS[Math.round(((value - low) / range) * (BARS.length - 1))]).join('');
}

export function trendSection(history: HistoryPoint[] = []): Block[] {
  const points = history.slice(-DRAWN_COMMITS);
  const [first, last] = [points[0], points.at(-1)];
  if (!first || !last || points.length < 2) return [];
  const rows = points.map(({ commit, date, ms }, index) => {
    const previous = points[index - 1];
    return {
      cells: [
        say`${commit.slice(0, 7)}`,
        words(date.slice(0, 10)),
        duration(ms),
        words(previous ? signed(ms - previous.ms) : ''),
      ],
    };
  });
  const columns = [
    { title: 'Commit' },
    { title: 'Date' },
    { title: 'Startup', numeric: true },
    { title: 'Change', numeric: true },
  ];
  return fold(`Trend on the base branch: ${signed(last.ms - first.ms)} over ${points.length} commits`, [
    paragraph(
      say`${sparkline(points.map(({ ms }) => ms))} ${duration(first.ms)} → ${duration(last.ms)}, scaled to one machine`,
    ),
    ...table(columns, rows.slice(-LISTED_COMMITS).reverse()),
  ]);
}
