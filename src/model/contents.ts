/** What the service's authors put into a build, in a form that tells which of it another build changed. */
import { z } from 'zod';

const ownFileSchema = z.object({
  name: z.string(),
  /** The `Jar.name` of the module that holds it; absent for what lies beside the main class. */
  jar: z.string().optional(),
  digest: z.string(),
});
export type OwnFile = z.infer<typeof ownFileSchema>;

/** A nested class stands by itself. Its digest leaves out line numbers, so comments and layout do not count. */
export const ownClassSchema = ownFileSchema.extend({
  /** The full names of the annotations on the class itself that are kept at run time. */
  annotations: z.array(z.string()).optional(),
  /** The name of a top-level class's source file, unless it is the class's own with `.java`. */
  source: z.string().optional(),
});
export type OwnClass = z.infer<typeof ownClassSchema>;

/** A place in own code from which a constant reaches `BeanFactory.getBean` as the name. */
export const lookupSchema = z.object({
  bean: z.string(),
  class: z.string(),
  /** A lambda counts as the method that holds it. `<init>` is a constructor, and `<clinit>` a static initialiser. */
  method: z.string(),
  line: z.number().int().optional(),
  /** The code asks `containsBean` too, or catches the exception, so it may be able to do without the bean. */
  optional: z.boolean().optional(),
});
export type Lookup = z.infer<typeof lookupSchema>;

export const contentsSchema = z.object({
  /** The `Jar.name` of each module that was read. What any other jar holds is unknown, even if it counts as own. */
  modules: z.array(z.string()),
  classes: z.array(ownClassSchema),
  /** Every other file, less the build's own descriptors and Boot's `application*` and `bootstrap*`, which `Settings.files` has. */
  resources: z.array(ownFileSchema),
  lookups: z.array(lookupSchema).optional(),
});
export type Contents = z.infer<typeof contentsSchema>;
