import type { EChartsCoreOption } from 'echarts/core';
import { formatDuration } from '../../model/duration.ts';
import type { Drawn, TimeRange } from './boxes.ts';
import { FONT, PLAIN, timeAxis, tooltip } from './chart.ts';
import type { Box, Icicle } from './data.ts';
import { count } from './dom.ts';
import { withoutPackages } from './names.ts';
import { colour } from './theme.ts';

export const ROW_PIXELS = 21;
export const AXIS_PIXELS = 26;
const LABEL_PIXELS = 44;
/** A tick's label this near the edge would be cut off. */
const EDGE_SHARE = 0.025;

export interface View {
  icicle: Icicle;
  drawn: Drawn[];
  range: TimeRange;
  endMs: number;
  width: number;
  selected?: Box;
}

/** A bean leads with its own time, which is the one that the findings and tables give. */
function lengthOf({ ms, ownMs = ms }: Box): string {
  const [own, total] = [formatDuration(ownMs), formatDuration(ms)];
  return own === total ? total : `${own}, with dependencies ${total}`;
}

export function describe(box: Drawn, { legend }: Icicle): string[] {
  if (box.merged) return [`${count(box.merged)} short ones`, `${formatDuration(box.ms)}; zoom in to tell them apart`];
  return [box.name, `${lengthOf(box)} · ${legend[box.group]?.label}`, ...(box.note ? [box.note] : [])];
}

/** With as many digits as tell the ticks of this range apart. */
function tickFormat({ from, to }: TimeRange): (ms: number) => string {
  const inSeconds = to - from >= 2000;
  const margin = (to - from) * EDGE_SHARE;
  return (ms) => {
    if (ms < from + margin || ms > to - margin) return '';
    return inSeconds ? `${Number((ms / 1000).toFixed(1))} s` : `${count(ms)} ms`;
  };
}

function painter({ icicle, drawn, range, width, selected }: View): (item: { dataIndex: number }) => object | undefined {
  const fills = icicle.legend.map(({ tone }) => colour(`${tone}-fill`));
  const ink = colour('text');
  const xOf = (ms: number): number =>
    Math.min(width, Math.max(0, ((ms - range.from) / (range.to - range.from)) * width));
  return ({ dataIndex }) => {
    const box = drawn[dataIndex];
    if (!box) return undefined;
    const x = xOf(box.startMs);
    const least = icicle.legend[box.group]?.notable || box === selected ? 3 : 0.6;
    const shape = {
      x,
      y: AXIS_PIXELS + box.row * ROW_PIXELS,
      width: Math.max(least, xOf(box.startMs + box.ms) - x - 1),
      height: ROW_PIXELS - 2,
      r: 2,
    };
    const text = box.merged
      ? `${count(box.merged)} short ones`
      : `${withoutPackages(box.name).replace(/\s/g, ' ')}  ${lengthOf(box)}`;
    const label = {
      text,
      fill: ink,
      font: `12px ${FONT}`,
      width: shape.width - 8,
      overflow: 'truncate',
      ellipsis: '…',
    };
    return {
      type: 'rect',
      shape,
      style: {
        fill: fills[box.group],
        stroke: ink,
        lineWidth: box === selected ? 2 : 0,
        opacity: box.merged ? 0.75 : 1,
      },
      emphasisDisabled: true,
      ...(shape.width >= LABEL_PIXELS && {
        textContent: { type: 'text', style: label, silent: true },
        textConfig: { position: 'insideLeft', distance: 4 },
      }),
    };
  };
}

export function icicleOptions(view: View): EChartsCoreOption {
  const { icicle, drawn, range, endMs } = view;
  return {
    ...PLAIN,
    grid: { left: 0, right: 0, top: AXIS_PIXELS, bottom: 0, outerBoundsMode: 'none' },
    xAxis: {
      ...timeAxis(tickFormat(range)),
      position: 'top',
      min: 0,
      max: endMs,
      splitNumber: 10,
    },
    yAxis: { show: false, min: 0, max: 1 },
    dataZoom: [
      {
        type: 'inside',
        filterMode: 'none',
        zoomOnMouseWheel: 'ctrl',
        startValue: range.from,
        endValue: range.to,
        throttle: 30,
      },
    ],
    tooltip: tooltip((index) => (drawn[index] ? describe(drawn[index], icicle) : [])),
    series: [{ type: 'custom', renderItem: painter(view), data: drawn.map((box) => [box.startMs, 0]), progressive: 0 }],
  };
}
