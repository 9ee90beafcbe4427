import { BarChart, CustomChart, LineChart } from 'echarts/charts';
import { DataZoomInsideComponent, GridComponent, TooltipComponent } from 'echarts/components';
import { type ECharts, init, use } from 'echarts/core';
import { CanvasRenderer } from 'echarts/renderers';
import { formatDuration } from '../../model/duration.ts';
import type { Tone } from './data.ts';
import { element } from './dom.ts';
import { colour, onThemeChange } from './theme.ts';

use([BarChart, CustomChart, LineChart, DataZoomInsideComponent, GridComponent, TooltipComponent, CanvasRenderer]);

export const FONT = 'system-ui, sans-serif';
/** The options that every chart starts from. */
export const PLAIN = { animation: false, textStyle: { fontFamily: FONT } };

/** Draws once the container has a size, and again when that or the theme changes. */
export function mountChart(container: HTMLElement, draw: (chart: ECharts) => void): ECharts {
  const chart = init(container, undefined, { width: 1, height: 1 });
  new ResizeObserver(() => {
    chart.resize({ width: container.clientWidth, height: container.clientHeight });
    draw(chart);
  }).observe(container);
  onThemeChange(() => draw(chart));
  return chart;
}

/** The content is built from text nodes: ECharts would parse a string as HTML. */
export function tooltip(lines: (dataIndex: number) => string[]): object {
  const formatter = (hovered: { dataIndex: number } | { dataIndex: number }[]): HTMLElement => {
    const [title, ...rest] = lines([hovered].flat()[0]?.dataIndex ?? 0);
    return element(
      'div',
      { className: 'tooltip' },
      element('strong', {}, title),
      ...rest.map((line) => element('div', {}, line)),
    );
  };
  return {
    formatter,
    appendTo: 'body',
    backgroundColor: colour('card'),
    borderColor: colour('line'),
    textStyle: { color: colour('text'), fontSize: 13 },
    transitionDuration: 0,
  };
}

export function timeAxis(format: (ms: number) => string = formatDuration): object {
  return {
    type: 'value',
    axisLabel: { color: colour('muted'), formatter: format, hideOverlap: true },
    axisLine: { show: false },
    axisTick: { show: false },
    splitLine: { lineStyle: { color: colour('line') } },
  };
}

export function legend(groups: { label: string; tone: Tone }[]): HTMLElement {
  return element(
    'div',
    { className: 'legend' },
    ...groups.map(({ label, tone }) => element('span', {}, element('i', { className: tone }), label)),
  );
}
