import { formatDuration } from '../../model/duration.ts';
import type { PageBean, PageCondition, PageJar, PageScan, TextRow, TextTable } from './data.ts';
import { element } from './dom.ts';
import { withoutPackages } from './names.ts';
import type { DataColumn } from './table.ts';

function time<Row>(title: string, value: (row: Row) => number): DataColumn<Row> {
  return { title, value, show: (row) => formatDuration(value(row)) };
}

/** On one line and without packages, which can still be searched and show on hover. */
function compact<Row>(title: string, value: (row: Row) => string): DataColumn<Row> {
  return {
    title,
    value,
    show: (row) => element('span', { className: 'compact', title: value(row) }, withoutPackages(value(row))),
  };
}

export const changeColumn: DataColumn<{ change: string }> = {
  title: 'Change',
  value: ({ change }) => change,
  show: ({ change }) => change && element('span', { className: `badge ${/^\w+/.exec(change)}` }, change),
};

export function beanColumns(link: (name: string) => Node, timed: boolean): DataColumn<PageBean>[] {
  const times: DataColumn<PageBean>[] = [
    time('Own time', ({ selfMs }) => selfMs),
    time('Waiting', ({ waitMs }) => waitMs),
    time('Total', ({ totalMs }) => totalMs),
  ];
  return [
    { title: 'Bean', value: ({ name }) => name, show: ({ name }) => link(name) },
    ...(timed ? times : []),
    compact('Class', (bean) => bean.class),
    compact('From', ({ jar, owner }) => (owner === 'own' ? 'your code' : jar)),
  ];
}

export function textColumns({ columns, classColumns = [] }: TextTable): DataColumn<TextRow>[] {
  return columns.map((title, index) => {
    const value = ({ cells }: TextRow): string => cells[index] ?? '';
    const show = (row: TextRow): Node => element('span', { title: value(row) }, withoutPackages(value(row)));
    return classColumns.includes(title) ? { title, value, show } : { title, value };
  });
}

export const scanColumns: DataColumn<PageScan>[] = [
  { title: 'Package', value: ({ name }) => name },
  time('Time', ({ ms }) => ms),
  { title: 'Classes read', value: ({ examined }) => examined },
  { title: 'Beans found', value: ({ found }) => found },
  compact('Asked by', ({ askedBy }) => askedBy),
];

export const conditionColumns: DataColumn<PageCondition>[] = [
  compact('Source', ({ name }) => name),
  { title: 'Outcome', value: ({ outcome }) => outcome },
  { title: 'Why', value: ({ reasons }) => reasons },
];

export const jarColumns: DataColumn<PageJar>[] = [
  { title: 'Jar', value: ({ name }) => name },
  { title: 'Version', value: ({ version }) => version },
  { title: 'Classes loaded', value: ({ loaded }) => loaded },
];
