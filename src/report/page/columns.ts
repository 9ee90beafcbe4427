import { formatDuration } from '../../model/duration.ts';
import type { PageBean, PageCondition, PageJar, PageScan } from './data.ts';
import { element } from './dom.ts';
import { withoutPackages } from './names.ts';
import type { Column } from './table.ts';

function time<Row>(title: string, value: (row: Row) => number): Column<Row> {
  return { title, value, show: (row) => formatDuration(value(row)) };
}

/** On one line and without packages, which can still be searched and show on hover. */
function compact<Row>(title: string, value: (row: Row) => string): Column<Row> {
  return {
    title,
    value,
    show: (row) => element('span', { className: 'compact', title: value(row) }, withoutPackages(value(row))),
  };
}

export const changeColumn: Column<{ change: string }> = {
  title: 'Change',
  value: ({ change }) => change,
  show: ({ change }) => change && element('span', { className: `badge ${/^\w+/.exec(change)}` }, change),
};

export function beanColumns(link: (name: string) => Node): Column<PageBean>[] {
  return [
    { title: 'Bean', value: ({ name }) => name, show: ({ name }) => link(name) },
    time('Own time', ({ selfMs }) => selfMs),
    time('Waiting', ({ waitMs }) => waitMs),
    time('Total', ({ totalMs }) => totalMs),
    compact('Class', (bean) => bean.class),
    compact('From', ({ jar, owner }) => (owner === 'own' ? 'your code' : jar)),
  ];
}

export const scanColumns: Column<PageScan>[] = [
  { title: 'Package', value: ({ name }) => name },
  time('Time', ({ ms }) => ms),
  { title: 'Classes read', value: ({ examined }) => examined },
  { title: 'Beans found', value: ({ found }) => found },
  compact('Asked by', ({ askedBy }) => askedBy),
];

export const conditionColumns: Column<PageCondition>[] = [
  compact('Source', ({ name }) => name),
  { title: 'Outcome', value: ({ outcome }) => outcome },
  { title: 'Why', value: ({ reasons }) => reasons },
];

export const jarColumns: Column<PageJar>[] = [
  { title: 'Jar', value: ({ name }) => name },
  { title: 'Version', value: ({ version }) => version },
  { title: 'Classes loaded', value: ({ loaded }) => loaded },
];
