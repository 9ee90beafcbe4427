import { z } from 'zod';
import { adviceSchema } from './advice.ts';
import { dryOutlineSchema } from './dry.ts';
import { findingSchema } from './finding.ts';
import { failureSchema, historyPointSchema } from './measurement.ts';
import { textSchema } from './text.ts';

export const RESULT_FORMAT = 1;

/** The change in the whole startup's CPU time plus waiting, as the baseline's machine would take it, and its interval. */
export const headlineSchema = z.object({
  baseMs: z.number(),
  deltaMs: z.number(),
  lowMs: z.number(),
  highMs: z.number(),
  /** The head machine's CPU time for the baseline's work, as a ratio. 1 in a paired run. */
  machineFactor: z.number(),
  paired: z.boolean(),
});
export type Headline = z.infer<typeof headlineSchema>;

/** Where the time of one startup goes. */
const breakdownSchema = z.object({
  /** In order; they do not overlap and add up to the startup. */
  phases: z.array(z.object({ name: z.string(), ms: z.number() })),
  /** The ten slowest by self time, and every other one above a second. */
  slowestBeans: z.array(z.object({ name: z.string(), selfMs: z.number(), totalMs: z.number() })),
  scans: z.array(z.object({ name: z.string(), ms: z.number(), examined: z.number(), found: z.number() })),
});
export type Breakdown = z.infer<typeof breakdownSchema>;

/** What a report shows of one measurement. But for `estimated`, times are raw wall times, the median over its boots. */
export const summarySchema = z.object({
  commit: z.string().optional(),
  /** One per boot. */
  wallMs: z.array(z.number()),
  ...breakdownSchema.shape,
  /** JVM start to the log's `Started` line, which comes before the runners. */
  startedMs: z.number().optional(),
  /** The same breakdown in the verdict's time, which is what the reports show. The first release had none. */
  estimated: breakdownSchema.optional(),
});
export type Summary = z.infer<typeof summarySchema>;

const countSchema = z.object({ added: z.number(), removed: z.number(), changed: z.number() });
export type Count = z.infer<typeof countSchema>;

/** A route has changed when it moved, opened or closed; a dependency when its version did. */
const countsSchema = z.object({
  routes: countSchema,
  jobs: countSchema,
  settings: countSchema,
  dependencies: countSchema,
});
export type Counts = z.infer<typeof countsSchema>;

/** The outcome of the gate for one service: what `--format json` prints and every report is made from. */
export const resultSchema = z.object({
  format: z.literal(RESULT_FORMAT),
  name: z.string(),
  verdict: z.enum(['pass', 'fail']),
  reportOnly: z.boolean(),
  /** Worst first. */
  findings: z.array(findingSchema),
  advice: z.array(adviceSchema),
  /** Ids of the hints in `advice` that the baseline gets too. The comment does not repeat them. */
  baseHints: z.array(z.string()).optional(),
  /** What limits this result: another JDK, an older baseline, a hook that did not attach, an edited policy. */
  notices: z.array(textSchema),
  /** What this run could not see of the service, each with the way to have it checked. Absent in older results. */
  notChecked: z.array(textSchema).optional(),
  /** Absent without a baseline, and in older results. */
  counts: countsSchema.optional(),
  /** Absent when the timings were not compared. */
  headline: headlineSchema.optional(),
  /** Absent when there was no baseline. */
  base: summarySchema.optional(),
  head: summarySchema,
  /** True when the head is the baseline's build, and was not booted. Its times are the baseline's. */
  unchanged: z.boolean().optional(),
  /** True when the check was dry: no time was judged, and `base` and `head` hold none. */
  dry: z.boolean().optional(),
  dryBoots: z.array(dryOutlineSchema).optional(),
  failure: failureSchema.optional(),
  history: z.array(historyPointSchema).optional(),
});
export type Result = z.infer<typeof resultSchema>;
