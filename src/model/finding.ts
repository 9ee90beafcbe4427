import { z } from 'zod';
import { type FindingKind, findingKinds, timingKinds, wiringKinds } from './kinds/index.ts';
import { frameSchema } from './measurement.ts';
import { textSchema } from './text.ts';

export const levels = ['fail', 'warn', 'note'] as const;
export type Level = (typeof levels)[number];

export { type FindingKind, findingKinds, timingKinds, wiringKinds };

/** Estimated milliseconds of CPU time plus waiting. */
export const timingEvidenceSchema = z.object({
  /** Absent for a span that the baseline does not have. */
  baseMs: z.number().optional(),
  headMs: z.number(),
  deltaMs: z.number(),
  /** The part of `deltaMs` that counts towards a failure: what the machine or a server cannot explain. */
  countedMs: z.number().optional(),
  nature: z.enum(['computes', 'waits']),
  /** Keys of the spans that the finding covers, the largest change first. */
  spans: z.array(z.string()),
});
export type TimingEvidence = z.infer<typeof timingEvidenceSchema>;

/** An edit of the build. `name` is an artifact's, and `spring-boot` for Boot's own version. */
const dependencyEvidenceSchema = z.object({
  name: z.string(),
  change: z.enum(['added', 'removed', 'upgraded']),
  /** The new one, when it was upgraded. */
  version: z.string().optional(),
  /** The build file that declares it, or did, from the build's root. */
  file: z.string().optional(),
});
export type DependencyEvidence = z.infer<typeof dependencyEvidenceSchema>;

/** One thing that differs inside a bean. `subject` is the bean, or what was observed, such as `@Scheduled`. */
const alteredRowSchema = z.object({ subject: z.string(), what: textSchema, before: textSchema, after: textSchema });
export type AlteredRow = z.infer<typeof alteredRowSchema>;

export const findingSchema = z.object({
  /** Stable across runs and machines. */
  id: z.string(),
  kind: z.enum(findingKinds),
  subject: z.string(),
  level: z.enum(levels),
  /** What changed, in one sentence. For a timing finding, what was timed: "bean `priceCache`". */
  title: textSchema,
  /** Its clause in the report's heading, where that says more than its kind's: "`GET /orders` is gone". */
  headline: textSchema.optional(),
  why: textSchema.optional(),
  fix: textSchema.optional(),
  /** What followed from the same cause; shown folded. */
  cascade: z.array(textSchema).optional(),
  /** All that differs inside its beans, the most consequential first. */
  altered: z.array(alteredRowSchema).optional(),
  /** The findings that explain this effect, and are folded into its cascade. The policy still knows them. */
  explainedBy: z.array(z.object({ id: z.string(), kind: z.enum(findingKinds), subject: z.string() })).optional(),
  evidence: z.object({
    before: z.string().optional(),
    after: z.string().optional(),
    timing: timingEvidenceSchema.optional(),
    /** What the finding traces to: class names and `Jar.name`s. */
    classes: z.array(z.string()).optional(),
    jars: z.array(z.string()).optional(),
    /** The place in the code to annotate. */
    frame: frameSchema.optional(),
    /** The line of a configuration file to annotate. `file` is as in `SettingsFile.name`. */
    place: z.object({ file: z.string(), line: z.number().int().optional() }).optional(),
    /** The dependency that caused it, whose line in the build is annotated. */
    dependency: dependencyEvidenceSchema.optional(),
  }),
  /** The profiles whose boots have it, as `prod,eu` or `default`. Set only when several were checked. */
  profiles: z.array(z.string()).optional(),
  /** For a finding on beans: what of the service a user would notice it in. Absent for a helper. */
  affects: z.enum(['access', 'data', 'routes', 'jobs']).optional(),
  /** Work that vanished from the startup, where no edit shows why. It is no speed-up to praise. */
  unexplained: z.boolean().optional(),
  /** A `note` that is shown without unfolding. */
  prominent: z.boolean().optional(),
  /** A timing suspicion that the boots did not settle. Always a `note`. */
  unsure: z.boolean().optional(),
  /** An accepted finding becomes a `note`; `was` keeps its level. */
  accepted: z.object({ by: z.enum(['policy', 'label']), reason: z.string(), was: z.enum(levels) }).optional(),
});
export type Finding = z.infer<typeof findingSchema>;

export type Verdict = 'pass' | 'fail';

export function verdictOf(findings: readonly Finding[], reportOnly: boolean): Verdict {
  return !reportOnly && findings.some((finding) => finding.level === 'fail') ? 'fail' : 'pass';
}

/** Worst first; findings of one level keep their order. */
export function byLevel(a: Finding, b: Finding): number {
  return levels.indexOf(a.level) - levels.indexOf(b.level);
}
