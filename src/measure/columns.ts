import { z } from 'zod';
import { type Boot, bootSchema } from '../model/measurement.ts';
import { type Span, spanSchema } from '../model/span.ts';

/** Times are stored in hundredths of a millisecond and allocation in hundreds of bytes: finer digits are noise. */
const TICKS_PER_MS = 100;
const BYTES_PER_UNIT = 100;

const integers = z.array(z.number().int());
const amounts = z.array(z.number().int().nonnegative());

/** What a span is, apart from any boot. Stored once for all boots. */
export const labelSchema = z.tuple([spanSchema.shape.kind, z.string(), z.string()]);
type Label = z.infer<typeof labelSchema>;

/** One array per field, which zips far better than one object per span. */
const columnsSchema = z.object({
  /** The step from the previous span's label, as is `start` from its start. */
  label: integers,
  start: integers,
  /** How many spans back the parent is; 0 for none. */
  parent: amounts,
  thread: amounts,
  calls: amounts,
  /** `total` less `wall`. */
  children: integers,
  wall: amounts,
  cpu: amounts,
  queue: amounts,
  gc: amounts,
  bytes: amounts,
  classes: amounts,
  /** -1 where they were not counted. */
  trips: integers,
  /** -1 for a span without stages. */
  construct: integers,
  inject: amounts,
  initialise: amounts,
});

export const packedBootSchema = bootSchema.extend({
  spans: columnsSchema,
  scans: z.array(z.tuple([z.number().int(), spanSchema.shape.scan.unwrap()])),
});
type PackedBoot = z.infer<typeof packedBootSchema>;

export function packBoots(boots: Boot[]): { labels: Label[]; boots: PackedBoot[] } {
  const labels: Label[] = [];
  const indices = new Map<string, number>();
  const labelOf = ({ kind, name, context }: Span): number => {
    const key = JSON.stringify([kind, name, context]);
    if (!indices.has(key)) indices.set(key, labels.push([kind, name, context]) - 1);
    return indices.get(key) ?? 0;
  };
  return { labels, boots: boots.map((boot) => pack(boot, labelOf)) };
}

function pack(boot: Boot, labelOf: (span: Span) => number): PackedBoot {
  const { spans } = boot;
  const ticks = (ms: number): number => Math.round(ms * TICKS_PER_MS);
  const times = (of: (span: Span) => number): number[] => spans.map((span) => ticks(of(span)));
  const steps = (values: number[]): number[] => values.map((value, index) => value - (values[index - 1] ?? 0));
  return {
    ...boot,
    spans: {
      label: steps(spans.map(labelOf)),
      start: steps(times((span) => span.start)),
      parent: spans.map((span, index) => (span.parent < 0 ? 0 : index - span.parent)),
      thread: spans.map((span) => span.thread),
      calls: spans.map((span) => Math.round(span.calls)),
      children: spans.map((span) => ticks(span.total) - ticks(span.wall)),
      wall: times((span) => span.wall),
      cpu: times((span) => span.cpu),
      queue: times((span) => span.queue),
      gc: times((span) => span.gc),
      bytes: spans.map((span) => Math.round(span.bytes / BYTES_PER_UNIT)),
      classes: spans.map((span) => Math.round(span.classes)),
      trips: spans.map((span) => Math.round(span.trips ?? -1)),
      construct: spans.map((span) => (span.stages ? ticks(span.stages.construct) : -1)),
      inject: times((span) => span.stages?.inject ?? 0),
      initialise: times((span) => span.stages?.initialise ?? 0),
    },
    scans: spans.flatMap((span, index): PackedBoot['scans'] => (span.scan ? [[index, span.scan]] : [])),
  };
}

/** Throws when the columns contradict each other. */
export function unpackBoot({ spans: columns, scans, ...boot }: PackedBoot, labels: Label[]): Boot {
  if (Object.values(columns).some((column) => column.length !== columns.label.length)) {
    throw new Error('its columns differ in length');
  }
  const scanAt = new Map(scans);
  let labelIndex = 0;
  let start = 0;
  const spans = columns.label.map((step, index): Span => {
    const at = (column: keyof typeof columns): number => columns[column][index] ?? 0;
    const ms = (column: keyof typeof columns): number => at(column) / TICKS_PER_MS;
    labelIndex += step;
    start += at('start');
    const label = labels[labelIndex];
    const total = at('wall') + at('children');
    if (!label || start < 0 || total < 0 || at('parent') > index || at('thread') >= boot.threads.length) {
      throw new Error(`span ${index} is out of range`);
    }
    const span: Span = {
      kind: label[0],
      name: label[1],
      context: label[2],
      parent: at('parent') === 0 ? -1 : index - at('parent'),
      thread: at('thread'),
      start: start / TICKS_PER_MS,
      total: total / TICKS_PER_MS,
      calls: at('calls'),
      wall: ms('wall'),
      cpu: ms('cpu'),
      queue: ms('queue'),
      gc: ms('gc'),
      bytes: at('bytes') * BYTES_PER_UNIT,
      classes: at('classes'),
    };
    if (at('construct') >= 0)
      span.stages = { construct: ms('construct'), inject: ms('inject'), initialise: ms('initialise') };
    if (at('trips') >= 0) span.trips = at('trips');
    if (scanAt.has(index)) span.scan = scanAt.get(index);
    return span;
  });
  return { ...boot, spans };
}
