import { z } from 'zod';

const names = z.array(z.string());

/** A required injection point that Spring could not fill, of a bean that a full boot would create. */
export const unsatisfiedSchema = z.object({
  bean: z.string(),
  context: z.string(),
  /** The class that declares the point. */
  class: z.string(),
  via: z.enum(['constructor', 'method', 'field', 'depends-on']),
  /** The name of the field or method. */
  member: z.string().optional(),
  /** The class that it asks for; absent when it asks by name alone. */
  type: z.string().optional(),
  /** The bean that it names in `@Qualifier`, `@Resource` or `@DependsOn`. */
  named: z.string().optional(),
  /** Empty when there is none; else the several that Spring cannot choose between. */
  candidates: names,
  /** Beans of that class that its qualifier or its type arguments rule out. */
  rejected: names,
  /** Beans that could turn out to be of that class, or to register one, once they are created. */
  possible: names,
  /** Definitions of that class that a condition left out, with the expressions of their `@Profile`. */
  skipped: z.array(z.object({ source: z.string(), profiles: names })),
});
export type Unsatisfied = z.infer<typeof unsatisfiedSchema>;

/** Something in the configuration that stops a real boot, unless production supplies what is missing. */
export const configProblemSchema = z.object({
  /**
   * `unresolved`: nothing sets a key that must have a value. `unknown-key`: a strict type has no such key.
   * `unconvertible`: the value does not fit its type. `invalid`: it breaks a validation constraint.
   * `rejected`: a setter or constructor throws.
   */
  fault: z.enum([
    'unresolved',
    'unknown-key',
    'unconvertible',
    'invalid',
    'rejected',
    'missing-file',
    'malformed-file',
  ]),
  /** The key, or the file's path on the class path. */
  name: z.string(),
  /** The key whose value names it. */
  via: z.string().optional(),
  /** Where `via`, or else the key itself, is set. */
  file: z.string().optional(),
  line: z.number().int().optional(),
  /** Absent when Boot meets the problem before the first bean. */
  bean: z.string().optional(),
  class: z.string().optional(),
  /** The simple name of the annotation that holds the placeholder, or of the broken constraint. */
  annotation: z.string().optional(),
  /** The class that the value had to convert to. */
  type: z.string().optional(),
  /** The valid key that is spelt most like an unknown one. */
  nearest: z.string().optional(),
});
export type ConfigProblem = z.infer<typeof configProblemSchema>;

export const refusalSchema = z.object({
  action: z.enum(['connect', 'listen']),
  host: z.string(),
  /** Absent when the name look-up was refused already. */
  port: z.number().int().optional(),
  /** The class that tried. */
  by: z.string(),
});
export type Refusal = z.infer<typeof refusalSchema>;

/** What only a dry boot records. It stops when every condition is evaluated, before the first ordinary bean. */
export const drySchema = z.object({
  /** The profiles that were asked for. The service may have activated more. */
  profiles: names,
  /** The beans that had to be created, each with the bean or post-processor that forced it. */
  created: z.array(z.object({ name: z.string(), context: z.string(), for: z.string().optional() })),
  refused: z.array(refusalSchema),
  unsatisfied: z.array(unsatisfiedSchema),
  /** Absent when the release that stored it did not check the configuration. */
  configuration: z.array(configProblemSchema).optional(),
  /** The boot failed for want of a connection or a secret, which says nothing against the service. */
  blocked: z.boolean().optional(),
});
export type Dry = z.infer<typeof drySchema>;

/** What a report shows of one dry boot. */
export const dryOutlineSchema = z.object({
  /** As in `Finding.profiles`. */
  profile: z.string(),
  /** False when the baseline has no dry boot of this profile, or one of the two did not finish. */
  compared: z.boolean(),
  /** How many bean definitions it saw. */
  beans: z.number(),
  created: drySchema.shape.created,
});
export type DryOutline = z.infer<typeof dryOutlineSchema>;

/** `prod,eu`, or `default` for no profile. */
export function profileLabel(profiles: readonly string[]): string {
  return profiles.join(',') || 'default';
}

/** The profiles in `prod, eu`. */
export function profilesIn(label: string): string[] {
  return [...new Set(label.split(/[,\s]+/).filter(Boolean))];
}

/** The same text for the same profiles in any order. */
export function profileKey(profiles: readonly string[]): string {
  return profileLabel(profiles.toSorted());
}
