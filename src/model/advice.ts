import { z } from 'zod';
import { textSchema } from './text.ts';

export const snippetSchema = z.object({ form: z.string(), path: z.string(), language: z.string(), code: z.string() });
export type Snippet = z.infer<typeof snippetSchema>;

export const buildFileSchema = snippetSchema.omit({ form: true });
export type BuildFile = z.infer<typeof buildFileSchema>;

export const adviceSchema = z.object({
  id: z.string(),
  kind: z.enum(['replace-scan', 'narrow-scan', 'defer-bean', 'unused-auto-configuration', 'unused-jar', 'launch']),
  subject: z.string(),
  /** The predicted saving, or with `tried` the measured one. 0 when it cannot be predicted. */
  savesMs: z.number(),
  /** A lead that one boot cannot prove. */
  hint: z.boolean(),
  /** Set by `tune` when it booted the change: the two startups, the saving's standard error, and the beans that go. */
  tried: z
    .object({ beforeMs: z.number(), afterMs: z.number(), errorMs: z.number(), dropped: z.array(z.string()) })
    .optional(),
  title: textSchema,
  details: z.array(textSchema),
  /** New files that the service's build needs, whichever form is taken. */
  buildFiles: z.array(buildFileSchema).optional(),
  /** Ready to paste. Files that share a `form` belong together; different forms are alternatives. */
  snippets: z.array(snippetSchema),
});
export type Advice = z.infer<typeof adviceSchema>;
