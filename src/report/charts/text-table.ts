import type { TextRow } from '../page/data.ts';

interface RowRules<Item> {
  /** The same for one item on both sides. */
  keyOf: (item: Item) => string;
  cellsOf: (item: Item) => string[];
  /** How an item that both sides have differs; '' for not at all. */
  changeOf?: (before: Item, now: Item) => string;
  /** False where one side could not record such items. */
  isComparable?: (item: Item) => boolean;
  keepOrder?: boolean;
}

export function changedFirst(a: { change: string }, b: { change: string }): number {
  return Number(b.change !== '') - Number(a.change !== '');
}

/** The head's items and those that it lost. A side that recorded none (`undefined`) makes nothing new or removed. */
export function rowsWithChanges<Item>(
  head: Item[] | undefined,
  base: Item[] | undefined,
  { keyOf, cellsOf, changeOf, isComparable = () => true, keepOrder }: RowRules<Item>,
): TextRow[] {
  if (!head) return [];
  const before = new Map(base?.map((item) => [keyOf(item), item]));
  const now = new Set(head.map(keyOf));
  const change = (item: Item): string => {
    if (!base || !isComparable(item)) return '';
    const earlier = before.get(keyOf(item));
    return earlier === undefined ? 'new' : (changeOf?.(earlier, item) ?? '');
  };
  const removed = (base ?? []).filter((item) => isComparable(item) && !now.has(keyOf(item)));
  const rows = [
    ...removed.map((item) => ({ cells: cellsOf(item), change: 'removed' })),
    ...head.map((item) => ({ cells: cellsOf(item), change: change(item) })),
  ];
  return keepOrder ? rows : rows.sort(changedFirst);
}
