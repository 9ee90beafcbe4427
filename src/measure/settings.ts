/** Turns the agent's record into a measurement's settings. Of the jars' metadata, only what concerns the service stays. */
import {
  flatKey,
  isUnderPrefix,
  type Setting,
  type Settings,
  type SettingsFile,
  uniformKey,
} from '../model/settings.ts';
import { groupBy } from '../model/stats.ts';
import type { Jar } from '../model/wiring.ts';
import { isBuildDescriptor } from './contents/digests.ts';
import { isRemoved, KeyCatalog } from './settings-catalog.ts';
import { defaultsInUse } from './settings-defaults.ts';
import { type KeyEntry, type SettingsRecord, settingsRecordSchema } from './settings-record.ts';

/** A key in one property source. `file` is -1 in a source that is no file. */
type Occurrence = KeyEntry & { source: string; file: number };

interface Facts {
  record: SettingsRecord;
  catalog: KeyCatalog;
  /** By `uniformKey`, the strongest source first. */
  occurrences: Map<string, Occurrence[]>;
  isSet: (key: string) => boolean;
}

const MOST_UNSET_KEYS = 1000;
/** A file with more keys, under a name that Boot does not look for, holds data. */
const MOST_IDLE_KEYS = 300;

/** Undefined when the agent wrote no such record. */
export function settingsOf(written: unknown, jars: readonly Jar[] = []): Settings | undefined {
  const parsed = settingsRecordSchema.safeParse(written).data;
  if (!parsed) return undefined;
  const record = withJarNames(parsed, jars);
  const all = record.sources.flatMap(({ name, file, keys }) => keys.map((key) => ({ ...key, source: name, file })));
  const keys = new Set(all.flatMap((each) => (isVariable(each) ? [] : lineageOf(each.key))));
  const variables = new Set(
    all.filter(isVariable).flatMap(({ key }) => lineageOf(key.replaceAll('_', '.')).map(flatKey)),
  );
  const facts: Facts = {
    record,
    catalog: new KeyCatalog(record),
    occurrences: occurrencesByKey(all),
    isSet: (key) => keys.has(uniformKey(key)) || variables.has(flatKey(key)),
  };
  const prefixes = distinct(record.beans.map(({ prefix }) => prefix));
  return {
    files: record.files.map((file) => fileOf(file, facts)),
    keys: [...facts.occurrences.values()].flatMap((each) => settingOf(each, facts)).sort(byKey),
    prefixes,
    unsetKeys: unsetKeysOf(facts),
    defaults: defaultsInUse(facts.catalog, { prefixes, jars: jars.map(({ name }) => name), isSet: facts.isSet }),
    otherSources: distinct(record.sources.flatMap(({ name, file }) => (file < 0 ? name : []))),
    dataSources: record.dataSources,
    configServer: record.configServer,
    unknown: record.unknown,
  };
}

function withJarNames(record: SettingsRecord, jars: readonly Jar[]): SettingsRecord {
  const names = new Map(jars.map(({ name, version }) => [version ? `${name}-${version}.jar` : `${name}.jar`, name]));
  const named = <Item extends { jar?: string }>(item: Item): Item => ({
    ...item,
    jar: item.jar && (names.get(item.jar) ?? item.jar.replace(/(-\d.*)?\.jar$/, '')),
  });
  const { files, beans, metadata } = record;
  return { ...record, files: files.map(named), beans: beans.map(named), metadata: metadata.map(named) };
}

function fileOf({ keys, logging, external, ...file }: SettingsRecord['files'][number], facts: Facts): SettingsFile {
  const isInactive = ({ key, variant }: KeyEntry): boolean => {
    const inForce = facts.occurrences.get(uniformKey(key))?.find((each) => each.file >= 0);
    return !inForce || (!file.loaded && inForce.variant !== variant);
  };
  const isData = !file.loaded && keys.length > MOST_IDLE_KEYS && !/(^|\/)(application|bootstrap)/.test(file.name);
  const inactiveKeys = isData ? [] : keys.filter(isInactive).map(({ key }) => key);
  return {
    ...file,
    digest: isBuildDescriptor(file.name) ? undefined : file.digest,
    kind: logging ? 'logging' : 'configuration',
    ...(external && { external }),
    ...(inactiveKeys.length > 0 && { inactiveKeys }),
  };
}

