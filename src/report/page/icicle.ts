import { type Drawn, neighbour, rowsOf, type TimeRange, visible } from './boxes.ts';
import { legend, mountChart } from './chart.ts';
import type { Box, Icicle } from './data.ts';
import { button, element, muted } from './dom.ts';
import { AXIS_PIXELS, describe, icicleOptions, ROW_PIXELS } from './icicle-options.ts';

const HELP =
  'Click to zoom in, drag to move, Ctrl + wheel to zoom. Keys: arrows select, Enter zooms in, + and − zoom, 0 resets.';
/** Browsers refuse a much taller canvas. */
const MAX_ROWS = 600;
const LEAST_RANGE_MS = 0.05;

/** A zoomable chart of nested boxes, with a choice between `views`: the threads of a timeline, or flame graphs. */
export class IcicleChart {
  readonly node: HTMLElement;
  private readonly canvas = element('div');
  private readonly frame = element('div', { className: 'icicle', tabIndex: 0, role: 'application' }, this.canvas);
  private readonly key = element('div');
  private readonly status = element('p', { className: 'status', role: 'status' });
  private readonly chart = mountChart(this.canvas, () => this.draw());
  private readonly endMs: number;
  private readonly showBean: (name: string) => void;
  private icicle: Icicle;
  private rows: Box[][] = [];
  private drawn: Drawn[] = [];
  private range: TimeRange;
  private selected: Box | undefined;

  constructor(name: string, views: [Icicle, ...Icicle[]], showBean: (name: string) => void) {
    this.showBean = showBean;
    this.icicle = views[0];
    this.endMs = views.flatMap(({ boxes }) => boxes).reduce((end, box) => Math.max(end, box.startMs + box.ms), 1);
    this.range = { from: 0, to: this.endMs };
    const choice = element(
      'select',
      { ariaLabel: `${name} view` },
      ...views.map(({ title }) => element('option', {}, title)),
    );
    choice.onchange = () => this.show(views[choice.selectedIndex] ?? views[0]);
    const controls = [
      button('+', () => this.zoomBy(0.5), { ariaLabel: 'Zoom in' }),
      button('−', () => this.zoomBy(2), { ariaLabel: 'Zoom out' }),
      button('Reset', () => this.zoomTo(0, this.endMs)),
    ];
    const toolbar = element('div', { className: 'toolbar' }, this.key, views.length > 1 && choice, ...controls);
    this.node = element('div', {}, toolbar, this.frame, this.status, muted(HELP));
    this.frame.ariaLabel = `${name}. ${HELP}`;
    this.listen();
    this.show(this.icicle);
  }

  private listen(): void {
    this.frame.onkeydown = (event) => {
      if (!event.ctrlKey && !event.metaKey && !event.altKey && this.press(event.key)) event.preventDefault();
    };
    // ECharts would swallow a plain wheel too, and the page could not be scrolled past the chart.
    this.frame.addEventListener('wheel', (event) => event.ctrlKey || event.stopPropagation(), {
      capture: true,
      passive: true,
    });
    this.chart.on('click', ({ dataIndex }) => {
      const box = this.drawn[dataIndex];
      if (!box) return;
      if (!box.merged)
        this.select(this.rows[box.row]?.find(({ startMs, name }) => startMs === box.startMs && name === box.name));
      this.zoomInto(box);
    });
    this.chart.on('datazoom', (event) => {
      const [zoom] = (event as { batch: { start: number; end: number }[] }).batch;
      if (zoom) this.zoomTo((zoom.start / 100) * this.endMs, (zoom.end / 100) * this.endMs);
    });
  }

  private press(key: string): boolean {
    if (key.startsWith('Arrow')) this.moveTo(neighbour(this.rows, this.selected, key));
    else if (key === 'Enter' && this.selected) this.zoomInto(this.selected);
    else if (key === '+' || key === '=') this.zoomBy(0.5);
    else if (key === '-') this.zoomBy(2);
    else if (key === '0' || key === 'Escape') this.zoomTo(0, this.endMs);
    else return false;
    return true;
  }

  private show(icicle: Icicle): void {
    this.icicle = icicle;
    this.rows = rowsOf(icicle).slice(0, MAX_ROWS);
    this.canvas.style.height = `${AXIS_PIXELS + this.rows.length * ROW_PIXELS + 4}px`;
    const used = new Set(icicle.boxes.map(({ group }) => group));
    this.key.replaceChildren(legend(icicle.legend.filter((_, group) => used.has(group))));
    this.select(undefined);
    this.zoomTo(0, this.endMs);
  }

  private select(box: Box | undefined): void {
    this.selected = box;
    const [name, ...facts] = box ? describe(box, this.icicle) : [];
    const bean = box?.bean;
    this.status.replaceChildren(
      ...(name === undefined ? [] : [element('strong', {}, name), ` ${facts.join(' · ')} `]),
      ...(bean === undefined ? [] : [button('Show bean', () => this.showBean(bean), { className: 'link' })]),
    );
  }

  /** Selects a box and brings it into view. */
  private moveTo(box: Box | undefined): void {
    if (!box) return;
    this.select(box);
    const { from, to } = this.range;
    const start = box.startMs > to || box.startMs + box.ms < from ? box.startMs - (to - from) / 2 : from;
    this.zoomTo(start, start + to - from);
    this.frame.scrollTop = box.row * ROW_PIXELS - this.frame.clientHeight / 2;
  }

  private zoomInto({ startMs, ms }: Box): void {
    this.zoomTo(startMs - ms * 0.05, startMs + ms * 1.05);
  }

  private zoomBy(factor: number): void {
    const { from, to } = this.range;
    const centre = this.selected ? this.selected.startMs + this.selected.ms / 2 : (from + to) / 2;
    const half = ((to - from) * factor) / 2;
    this.zoomTo(centre - half, centre + half);
  }

  private zoomTo(from: number, to: number): void {
    const length = Math.min(this.endMs, Math.max(LEAST_RANGE_MS, to - from));
    const start = Math.min(Math.max(0, from), this.endMs - length);
    this.range = { from: start, to: start + length };
    this.draw();
  }

  private draw(): void {
    const { icicle, range, endMs, selected } = this;
    const width = this.canvas.clientWidth;
    if (width === 0) return;
    this.drawn = visible(this.rows, icicle.legend, range, width).filter((box) => box !== selected);
    if (selected) this.drawn.push(selected);
    this.chart.setOption(icicleOptions({ icicle, drawn: this.drawn, range, endMs, width, selected }), {
      replaceMerge: 'series',
    });
    Object.assign(this.frame.dataset, { range: `${range.from} ${range.to}`, drawn: this.drawn.length });
  }
}
