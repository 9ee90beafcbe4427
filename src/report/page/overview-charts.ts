import { formatDuration } from '../../model/duration.ts';
import type { HistoryPoint } from '../../model/measurement.ts';
import { legend, mountChart, PLAIN, timeAxis, tooltip } from './chart.ts';
import type { PageData } from './data.ts';
import { element } from './dom.ts';
import { colour } from './theme.ts';

function figure(description: string, height: number): HTMLElement {
  const node = element('div', { role: 'img', ariaLabel: description });
  node.style.height = `${height}px`;
  return node;
}

function labelAxis(data: string[]): object {
  return {
    type: 'category',
    data,
    axisLabel: { color: colour('text') },
    axisTick: { show: false },
    axisLine: { lineStyle: { color: colour('line') } },
  };
}

export function phasesChart({ phases }: PageData): HTMLElement {
  const compared = phases.some(({ baseMs }) => baseMs !== undefined);
  const now = { label: 'now', tone: 'blue', field: 'headMs' } as const;
  const sides = compared ? ([{ label: 'before', tone: 'grey', field: 'baseMs' }, now] as const) : [now];
  const lines = phases.map((phase) => [
    phase.name,
    ...sides.map(({ label, field }) => `${label} ${formatDuration(phase[field] ?? 0)}`),
  ]);
  const node = figure(lines.map((line) => line.join(' ')).join('; '), 30 + phases.length * (compared ? 32 : 24));
  mountChart(node, (chart) =>
    chart.setOption({
      ...PLAIN,
      grid: { left: 0, right: 56, top: 0, bottom: 6 },
      xAxis: timeAxis(),
      yAxis: { ...labelAxis(phases.map(({ name }) => name)), inverse: true },
      tooltip: tooltip((index) => lines[index] ?? []),
      series: sides.map(({ tone, field }) => ({
        type: 'bar',
        data: phases.map((phase) => phase[field] ?? '-'),
        barWidth: compared ? 11 : 14,
        barGap: '15%',
        itemStyle: { color: colour(`${tone}-fill`), borderRadius: 2 },
        label: {
          show: true,
          position: 'right',
          color: colour('muted'),
          fontSize: 11,
          formatter: ({ value }: { value: number }) => formatDuration(value),
        },
      })),
    }),
  );
  return element('div', {}, compared && element('div', { className: 'toolbar' }, legend([...sides])), node);
}

export function trendChart(history: HistoryPoint[]): HTMLElement {
  const lines = history.map(({ commit, date, ms }) => [commit.slice(0, 7), formatDuration(ms), date.slice(0, 10)]);
  const node = figure(lines.map((line) => line.join(' ')).join('; '), 220);
  mountChart(node, (chart) =>
    chart.setOption({
      ...PLAIN,
      grid: { left: 0, right: 24, top: 12, bottom: 6 },
      xAxis: { ...labelAxis(history.map(({ commit }) => commit.slice(0, 7))), boundaryGap: false },
      // Room below the lowest point, so that noise on a flat history looks flat.
      yAxis: { ...timeAxis(), min: ({ min }: { min: number }) => Math.floor((min * 0.8) / 500) * 500 },
      tooltip: { ...tooltip((index) => lines[index] ?? []), trigger: 'axis' },
      series: [{ type: 'line', data: history.map(({ ms }) => ms), color: colour('blue'), areaStyle: { opacity: 0.1 } }],
    }),
  );
  return node;
}
