import type { Box, Icicle } from './data.ts';

export interface TimeRange {
  from: number;
  to: number;
}

/** A box, or a run of `merged` neighbours that are each too narrow to see. */
export interface Drawn extends Box {
  merged?: number;
}

const NARROW_PIXELS = 4;

export function rowsOf({ boxes }: Icicle): Box[][] {
  const rows: Box[][] = [];
  for (const box of boxes) {
    const row = rows[box.row] ?? [];
    row.push(box);
    rows[box.row] = row;
  }
  return rows;
}

/** What to draw of a range. Merging bounds it by the chart's width, not by the number of beans. */
export function visible(rows: Box[][], legend: Icicle['legend'], { from, to }: TimeRange, pixels: number): Drawn[] {
  const narrowMs = ((to - from) / pixels) * NARROW_PIXELS;
  const drawn: Drawn[] = [];
  for (const row of rows) {
    // One open run per group, so that a row of mixed colours merges too.
    const runs = new Map<number, Drawn>();
    for (const box of row) {
      if (box.startMs > to || box.startMs + box.ms < from) continue;
      const run = runs.get(box.group);
      if (box.ms >= narrowMs) {
        drawn.push(box);
      } else if (run && box.startMs - (run.startMs + run.ms) < narrowMs / 2) {
        run.ms = box.startMs + box.ms - run.startMs;
        run.merged = (run.merged ?? 1) + 1;
      } else {
        const started = { ...box };
        runs.set(box.group, started);
        drawn.push(started);
      }
    }
  }
  const layer = (box: Box): number => Number(legend[box.group]?.notable ?? false);
  return drawn.sort((a, b) => layer(a) - layer(b));
}

function middleOf(box: Box): number {
  return box.startMs + box.ms / 2;
}

function holds(outer: Box, inner: Box): boolean {
  return middleOf(inner) >= outer.startMs && middleOf(inner) <= outer.startMs + outer.ms;
}

function widest(boxes: Box[]): Box | undefined {
  return boxes.toSorted((a, b) => b.ms - a.ms)[0];
}

/** Where an arrow key leads: to a neighbour, to the parent, or to the longest child. */
export function neighbour(rows: Box[][], box: Box | undefined, key: string): Box | undefined {
  if (!box) return widest(rows[0] ?? []);
  const row = rows[box.row] ?? [];
  if (key === 'ArrowUp') return rows[box.row - 1]?.find((parent) => holds(parent, box));
  if (key === 'ArrowDown') return widest(rows[box.row + 1]?.filter((child) => holds(box, child)) ?? []);
  return row[row.indexOf(box) + (key === 'ArrowLeft' ? -1 : 1)];
}
