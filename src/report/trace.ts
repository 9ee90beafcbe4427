import type { Boot, Measurement } from '../model/measurement.ts';
import { waitOf } from '../model/span.ts';
import { safeJson } from './escape.ts';
import { layOut, type Slice, threadName } from './layout.ts';
import { qualified, tenths, typicalBoot } from './summary.ts';

const PID = 1;

/** Thread id 0 is the kernel's idle task to Perfetto. */
function tidOf(thread: number): number {
  return thread + 1;
}

function sliceEvent({ span, startUs, lengthUs }: Slice): object {
  const args = {
    calls: span.calls,
    selfMs: tenths(span.wall),
    cpuMs: tenths(span.cpu),
    waitMs: tenths(waitOf(span)),
    queueMs: tenths(span.queue),
    gcMs: tenths(span.gc),
    allocatedBytes: span.bytes,
    loadedClasses: span.classes,
    ...span.stages,
    ...span.scan,
  };
  return {
    ph: 'X',
    pid: PID,
    tid: tidOf(span.thread),
    ts: startUs,
    dur: lengthUs,
    cat: span.kind,
    name: qualified(span),
    args,
  };
}

function bootEvents(boot: Boot): object[] {
  const threads = [...new Set(boot.spans.map(({ thread }) => thread))];
  return [
    ...threads.map((thread) => ({
      ph: 'M',
      pid: PID,
      tid: tidOf(thread),
      name: 'thread_name',
      args: { name: threadName(boot, thread) },
    })),
    ...layOut(boot)
      .sort((a, b) => a.startUs - b.startUs || a.depth - b.depth)
      .map(sliceEvent),
    ...Object.entries(boot.milestones).map(([name, ms]) => ({
      ph: 'i',
      s: 'p',
      pid: PID,
      tid: tidOf(0),
      ts: Math.round(ms * 1000),
      cat: 'milestone',
      name,
    })),
  ];
}

/** The boot of median length in the Trace Event Format, which Perfetto opens. */
export function renderTrace(measurement: Measurement): string {
  const boot = typicalBoot(measurement);
  const process = { ph: 'M', pid: PID, tid: tidOf(0), name: 'process_name', args: { name: measurement.name } };
  return `${safeJson({ displayTimeUnit: 'ms', traceEvents: [process, ...(boot ? bootEvents(boot) : [])] })}\n`;
}
