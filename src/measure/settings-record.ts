import { z } from 'zod';
import { dataSourceSchema } from '../model/settings.ts';

const names = z.array(z.string());

const entrySchema = z.object({
  key: z.string(),
  /** Equal for two entries of one key that have the same value. */
  variant: z.number(),
  /** 0 when unknown. */
  line: z.number(),
  read: z.boolean(),
  /** A class file of the service names it. */
  named: z.boolean(),
  checksum: z.string().optional(),
  unresolved: names.optional(),
});
export type KeyEntry = z.infer<typeof entrySchema>;

/** The agent's `settings` record. A `jar` is a file name, and absent for the service's own. */
export const settingsRecordSchema = z.object({
  /** The strongest first. `file` is an index into `files`, or -1. */
  sources: z.array(z.object({ name: z.string(), file: z.number(), keys: z.array(entrySchema) })),
  files: z.array(
    z.object({
      name: z.string(),
      jar: z.string().optional(),
      external: z.boolean(),
      logging: z.boolean(),
      loaded: z.boolean(),
      digest: z.string().optional(),
      /** Of all its documents. */
      keys: z.array(entrySchema),
    }),
  ),
  /** The `@ConfigurationProperties` beans. `keys` lie below `prefix`; with `anyKey` they are unknown. */
  beans: z.array(z.object({ prefix: z.string(), jar: z.string().optional(), anyKey: z.boolean(), keys: names })),
  metadata: z.array(z.object({ jar: z.string().optional(), text: z.string() })),
  placeholders: names,
  dataSources: z.array(dataSourceSchema).default([]),
  configServer: z.enum(['none', 'loaded', 'missing']).optional(),
  unknown: names,
});
export type SettingsRecord = z.infer<typeof settingsRecordSchema>;
