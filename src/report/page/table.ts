import { button, count, element } from './dom.ts';

/** Only a page of rows is ever in the document, however many there are to search and sort. */
const PAGE_ROWS = 15;

export interface DataColumn<Row> {
  title: string;
  /** Sorted by; searched too when it is text. */
  value: (row: Row) => string | number;
  show?: (row: Row) => Node | string;
}

const collator = new Intl.Collator('en', { numeric: true });

function ascending(a: string | number, b: string | number): number {
  if (typeof a === 'number' && typeof b === 'number') return a - b;
  return Number(a === '') - Number(b === '') || collator.compare(String(a), String(b));
}

export function dataTable<Row>(noun: string, rows: [Row, ...Row[]], columns: DataColumn<Row>[]): HTMLElement {
  const isNumeric = (column: DataColumn<Row>): boolean => typeof column.value(rows[0]) === 'number';
  const classOf = (column: DataColumn<Row>): string => (isNumeric(column) ? 'number' : '');
  const textColumns = columns.filter((column) => !isNumeric(column));
  const indexed = rows.map((row) => ({
    row,
    text: textColumns
      .map(({ value }) => value(row))
      .join('\n')
      .toLowerCase(),
  }));
  const search = element('input', {
    type: 'search',
    placeholder: `Search ${noun}`,
    ariaLabel: `Search ${noun}`,
    oninput: () => showPage(0),
  });
  const position = element('span', { className: 'muted', role: 'status' });
  const previous = button('Previous', () => showPage(page - 1));
  const next = button('Next', () => showPage(page + 1));
  const body = element('tbody');
  let page = 0;

  const headers = columns.map((column) => {
    const header = element(
      'th',
      { className: classOf(column), scope: 'col' },
      button(column.title, () => sortBy(column, header)),
    );
    return header;
  });

  function sortBy(column: DataColumn<Row>, header: HTMLElement): void {
    const descending = header.ariaSort ? header.ariaSort === 'ascending' : isNumeric(column);
    for (const other of headers) other.ariaSort = null;
    header.ariaSort = descending ? 'descending' : 'ascending';
    indexed.sort((a, b) => ascending(column.value(a.row), column.value(b.row)) * (descending ? -1 : 1));
    showPage(0);
  }

  function cell(row: Row, column: DataColumn<Row>): HTMLElement {
    const value = column.value(row);
    return element(
      'td',
      { className: classOf(column) },
      column.show?.(row) ?? (typeof value === 'number' ? count(value) : value),
    );
  }

  function showPage(wanted: number): void {
    const terms = search.value.toLowerCase().split(/\s+/);
    const found = indexed.filter(({ text }) => terms.every((term) => text.includes(term)));
    const lastPage = Math.max(0, Math.ceil(found.length / PAGE_ROWS) - 1);
    page = Math.min(Math.max(0, wanted), lastPage);
    const first = page * PAGE_ROWS;
    const shown = found.slice(first, first + PAGE_ROWS);
    body.replaceChildren(...shown.map(({ row }) => element('tr', {}, ...columns.map((column) => cell(row, column)))));
    position.textContent =
      found.length > 0
        ? `${count(first + 1)}–${count(first + shown.length)} of ${count(found.length)}`
        : `No ${noun} match`;
    // Not `disabled`, which would drop the keyboard's focus.
    previous.ariaDisabled = String(page === 0);
    next.ariaDisabled = String(page === lastPage);
  }

  showPage(0);
  const table = element('table', { ariaLabel: noun }, element('thead', {}, element('tr', {}, ...headers)), body);
  const pager = rows.length > PAGE_ROWS ? [previous, next] : [];
  return element(
    'div',
    {},
    element('div', { className: 'toolbar' }, search, position, ...pager),
    element('div', { className: 'scroll' }, table),
  );
}
