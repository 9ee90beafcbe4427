import { z } from 'zod';
import { type Boot, bootSchema } from '../model/measurement.ts';
import { type Span, spanSchema } from '../model/span.ts';
import { packCosts, packedCostsSchema, unpackCosts } from './cost-columns.ts';

/** Times are stored in hundredths of a millisecond and allocation in hundreds of bytes: finer digits are noise. */
const TICKS_PER_MS = 100;
const BYTES_PER_UNIT = 100;

/** Checked in place: an array schema would copy a million numbers for a large service. */
const columnFrom = (least: number): z.ZodType<number[]> =>
  z.custom<number[]>(
    (column) => Array.isArray(column) && column.every((value) => Number.isSafeInteger(value) && value >= least),
  );
const integers = columnFrom(Number.MIN_SAFE_INTEGER);
const amounts = columnFrom(0);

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
  otherClasses: amounts.optional(),
  helperCpu: amounts.optional(),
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
  outsideCosts: packedCostsSchema.optional(),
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
      ...(spans.some((span) => span.otherClasses !== undefined) && {
        otherClasses: spans.map((span) => Math.round(span.otherClasses ?? 0)),
      }),
      ...(spans.some((span) => span.helperCpu) && { helperCpu: times((span) => span.helperCpu ?? 0) }),
      trips: spans.map((span) => Math.round(span.trips ?? -1)),
      construct: spans.map((span) => (span.stages ? ticks(span.stages.construct) : -1)),
      inject: times((span) => span.stages?.inject ?? 0),
      initialise: times((span) => span.stages?.initialise ?? 0),
    },
    scans: spans.flatMap((span, index): PackedBoot['scans'] => (span.scan ? [[index, span.scan]] : [])),
    outsideCosts: packCosts(spans),
  };
}

/** Throws when the columns contradict each other. */
export function unpackBoot({ spans: columns, scans, outsideCosts, ...boot }: PackedBoot, labels: Label[]): Boot {
  if (Object.values(columns).some((column) => column && column.length !== columns.label.length)) {
    throw new Error('its columns differ in length');
  }
  const scanAt = new Map(scans);
  const causesAt = unpackCosts(outsideCosts);
  let labelIndex = 0;
  let start = 0;
  const spans = columns.label.map((step, index): Span => {
    labelIndex += step;
    start += at(columns.start, index);
    const label = labels[labelIndex];
    const total = at(columns.wall, index) + at(columns.children, index);
    const back = at(columns.parent, index);
    const thread = at(columns.thread, index);
    if (!label || start < 0 || total < 0 || back > index || thread >= boot.threads.length) {
      throw new Error(`row ${index} of its timings is out of range`);
    }
    const trips = at(columns.trips, index);
    const construct = msAt(columns.construct, index);
    const stages = { construct, inject: msAt(columns.inject, index), initialise: msAt(columns.initialise, index) };
    return {
      kind: label[0],
      name: label[1],
      context: label[2],
      parent: back === 0 ? -1 : index - back,
      thread,
      start: start / TICKS_PER_MS,
      total: total / TICKS_PER_MS,
      calls: at(columns.calls, index),
      wall: msAt(columns.wall, index),
      cpu: msAt(columns.cpu, index),
      queue: msAt(columns.queue, index),
      gc: msAt(columns.gc, index),
      bytes: at(columns.bytes, index) * BYTES_PER_UNIT,
      classes: at(columns.classes, index),
      otherClasses: columns.otherClasses?.[index],
      helperCpu: msAt(columns.helperCpu ?? [], index) || undefined,
      trips: trips < 0 ? undefined : trips,
      stages: construct < 0 ? undefined : stages,
      scan: scanAt.get(index),
      causedBy: causesAt.get(index),
    };
  });
  return { ...boot, spans };
}

function at(column: number[], index: number): number {
  return column[index] ?? 0;
}

function msAt(column: number[], index: number): number {
  return at(column, index) / TICKS_PER_MS;
}
