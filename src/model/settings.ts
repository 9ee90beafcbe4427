/** What a service's configuration files set, and what became of it. No value of a property is in here. */
import { distance } from 'fastest-levenshtein';
import { z } from 'zod';

const names = z.array(z.string());

/** A configuration or logging file. */
export const settingsFileSchema = z.object({
  /** Its path on the class path, or from the working directory. */
  name: z.string(),
  /** The `Jar.name` that holds it; absent for the service's own. */
  jar: z.string().optional(),
  /** It lies outside the class path. */
  external: z.boolean().optional(),
  kind: z.enum(['configuration', 'logging']),
  /** False for a file that is there but that nothing loaded. */
  loaded: z.boolean(),
  /** Of its keys and their checksums, so comments and order do not count. Absent for a build stamp, or what is not parsed. */
  digest: z.string().optional(),
  /** Its keys whose values are not in force: the file was not loaded, or their document is for another profile. */
  inactiveKeys: names.optional(),
});
export type SettingsFile = z.infer<typeof settingsFileSchema>;

/** `file` is an index into `Settings.files`. */
const placeSchema = z.object({ file: z.number().int(), line: z.number().int().optional() });
export type SettingPlace = z.infer<typeof placeSchema>;

/** One key, at the file that won among the files. A list is one key. */
export const settingSchema = placeSchema.extend({
  /** As that file spells it. */
  key: z.string(),
  /** Of the value as that file has it. When it differs, the value does. */
  checksum: z.string().optional(),
  /** Whether anything bound or read it during startup. Absent when that is unknown, as in a dry boot. */
  read: z.boolean().optional(),
  /** The places that give it another value, and lost. */
  overrides: z.array(placeSchema).optional(),
  /** The property source that is no file and gives it another value, such as `systemEnvironment`. */
  overriddenBy: z.string().optional(),
  /** The `Jar.name` whose metadata or `@ConfigurationProperties` class has this key. */
  declaredBy: z.string().optional(),
  /** The service's own code names it: in a placeholder, a string or a `@ConfigurationProperties` class. */
  inOwnCode: z.boolean().optional(),
  /** The placeholders in its value that have no default, and that nothing or only an environment variable sets. */
  unresolved: names.optional(),
  /** What the metadata says. `removed` is its level `error`: the key is no longer bound. */
  deprecation: z
    .object({
      removed: z.boolean(),
      replacement: z.string().optional(),
      replacementIsSet: z.boolean().optional(),
      reason: z.string().optional(),
    })
    .optional(),
  /** For a key that nothing declares: the jar that owns its prefix, and the valid key that is spelt most like it. */
  prefixOwner: z.string().optional(),
  nearest: z.string().optional(),
});
export type Setting = z.infer<typeof settingSchema>;

export const dataSourceSchema = z.object({
  bean: z.string(),
  /** The engine, when the database lives in the service's memory. */
  embedded: z.enum(['H2', 'HSQLDB', 'Derby']).optional(),
  /** Whether `spring.datasource.url` reached Boot. Without it, Boot falls back to an embedded database. */
  urlIsSet: z.boolean(),
});
export type DataSourceFacts = z.infer<typeof dataSourceSchema>;

export const settingsSchema = z.object({
  files: z.array(settingsFileSchema),
  keys: z.array(settingSchema),
  /** The prefixes of the `@ConfigurationProperties` beans that are defined, whether created or not. */
  prefixes: names,
  /** Keys that the service's code or a class without metadata asks for and nothing sets; `a.*` for a whole prefix. */
  unsetKeys: names,
  /** The libraries' published defaults of the keys that are in use and that nothing sets. */
  defaults: z.record(z.string(), z.string()),
  /** The names of the property sources that are no files. */
  otherSources: names,
  /** Those whose URL could be seen. */
  dataSources: z.array(dataSourceSchema),
  /** Whether a config server's settings were loaded. Older releases did not record it, nor `Setting.unresolved`. */
  configServer: z.enum(['none', 'loaded', 'missing']).optional(),
  /** What could not be recorded: `reads`, `files`, `logging`, `metadata`, `own code`, `prefixes`, `data sources`. */
  unknown: names,
});
export type Settings = z.infer<typeof settingsSchema>;

/** The one form of all the spellings that Boot binds alike: `maximumPoolSize`, `maximum-pool-size`. */
export function uniformKey(key: string): string {
  return key
    .replaceAll('[', '.')
    .replace(/[^\p{L}\p{N}.]/gu, '')
    .replace(/\.+/g, '.')
    .toLowerCase();
}

/** Without the dots too, since an environment variable does not tell a dot from a dash. */
export function flatKey(key: string): string {
  return uniformKey(key).replaceAll('.', '');
}

/** Whether a key is `prefix` itself or lies below it, however either is spelt. */
export function isUnderPrefix(key: string, prefix: string): boolean {
  return `${uniformKey(key)}.`.startsWith(`${uniformKey(prefix)}.`);
}

/** The candidate that a few slips of the finger turn into `key`, if there is one. */
export function closestKey(key: string, candidates: Iterable<string>, mostSlips: number): string | undefined {
  const typed = uniformKey(key);
  let best: { candidate?: string; slips: number } = { slips: mostSlips + 1 };
  for (const candidate of candidates) {
    const slips = distance(typed, uniformKey(candidate));
    if (slips < best.slips) best = { candidate, slips };
  }
  return best.candidate;
}

/** `BILLING_KEY`: such a name is meant for the environment. */
export function isVariable(name: string): boolean {
  return /^[A-Z][A-Z\d_]*$/.test(name);
}
