import { z } from 'zod';
import { contentsSchema } from './contents.ts';
import { drySchema } from './dry.ts';
import { httpSchema, jobsSchema } from './effects.ts';
import { classCacheSchema, fingerprintSchema } from './launch.ts';
import { launchRecordSchema } from './launch-settings.ts';
import { settingsSchema } from './settings.ts';
import { spanSchema } from './span.ts';
import { stateSchema } from './state.ts';
import { wiringSchema } from './wiring.ts';

export const MEASUREMENT_FORMAT = 1;

export const milestones = [
  'starting',
  'environmentPrepared',
  'contextPrepared',
  'contextLoaded',
  'portOpen',
  'started',
  'ready',
  'failed',
] as const;
export type Milestone = (typeof milestones)[number];

export const bootSchema = z.object({
  /** JVM start to readiness, or to the failure. */
  wallMs: z.number().nonnegative(),
  /** The agent's own time on the startup thread, as the agent measured it. */
  agentMs: z.number().nonnegative(),
  /** Milliseconds since JVM start, for the service's own run. */
  milestones: z.partialRecord(z.enum(milestones), z.number()),
  threads: z.array(z.string()),
  spans: z.array(spanSchema),
});
export type Boot = z.infer<typeof bootSchema>;

export const environmentSchema = z.object({
  javaVersion: z.string(),
  javaVendor: z.string(),
  os: z.string(),
  arch: z.string(),
  cpuModel: z.string(),
  /** As the JVM saw them. */
  processors: z.number().int().positive(),
  collector: z.string(),
  /** Sorted JVM flags; values that may be secret are digests. */
  jvmFlags: z.array(z.string()),
  /** Whether run-queue delay was readable. Without it, contention looks like waiting. */
  schedulerClock: z.boolean(),
  readyAt: z.enum(['ready', 'started']),
  /** Whether the JVM counts each thread's allocation. Without it, every `Span.bytes` is 0. */
  allocationCounter: z.boolean().optional(),
  /** Null when the JVM was given none; absent in a measurement that did not record it. */
  classCache: classCacheSchema.nullable().optional(),
});
export type Environment = z.infer<typeof environmentSchema>;

export const frameSchema = z.object({
  class: z.string(),
  method: z.string(),
  file: z.string().optional(),
  line: z.number().int().optional(),
});
export type Frame = z.infer<typeof frameSchema>;

/** Why a boot did not reach readiness. */
export const failureSchema = z.object({
  reason: z.enum(['exception', 'connection-refused', 'port-taken', 'out-of-memory', 'exited', 'killed', 'timeout']),
  /** Bootgate's own words; they quote no message or log line. */
  cause: z.string(),
  fix: z.string(),
  exceptionClass: z.string().optional(),
  bean: z.string().optional(),
  /** The innermost frame in the service's code. */
  frame: frameSchema.optional(),
  /** The key of the innermost span that was open. */
  openSpan: z.string().optional(),
  /** May hold secrets: shown on the terminal, job log and summary, and never stored or put in a comment. */
  sensitive: z.object({ analysis: z.string(), stack: z.string(), log: z.string() }).optional(),
});
export type Failure = z.infer<typeof failureSchema>;

/** One commit of the base branch. `ms` is estimated time, so points from different machines line up. */
export const historyPointSchema = z.object({ commit: z.string(), date: z.string(), ms: z.number() });
export type HistoryPoint = z.infer<typeof historyPointSchema>;

const oneProfileSchema = z.object({
  name: z.string(),
  createdAt: z.string(),
  commit: z.string().optional(),
  environment: environmentSchema,
  /** In the order they ran. With a `failure`, the last one is as much as was measured of the failed boot. */
  boots: z.array(bootSchema),
  /** Absent when no boot got far enough. */
  wiring: wiringSchema.optional(),
  /** Absent in a measurement of the first release, and when no boot got far enough. */
  http: httpSchema.optional(),
  jobs: jobsSchema.optional(),
  settings: settingsSchema.optional(),
  /** Absent in a dry boot, under `state: false`, and in a measurement of a release that did not look inside the beans. */
  state: stateSchema.optional(),
  /** The own classes and files. Absent in older measurements, and when the class path could not be read. */
  contents: contentsSchema.optional(),
  /** Hooks that did not attach. What they record is unknown, not zero. */
  missingHooks: z.array(z.string()),
  failure: failureSchema.optional(),
  /** Absent when a later build cannot be shown to be the same. */
  fingerprint: fingerprintSchema.optional(),
  /** Oldest first, ending with this measurement. */
  history: z.array(historyPointSchema).optional(),
  /** Set when this is a dry boot. It has no `boots` then, since nothing was timed. */
  dry: drySchema.optional(),
});

export const measurementSchema = oneProfileSchema.extend({
  /** What `launch` in the policy file decided. Absent in a measurement of a release without it. */
  launchRecord: launchRecordSchema.optional(),
  /** The dry boots of further profiles. */
  dryProfiles: z.array(oneProfileSchema).optional(),
});
export type Measurement = z.infer<typeof measurementSchema>;
