import { arch, availableParallelism, cpus, type } from 'node:os';
import { z } from 'zod';
import { httpSchema, jobsSchema } from '../model/effects.ts';
import { BootgateError } from '../model/errors.ts';
import type { Launch } from '../model/launch.ts';
import type { Boot, Environment, Measurement } from '../model/measurement.ts';
import { type Span, spanKey } from '../model/span.ts';
import { type Wiring, wiringSchema } from '../model/wiring.ts';
import { classCacheOf } from './class-cache.ts';
import { outsideCostsOf } from './outside-costs.ts';
import type { Recording } from './recording.ts';
import { settingsOf } from './settings.ts';

const threadsSchema = z.object({ names: z.array(z.object({ real: z.string(), stored: z.string() })) });

/** One boot's measurement. `addedFlags` are Bootgate's own; `elapsedMs` stands in when the agent never said. */
export function toMeasurement(
  recording: Recording,
  launch: Launch,
  addedFlags: string[],
  elapsedMs: number,
  firstLog = '',
): Measurement {
  const wiring = wiringOf(recording);
  return {
    name: launch.name,
    createdAt: new Date().toISOString(),
    environment: environmentOf(recording, launch, addedFlags, firstLog),
    boots: [bootOf(recording, elapsedMs)],
    wiring,
    settings: settingsOf(
      recording.extra.findLast(({ t }) => t === 'settings'),
      wiring?.jars,
    ),
    http: httpSchema.safeParse(recording.extra.findLast(({ t }) => t === 'http')).data,
    jobs: jobsSchema.safeParse(recording.extra.findLast(({ t }) => t === 'jobs')).data,
    missingHooks: [...(recording.end?.missingHooks ?? [])],
  };
}

/** The key of each span by the agent's id for it. */
export function spanKeysOf(recording: Recording): Map<number, string> {
  const spans = [...recording.spans.values()];
  return new Map(spans.map((span) => [span.id, spanKey({ ...span, context: labelOf(recording, span.context) })]));
}

function labelOf(recording: Recording, context: number): string {
  // A JVM that was killed never wrote the labels.
  return (
    recording.end?.contexts[context] ?? (context === recording.ownContext || context < 0 ? '' : `context-${context}`)
  );
}

function bootOf(recording: Recording, elapsedMs: number): Boot {
  const records = [...recording.spans.values()].sort((a, b) => a.id - b.id);
  const indexOf = new Map(records.map((record, index) => [record.id, index]));
  const threads = new Map([['', 0]]);
  const outsideCosts = outsideCostsOf(records, recording.causes?.causes ?? []);
  const spans = records.map(({ t, id, ...record }, index): Span => {
    if (!threads.has(record.thread)) threads.set(record.thread, threads.size);
    return {
      ...record,
      context: labelOf(recording, record.context),
      thread: threads.get(record.thread) ?? 0,
      parent: indexOf.get(record.parent) ?? -1,
      causedBy: outsideCosts[index],
    };
  });
  if (!recording.end) closeOpenSpans(spans);
  const milestones: Boot['milestones'] = {};
  for (const { name, context, at } of recording.milestones)
    if (context === recording.ownContext) milestones[name] ??= at;
  return {
    wallMs: recording.end?.at ?? elapsedMs,
    agentMs: recording.end?.agentMs ?? 0,
    milestones,
    threads: storedThreadNames([...threads.keys()], recording),
    spans,
  };
}

/** A name may hold a setting's value, so only one that the agent has gone through is kept. */
function storedThreadNames(names: string[], { extra }: Recording): string[] {
  const known = threadsSchema.safeParse(extra.findLast(({ t }) => t === 'threads')).data?.names;
  return names.map((name, index) =>
    name ? (known?.find(({ real }) => real === name)?.stored ?? `thread ${index}`) : 'main',
  );
}

/** A killed JVM leaves spans that never got their total. Each took at least its own time and its children's. */
function closeOpenSpans(spans: Span[]): void {
  const inChildren = new Map<number, number>();
  for (const [index, span] of [...spans.entries()].reverse()) {
    span.total = Math.max(span.total, span.wall + (inChildren.get(index) ?? 0));
    inChildren.set(span.parent, (inChildren.get(span.parent) ?? 0) + span.total);
  }
}

function wiringOf(recording: Recording): Wiring | undefined {
  if (!recording.wiring) return undefined;
  const labelled = Object.entries(recording.wiring).map(([field, value]) => [
    field,
    Array.isArray(value)
      ? value.map((item) =>
          typeof item?.context === 'number' ? { ...item, context: labelOf(recording, item.context) } : item,
        )
      : value,
  ]);
  const parsed = wiringSchema.safeParse(Object.fromEntries(labelled));
  if (parsed.success) return parsed.data;
  const problem = z.prettifyError(new z.ZodError(parsed.error.issues.slice(0, 3)));
  throw new BootgateError(`The agent's record of the wiring could not be read. Install Bootgate again.\n${problem}`);
}

function environmentOf({ start }: Recording, launch: Launch, addedFlags: string[], firstLog: string): Environment {
  // The agent digests the values of -D flags, so those match by name.
  const nameOf = (flag: string): string => (flag.startsWith('-D') ? flag.replace(/=.*/s, '') : flag);
  const added = new Set(addedFlags.map(nameOf));
  return {
    javaVersion: start?.javaVersion ?? 'unknown',
    javaVendor: start?.javaVendor ?? 'unknown',
    os: start?.os ?? type(),
    arch: start?.arch ?? arch(),
    cpuModel: cpus()[0]?.model.trim() ?? 'unknown',
    processors: start?.processors ?? availableParallelism(),
    collector: start?.collector ?? 'unknown',
    jvmFlags: (start?.jvmFlags ?? []).filter((flag) => !added.has(nameOf(flag))).sort(),
    schedulerClock: start?.schedulerClock ?? false,
    readyAt: launch.readyAt,
    allocationCounter: start?.allocationCounter,
    classCache: classCacheOf(start, firstLog),
  };
}
