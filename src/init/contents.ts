/** What a module tells without a boot: from its jar, or from its sources while it has none. */
import { join } from 'node:path';
import { attribute, MANIFEST } from '../measure/archive.ts';
import { type ClassPathEntry, openClassPath } from '../measure/contents/class-path.ts';
import { readCheckout } from '../measure/dependencies/checkout.ts';
import { readDirectory, textOf } from '../measure/zip.ts';
import type { SettingsFile } from '../model/settings.ts';
import type { Build } from './build.ts';
import { BOOT_CONFIG_FILE, type ConfigDocument, documentsIn, profilesOf } from './configuration.ts';

export interface ModuleContents {
  libraries: string[];
  profiles: string[];
  /** `loaded` are the files that a dry boot saw, which may be imported or lie in another module. */
  documents(loaded?: SettingsFile[]): ConfigDocument[];
  /** The JDK release that its main class needs. */
  release?: number;
  /** Boot's major version. */
  boot?: number;
}

const PRODUCTION_NAMES = ['prod', 'production', 'prd', 'pro', 'live'];
/** A class file's major version, less this, is its JDK release. */
const CLASS_VERSION_OFFSET = 44;

/** One named just so, or else all that are named like `prod-eu`. */
export function productionProfiles(profiles: string[]): string[] {
  const plain = PRODUCTION_NAMES.find((name) => profiles.includes(name));
  return plain
    ? [plain]
    : profiles.filter((name) => /(^|[-_])prod(uction)?($|[-_])/i.test(name) && !/pre|non/i.test(name));
}

/** A profile may have no file. A class with `@Profile("prod")` holds the name as a constant, behind its length. */
function productionInCode(own: ClassPathEntry): string[] {
  const classes = [...own.read((name) => name.endsWith('.class')).values()].map((bytes) => Buffer.from(bytes));
  const annotated = classes.filter((bytes) => bytes.includes('Lorg/springframework/context/annotation/Profile;'));
  const constant = (text: string): string => `\x01\x00${String.fromCharCode(text.length)}${text}`;
  return PRODUCTION_NAMES.filter((name) =>
    annotated.some((bytes) => bytes.includes(constant(name)) || bytes.includes(constant(`!${name}`))),
  );
}

export async function contentsOfJar(jar: string): Promise<ModuleContents> {
  const entries = await openClassPath([jar]);
  const [own] = entries;
  if (!own) throw new Error(`${jar} is gone.`);
  const file = (wanted: string): Uint8Array | undefined => own.read((name) => name === wanted).get(wanted);
  const manifest = textOf(file(MANIFEST));
  const main = attribute(manifest, 'Start-Class') ?? attribute(manifest, 'Main-Class');
  const mainClass = file(`${main?.replaceAll('.', '/')}.class`);
  const documents = (loaded: SettingsFile[] = []): ConfigDocument[] => {
    const names = new Set(loaded.flatMap(({ name, kind }) => (kind === 'configuration' ? name : [])));
    const isWanted = (name: string): boolean => BOOT_CONFIG_FILE.test(name) || names.has(name);
    const holders = entries.filter((entry) => entry.names.some(isWanted)).toReversed();
    return documentsIn(holders.flatMap((entry) => [...entry.read(isWanted)]));
  };
  return {
    libraries: entries.flatMap((entry) => entry.file?.replace(/(-\d.*)?\.jar$/, '') ?? []),
    profiles: productionInCode(own),
    documents,
    release: mainClass && Buffer.from(mainClass).readUInt16BE(6) - CLASS_VERSION_OFFSET,
    boot: Number.parseInt(attribute(manifest, 'Spring-Boot-Version') ?? '', 10) || undefined,
  };
}

export async function contentsOfSources(directory: string, build: Build): Promise<ModuleContents> {
  const files = await readDirectory(join(directory, 'src/main/resources'), '{,config/}*.{properties,yml,yaml}');
  const documents = documentsIn([...files].filter(([name]) => BOOT_CONFIG_FILE.test(name)));
  // Any other module may be one that it depends on.
  const checkouts = await Promise.all(build.modules.map((module) => readCheckout(module)));
  const libraries = checkouts.flatMap((checkout) => checkout?.project.dependencies.map(({ name }) => name) ?? []);
  return { libraries, profiles: profilesOf(documents), documents: () => documents };
}
