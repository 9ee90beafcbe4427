import type { Measurement } from '../../model/measurement.ts';
import { type Span, waitOf } from '../../model/span.ts';
import { formatDuration } from '../../model/text.ts';
import { layOut, threadName } from '../layout.ts';
import type { Icicle } from '../page/data.ts';
import { qualified, typicalBoot } from '../summary.ts';
import type { ChangeOf } from './changes.ts';

const BY_CHANGE: Icicle['legend'] = [
  { label: 'slower', tone: 'red', notable: true },
  { label: 'unsure', tone: 'amber', notable: true },
  { label: 'faster', tone: 'green', notable: true },
  { label: 'rewired', tone: 'violet', notable: true },
  { label: 'new', tone: 'blue' },
  { label: 'unchanged', tone: 'grey' },
];

/** Without a baseline there is no change to show. */
const BY_KIND: Icicle['legend'] = [
  { label: 'phase', tone: 'grey' },
  { label: 'bean', tone: 'blue' },
  { label: 'scan', tone: 'teal' },
  { label: 'other', tone: 'violet' },
];

function kindGroup({ kind }: Span): string {
  if (kind === 'product') return 'bean';
  if (kind === 'entity-scan') return 'scan';
  return BY_KIND.some(({ label }) => label === kind) ? kind : 'other';
}

function note(span: Span): string {
  const parts = { CPU: span.cpu, waiting: waitOf(span), 'queued or in GC': span.queue + span.gc };
  const split = Object.entries(parts).flatMap(([label, ms]) => (ms >= 0.5 ? `${formatDuration(ms)} ${label}` : []));
  const calls = span.calls > 1 ? `, ${span.calls} calls` : '';
  return `${span.kind}${calls} · own time ${formatDuration(span.wall)}${split.length > 0 ? ` (${split.join(', ')})` : ''}`;
}

/** The estimated boot, or else the one of median length: one chart a thread, the startup thread first. */
export function timelines(head: Measurement, changeOf: ChangeOf | undefined): Icicle[] {
  const boot = typicalBoot(head);
  if (!boot) return [];
  const legend = changeOf ? BY_CHANGE : BY_KIND;
  const threads = new Map<number, Icicle>();
  for (const { span, depth, startUs, lengthUs } of layOut(boot).sort((a, b) => a.startUs - b.startUs)) {
    const thread = threads.get(span.thread) ?? { title: threadName(boot, span.thread), legend, boxes: [] };
    const label = (changeOf ?? kindGroup)(span);
    threads.set(span.thread, thread);
    thread.boxes.push({
      name: qualified(span),
      row: depth,
      startMs: startUs / 1000,
      ms: lengthUs / 1000,
      group: legend.findIndex((group) => group.label === label),
      note: note(span),
      ...(span.kind === 'bean' && { bean: qualified(span), ownMs: span.wall }),
    });
  }
  return [...threads].sort(([a], [b]) => a - b).map(([, thread]) => thread);
}
