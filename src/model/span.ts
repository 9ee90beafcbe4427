import { z } from 'zod';

export const spanKinds = [
  /** `jvm` (JVM start to `run`), a `run`, its steps and milestones, a `refresh` and its twelve steps. */
  'phase',
  'bean',
  /** The object that a `FactoryBean` makes, named after the factory's bean. */
  'product',
  /** Component, mapper and repository scans, named by package. */
  'scan',
  'entity-scan',
  'factory-post-processor',
  'environment-post-processor',
  'initializer',
  'condition',
  'listener',
  'smart-initializer',
  'lifecycle',
  'runner',
] as const;
export type SpanKind = (typeof spanKinds)[number];

const amount = z.number().nonnegative();

/** A part of a bean's own time that another class brought. The parts of one span do not overlap. */
export const outsideCostSchema = z.object({
  /** `aspect` is the matching of its pointcuts against the bean, and the proxy when it was the first to match. */
  kind: z.enum(['post-processor', 'aspect']),
  /** The class of the post-processor, of the `@Aspect` or of the advisor. */
  name: z.string(),
  /** The bean that it is, when it is one. */
  bean: z.string().optional(),
  /** The pointcut that took longest, as its annotation has it. */
  pointcut: z.string().optional(),
  wall: amount,
});
export type OutsideCost = z.infer<typeof outsideCostSchema>;

/**
 * A timed piece of one boot. Times are milliseconds. Repeated calls under one parent are one span.
 * `wall`, `cpu`, `queue`, `gc`, `bytes` and the counts of classes and trips leave out the span's children.
 */
export const spanSchema = z.object({
  kind: z.enum(spanKinds),
  name: z.string(),
  /** The application context: '' for the service's own, else a label such as `bootstrap` or `management`. */
  context: z.string(),
  /** Index of the enclosing span, always lower than this span's own; -1 for none. */
  parent: z.number().int().min(-1),
  /** Index into `Boot.threads`. Thread 0 runs the startup; the others are background work. */
  thread: z.number().int().nonnegative(),
  /** First entry, since JVM start. */
  start: amount,
  /** Wall time with children. */
  total: amount,
  calls: amount,
  wall: amount,
  cpu: amount,
  /** Runnable but not on a processor. */
  queue: amount,
  gc: amount,
  /** Allocated by the span's thread. */
  bytes: amount,
  /** Loaded from the service's class path by the span's thread. */
  classes: amount,
  /** The JDK's and generated classes that any thread loaded meanwhile. Only the startup thread's spans have them. */
  otherClasses: amount.optional(),
  /** CPU time of the service's other threads while the startup thread waited in this span for a future or a lock. */
  helperCpu: amount.optional(),
  /** Round trips to a server, estimated as writes that came with a spell off the processor. */
  trips: amount.optional(),
  /** Beans: the self wall time by stage. */
  stages: z.object({ construct: amount, inject: amount, initialise: amount }).optional(),
  /** The parts of `wall` that post-processors and pointcuts took, where they are noticeable. */
  causedBy: z.array(outsideCostSchema).optional(),
  /** Scans: classes examined, candidates found, and the class that asked for the scan. */
  scan: z.object({ examined: amount, found: amount, askedBy: z.string() }).optional(),
});
export type Span = z.infer<typeof spanSchema>;

/** The same for one span in every boot and build, wherever it is nested: `bean:cacheManager`, `bootstrap/phase:run`. */
export function spanKey(span: Pick<Span, 'kind' | 'name' | 'context'>): string {
  return `${span.context ? `${span.context}/` : ''}${span.kind}:${span.name}`;
}

/** Self time in which the thread was neither computing, queued for a processor nor paused by the collector. */
export function waitOf(span: Pick<Span, 'wall' | 'cpu' | 'queue' | 'gc'>): number {
  return Math.max(0, span.wall - span.cpu - span.queue - span.gc);
}
