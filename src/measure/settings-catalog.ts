/** The keys that a service's jars and classes declare, from `spring-configuration-metadata.json` and by reflection. */
import { z } from 'zod';
import { closestKey, isUnderPrefix, uniformKey } from '../model/settings.ts';
import type { SettingsRecord } from './settings-record.ts';

const text = z.string().optional().catch(undefined);
const itemSchema = z.object({
  name: z.string(),
  type: text,
  sourceType: text,
  defaultValue: z.unknown().optional(),
  deprecation: z.object({ level: text, replacement: text, reason: text }).optional().catch(undefined),
});
const metadataSchema = z.object({
  groups: z.array(itemSchema).default([]),
  properties: z.array(itemSchema).default([]),
});

/** A key or a group of keys. `jar` is absent for the service's own; `reflected` is set when no metadata has it. */
export type Declaration = z.infer<typeof itemSchema> & { jar?: string; reflected?: boolean };

/** The types that take no keys below their own. Any other may be a map, or a bean with properties. */
const SCALAR = /^java\.(lang\.(?!Object)\w+|time\.\w+|io\.File|nio\.charset\.Charset)$|DataSize$/;
const MOST_RENAMES = 5;

export class KeyCatalog {
  readonly groups: Declaration[] = [];
  private readonly byKey = new Map<string, Declaration>();
  private readonly groupByKey = new Map<string, Declaration>();

  constructor({ metadata, beans }: Pick<SettingsRecord, 'metadata' | 'beans'>) {
    for (const { jar, text } of metadata) {
      const { groups, properties } = parseMetadata(text);
      this.groups.push(...groups.map((group) => ({ ...group, jar })));
      for (const property of properties) this.add({ ...property, jar });
    }
    for (const group of this.groups) this.groupByKey.set(uniformKey(group.name), group);
    for (const { prefix, jar, keys } of beans) {
      // Metadata is exact, where fields only suggest the keys.
      if (jar && this.groupByKey.has(uniformKey(prefix))) continue;
      for (const key of keys) this.add({ name: dashed(prefix ? `${prefix}.${key}` : key), jar, reflected: true });
    }
  }

  get declarations(): Declaration[] {
    return [...this.byKey.values()];
  }

  /** The key's own declaration, or that of the map or bean that holds it. */
  declarationOf(key: string): Declaration | undefined {
    const [itself = '', ...ancestors] = lineageOf(key);
    const holder = (name: string): Declaration[] => {
      const found = this.byKey.get(name);
      return found && !SCALAR.test(found.type ?? '') && !this.isOnlyGroup(found) ? [found] : [];
    };
    return this.byKey.get(itself) ?? ancestors.flatMap(holder)[0];
  }

  /** Today's name of a renamed key, through any further renames, with the part below a map kept. */
  replacementOf(key: string, renamesLeft = MOST_RENAMES): string | undefined {
    const declaration = this.declarationOf(key);
    const target = declaration?.deprecation?.replacement;
    if (!declaration || !target || !/^[\w.-]+$/.test(target)) return undefined;
    const renamed = target + partBelow(key, declaration.name);
    const isGoneToo = renamesLeft > 0 && isRemoved(this.declarationOf(renamed));
    return isGoneToo ? this.replacementOf(renamed, renamesLeft - 1) : renamed;
  }

  /** The library whose group of keys holds this one. `spring` itself is no group: any library may add to it. */
  ownerOf(key: string): string | undefined {
    return lineageOf(key)
      .flatMap((name) => this.groupByKey.get(name)?.jar ?? [])
      .at(0);
  }

  /** The library's valid key that `key` was probably meant to be. */
  nearestTo(key: string): Declaration | undefined {
    const valid = this.declarations.filter(({ jar, deprecation }) => jar && !deprecation);
    const spellings = new Map(valid.map((each) => [spelledLike(key, each), each]));
    const last = lastPart(key);
    const name =
      closestKey(key, spellings.keys(), Math.min(3, Math.ceil(last.length / 3))) ??
      closestKey(key, misplaced(key, [...spellings.keys()], valid), Infinity);
    const declaration = name === undefined ? undefined : spellings.get(name);
    return name === undefined ? undefined : { ...declaration, name };
  }

  /** A jar may list a key twice, as valid for one class and as removed for another. */
  private add(declaration: Declaration): void {
    const known = this.byKey.get(uniformKey(declaration.name));
    const supersedes = !known || (isRemoved(known) && !isRemoved(declaration) && declaration.jar !== undefined);
    if (supersedes) this.byKey.set(uniformKey(declaration.name), declaration);
  }

  private isOnlyGroup({ name, type }: Declaration): boolean {
    return this.groupByKey.has(uniformKey(name)) && !type?.startsWith('java.util.');
  }
}

export function isRemoved(declaration: Declaration | undefined): boolean {
  return declaration?.deprecation?.level === 'error';
}

/** A file that is no metadata declares nothing. */
function parseMetadata(json: string): z.infer<typeof metadataSchema> {
  try {
    return metadataSchema.parse(JSON.parse(json.replace(/^\uFEFF/, '')));
  } catch {
    return { groups: [], properties: [] };
  }
}

/** `a.b.c`, `a.b`, `a` */
function lineageOf(key: string): string[] {
  const parts = uniformKey(key).split('.');
  return parts.map((_, dropped) => parts.slice(0, parts.length - dropped).join('.'));
}

/** `.c` or `[c]` for the key `a.b.c` or `a.b[c]` below the name `a.b`. */
function partBelow(key: string, name: string): string {
  return key
    .split(/(?=[.[])/)
    .slice(name.split('.').length)
    .join('');
}

/** For a map, the key with the map's name put right: `logging.levle.root` is near `logging.level.root`. */
function spelledLike(key: string, { name, type }: Declaration): string {
  return type?.startsWith('java.util.Map') ? name + partBelow(key, name) : name;
}

/** Keys of the same area that have the same last part, or go on from it: a level was left out or added. */
function misplaced(key: string, spellings: string[], valid: Declaration[]): string[] {
  const parts = key.split('.');
  const area = parts.slice(0, parts[0] === 'spring' ? 2 : 1).join('.');
  const declared = new Set(valid.map(({ name }) => name));
  const last = lastPart(key);
  const fits = (name: string): boolean =>
    (last !== 'enabled' && lastPart(name) === last) || uniformKey(name).startsWith(uniformKey(key));
  return spellings.filter((name) => declared.has(name) && isUnderPrefix(name, area) && fits(name));
}

function lastPart(key: string): string {
  return uniformKey(key).replace(/.*\./, '');
}

function dashed(name: string): string {
  return name.replace(/(?<=[a-z\d])[A-Z]/g, '-$&').toLowerCase();
}
