import type { ClassCache, OutsideFiles } from './launch.ts';
import type { Frame, Milestone } from './measurement.ts';
import type { OutsideCost, Span } from './span.ts';

export const RECORDING_FORMAT = 1;

/** The agent's file holds one of these a line. It is created when `SpringApplication.run` is first entered. */
export type AgentRecord =
  | StartRecord
  | RunRecord
  | MilestoneRecord
  | SpanRecord
  | ProgressRecord
  | ClosedRecord
  | CausesRecord
  | FilesRecord
  | WiringRecord
  | FailureRecord
  | EndRecord;

export interface StartRecord {
  t: 'start';
  format: number;
  javaVersion: string;
  javaVendor: string;
  os: string;
  arch: string;
  processors: number;
  collector: string;
  /** Without the agent's own flag. Values of `-D` and agent options are digests. */
  jvmFlags: string[];
  schedulerClock: boolean;
  allocationCounter: boolean;
  /** `off`: a flag switches it off. `mapped`: the JVM took it; absent where the system does not tell. */
  classCache?: Pick<ClassCache, 'kind' | 'file'> & { exists: boolean; off: boolean; mapped?: boolean };
}

/** A call of `SpringApplication.run` began. The service's own run is the last one at depth 0. */
export interface RunRecord {
  t: 'run';
  /** The id of the application context that it builds. */
  context: number;
  depth: number;
}

export interface MilestoneRecord {
  t: 'milestone';
  name: Milestone;
  context: number;
  at: number;
}

/** A later record with the same `id` replaces the earlier one. A parent's id is lower than its children's. */
export interface SpanRecord extends Omit<Span, 'context' | 'thread' | 'causedBy'> {
  t: 'span';
  id: number;
  context: number;
  /** '' for the startup thread, else the thread's name. */
  thread: string;
  /** `cause` is an index into the `causes` record. */
  causedBy?: { cause: number; wall: number }[];
}

/** The post-processors and advisors that spans refer to. One that only runs the bean's own code has no `kind`. */
export interface CausesRecord {
  t: 'causes';
  causes: (Omit<OutsideCost, 'wall'> | { kind?: undefined })[];
}

export interface FilesRecord extends OutsideFiles {
  t: 'files';
}

/** One entry into a span: `calls` counts the entries so far. */
export type OpenSpan = Pick<SpanRecord, 'kind' | 'name' | 'id' | 'calls'>;

/** A span that a progress record names as open has closed. It may be written just before that record. */
export interface ClosedRecord extends Pick<OpenSpan, 'id' | 'calls'> {
  t: 'closed';
}

/** Written every two seconds, after the spans that closed since the last one. */
export interface ProgressRecord {
  t: 'progress';
  at: number;
  beans: number;
  /** The startup thread's open spans, outermost first. */
  open: OpenSpan[];
}

/** The inventory, taken with the clock stopped. A later record replaces the earlier one. */
export interface WiringRecord {
  t: 'wiring';
  /** The absolute paths on the JVM's own class path. */
  classPath?: string[];
  [field: string]: unknown;
}

/** A run threw. */
export interface FailureRecord {
  t: 'failure';
  context: number;
  /** From the outermost exception to its root cause. */
  causes: { class: string; message: string; frames: Frame[] }[];
  /** The innermost bean whose creation failed. */
  bean?: string;
  /** Boot's failure analysis. */
  description?: string;
  action?: string;
}

/**
 * The last record, after every span. `shutdown` is an exit, a SIGTERM or the closing of the context before readiness; `dump` answers the
 * creation of `<file>.dump`, which asks the agent to stop recording and write what it has.
 */
export interface EndRecord {
  t: 'end';
  reason: 'ready' | 'failed' | 'shutdown' | 'dump';
  /** When the clock stopped, since JVM start. */
  at: number;
  agentMs: number;
  /** Time that the startup thread lost to other threads while it read its clocks. It is no part of `agentMs`. */
  preemptedMs: number;
  /** The label of each context id, as `Span.context`. */
  contexts: string[];
  open: OpenSpan[];
  /** The startup thread's stack, unless the service became ready. */
  stack: Frame[];
  missingHooks: string[];
  /** Faults inside the agent, which the service never saw. */
  faults: string[];
}
