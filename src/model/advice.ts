import { z } from 'zod';
import { textSchema } from './text.ts';

export const adviceSchema = z.object({
  id: z.string(),
  kind: z.enum(['replace-scan', 'defer-bean', 'unused-auto-configuration', 'unused-jar']),
  subject: z.string(),
  /** The predicted saving. */
  savesMs: z.number(),
  /** A lead that a boot cannot prove. */
  hint: z.boolean(),
  title: textSchema,
  details: z.array(textSchema),
  /** Ready to paste. Files that share a `form` belong together; different forms are alternatives. */
  snippets: z.array(z.object({ form: z.string(), path: z.string(), language: z.string(), code: z.string() })),
});
export type Advice = z.infer<typeof adviceSchema>;
