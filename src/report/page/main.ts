// The script of the HTML report. It runs in the browser, and adds the charts and tables below the verdict.
import { formatDuration } from '../../model/duration.ts';
import { BeanPanel } from './bean-panel.ts';
import { beanColumns, changeColumn, conditionColumns, jarColumns, scanColumns, textColumns } from './columns.ts';
import type { Icicle, PageData } from './data.ts';
import { element, muted } from './dom.ts';
import { IcicleChart } from './icicle.ts';
import { phasesChart, trendChart } from './overview-charts.ts';
import { type DataColumn, dataTable } from './table.ts';
import { themeButton } from './theme.ts';

const data: PageData = JSON.parse(document.querySelector('#data')?.textContent ?? '');
const panel = new BeanPanel(data.beans, data.timed);

function addSection(title: string, intro: string, content: HTMLElement | false): void {
  if (!content) return;
  const id = title.toLowerCase().replaceAll(' ', '-');
  const heading = element('div', { className: 'heading' }, element('h2', {}, title), muted(intro));
  document.querySelector('main')?.append(element('section', { id, ariaLabel: title }, heading, content));
  document.querySelector('nav')?.append(element('a', { href: `#${id}` }, title));
}

function addIcicle(title: string, intro: string, [first, ...others]: Icicle[]): void {
  if (first) addSection(title, intro, new IcicleChart(title, [first, ...others], (name) => panel.open(name)).node);
}

function addTable<Row extends { change: string }>(
  title: string,
  intro: string,
  [first, ...others]: Row[],
  columns: DataColumn<Row>[],
): void {
  const hasChanges = [first, ...others].some((row) => row?.change);
  const all = hasChanges ? columns.toSpliced(1, 0, changeColumn) : columns;
  if (first) addSection(title, intro, dataTable(title.toLowerCase(), [first, ...others], all));
}

document.querySelector('header')?.append(themeButton());
document.querySelector('nav')?.append(element('a', { href: '#verdict' }, 'Verdict'));
document.body.append(panel.node);

const clock = data.wallClock ? 'wall time' : 'CPU time plus waiting';
addIcicle('Timeline', `The startup, in ${clock}. A bar includes what lies beneath it.`, data.timelines);
addSection('Phases', 'They add up to the startup.', data.phases.length > 0 && phasesChart(data));
addIcicle('Flame graph', 'Where that time goes in the code, by the stack samples of one boot.', data.flames);

const [heaviest] = data.beans.toSorted((a, b) => b.pathMs - a.pathMs);
if (heaviest && data.timed) {
  const intro = `The chain of dependencies with the most own time: ${formatDuration(heaviest.pathMs)}. Each bean needs the next.`;
  addSection('Critical path', intro, panel.path(heaviest));
}

for (const table of data.tables) addTable(table.title, table.intro, table.rows, textColumns(table));
addTable(
  'Beans',
  'Open a bean for its origin, dependencies and dependents.',
  data.beans,
  beanColumns((name) => panel.link(name), data.timed),
);
addTable('Scans', 'What each scanned package cost and gave.', data.scans, scanColumns);
addTable('Conditions', 'Why each configuration was applied or skipped.', data.conditions, conditionColumns);
addTable('Jars', 'What the boot loaded from each.', data.jars, jarColumns);
addSection(
  'Trend',
  'Startup on the base branch, scaled to one machine.',
  data.history.length > 1 && trendChart(data.history),
);
