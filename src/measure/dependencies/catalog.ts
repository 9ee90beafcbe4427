/** Reads Gradle's version catalog, `gradle/libs.versions.toml`. */
import { parse } from 'smol-toml';
import { z } from 'zod';

export interface Library {
  group: string;
  name: string;
  version?: string;
  /** It gives no version, and leaves that to a BOM. */
  managed?: boolean;
}

/** The libraries behind each name that a script can use: one for `libs.flyway.core`, several for `libs.bundles.web`. */
export type Catalog = Map<string, Library[]>;

const text = z.string().optional();
const versionSchema = z.union([z.string(), z.object({ ref: text, strictly: text, require: text, prefer: text })]);
const librarySchema = z.union([
  z.string(),
  z.object({ module: text, group: text, name: text, version: versionSchema.optional() }),
]);
const catalogSchema = z.object({
  versions: z.record(z.string(), versionSchema).default({}),
  libraries: z.record(z.string(), librarySchema).default({}),
  bundles: z.record(z.string(), z.array(z.string())).default({}),
});

const accessorOf = (alias: string): string => `libs.${alias.replace(/[-_]/g, '.')}`;

/** Throws when the text is no catalog. */
export function parseCatalog(source: string): Catalog {
  const { versions, libraries, bundles } = catalogSchema.parse(parse(source.replace(/^\uFEFF/, '')));
  const versionOf = (given: z.infer<typeof versionSchema> | undefined): string | undefined => {
    const version = typeof given === 'object' && given.ref ? versions[given.ref] : given;
    return typeof version === 'object' ? (version.prefer ?? version.strictly ?? version.require) : version;
  };
  const catalog: Catalog = new Map();
  for (const [alias, given] of Object.entries(libraries)) {
    const entry = typeof given === 'string' ? { module: given } : given;
    const [group = entry.group, name = entry.name, inline] = entry.module?.split(':') ?? [];
    const version = inline ?? versionOf(entry.version);
    if (group && name)
      catalog.set(accessorOf(alias), [{ group, name, ...(version ? { version } : { managed: true }) }]);
  }
  for (const [alias, members] of Object.entries(bundles)) {
    const held = members.flatMap((member) => catalog.get(accessorOf(member)) ?? []);
    catalog.set(accessorOf(`bundles.${alias}`), held);
  }
  return catalog;
}