function settingOf(occurrences: Occurrence[], facts: Facts): Setting[] {
  const [winner, ...others] = occurrences.filter(({ file }) => file >= 0);
  const [strongest] = occurrences;
  if (!winner || !strongest) return [];
  const place = ({ file, line }: Occurrence): Pick<Setting, 'file' | 'line'> => ({ file, line: line || undefined });
  const overrides = others.filter(({ variant }) => variant !== winner.variant).map(place);
  return [
    {
      key: winner.key,
      ...place(winner),
      checksum: winner.checksum,
      read: facts.record.unknown.includes('reads') ? undefined : winner.read,
      overrides: overrides.length > 0 ? overrides : undefined,
      overriddenBy: strongest.variant === winner.variant ? undefined : strongest.source,
      inOwnCode: winner.named || isBoundByOwnBean(winner, facts) || undefined,
      unresolved: strongest === winner && winner.unresolved?.length ? winner.unresolved : undefined,
      ...declared(winner, facts),
    },
  ];
}

function isBoundByOwnBean({ key, read }: KeyEntry, { record, catalog }: Facts): boolean {
  const declaration = catalog.declarationOf(key);
  if (declaration && !declaration.jar) return true;
  // What a `@Bean` method's object takes only shows once it is bound. Until then it may take any key.
  const wasBound = (prefix: string): boolean =>
    record.sources.some(({ keys }) => keys.some((each) => each.read && isUnderPrefix(each.key, prefix)));
  return record.beans.some(
    ({ prefix, jar, anyKey }) => anyKey && !jar && isUnderPrefix(key, prefix) && (read || !wasBound(prefix)),
  );
}

function declared({ key, read, named }: KeyEntry, { catalog, isSet }: Facts): Partial<Setting> {
  const declaration = catalog.declarationOf(key);
  if (!declaration) {
    const owner = catalog.ownerOf(key);
    if (read || named || !(owner || isUnderPrefix(key, 'spring'))) return {};
    const nearest = catalog.nearestTo(key);
    const prefixOwner = owner ?? nearest?.jar;
    return prefixOwner ? { prefixOwner, nearest: nearest?.name } : {};
  }
  const replacement = catalog.replacementOf(key);
  const deprecation = declaration.deprecation && {
    removed: isRemoved(declaration),
    replacement,
    replacementIsSet: (replacement !== undefined && isSet(replacement)) || undefined,
    reason: declaration.deprecation.reason?.slice(0, 300),
  };
  return { declaredBy: declaration.jar, deprecation };
}

function unsetKeysOf({ record, catalog, isSet }: Facts): string[] {
  const asked = [
    ...record.placeholders.filter((key) => key.includes('.')),
    ...catalog.declarations.flatMap(({ name, jar, reflected }) => (reflected || !jar ? name : [])),
    ...record.beans.flatMap(({ prefix, jar, anyKey }) => (anyKey && !jar ? `${prefix}.*` : [])),
  ];
  return distinct(asked.filter((key) => !isSet(key))).slice(0, MOST_UNSET_KEYS);
}

function isVariable({ source }: Occurrence): boolean {
  return source.endsWith('systemEnvironment');
}

/** A variable stands with every key that it can set: `SHOP_PAGE_SIZE` with `shop.page-size` and `shop.page.size`. */
function occurrencesByKey(all: Occurrence[]): Map<string, Occurrence[]> {
  const alike = [...groupBy(all, ({ key }) => flatKey(key)).values()];
  return new Map(
    alike.flatMap((group) =>
      distinct(group.flatMap((each) => (isVariable(each) ? [] : uniformKey(each.key)))).map(
        (key) => [key, group.filter((each) => isVariable(each) || uniformKey(each.key) === key)] as const,
      ),
    ),
  );
}

/** The key and each prefix of it, so that a map counts as set when one of its entries is. */
function lineageOf(key: string): string[] {
  const parts = uniformKey(key).split('.');
  return parts.map((_, index) => parts.slice(0, index + 1).join('.'));
}

function distinct(names: string[]): string[] {
  return [...new Set(names)].sort();
}

function byKey(a: Setting, b: Setting): number {
  return a.key < b.key ? -1 : 1;
}
