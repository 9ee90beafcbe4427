/** What differs in the service's own classes, keys and files. Each is undefined unless both builds recorded it. */
import type { OwnFile } from '../../model/contents.ts';
import { outerClass } from '../../model/java-names.ts';
import type { Measurement } from '../../model/measurement.ts';
import { isOwnJar } from '../../model/ownership.ts';
import { uniformKey } from '../../model/settings.ts';
import { groupBy } from '../../model/stats.ts';

export interface OwnEdit {
  kind: 'added' | 'removed' | 'changed';
  name: string;
}

/** By a name that is the same however it is spelt: the name to show, and what tells one version from another. */
type Versions = Map<string, { name: string; version?: string }>;

function editsIn(base: Versions | undefined, head: Versions | undefined): OwnEdit[] | undefined {
  if (!base || !head) return undefined;
  return [...new Map([...base, ...head])].flatMap(([key, { name }]): OwnEdit | never[] => {
    const [before, after] = [base.get(key), head.get(key)];
    if (!before || !after) return { kind: before ? 'removed' : 'added', name };
    return before.version && after.version && before.version !== after.version ? { kind: 'changed', name } : [];
  });
}

function versionsOf(files: OwnFile[], nameOf = (name: string): string => name): Versions {
  const versionOf = (same: OwnFile[]): string =>
    same
      .map(({ digest }) => digest)
      .sort()
      .join();
  return new Map(
    [...groupBy(files, ({ name }) => nameOf(name))].map(([name, same]) => [name, { name, version: versionOf(same) }]),
  );
}

/** A module that one build did not read could hold any edit. */
export function isReadWhole({ contents, wiring }: Measurement): boolean {
  return !!contents && !!wiring?.jars.every(({ name, own }) => !own || contents.modules.includes(name));
}

/** A nested class counts as its outer one, which is the file that its author edits. */
export function classEdits(base: Measurement, head: Measurement): OwnEdit[] | undefined {
  const of = (side: Measurement): Versions | undefined =>
    isReadWhole(side) ? versionsOf(side.contents?.classes ?? [], outerClass) : undefined;
  return editsIn(of(base), of(head));
}

/** Without the configuration files that are loaded, whose edits are those of their keys. */
export function fileEdits(base: Measurement, head: Measurement): OwnEdit[] | undefined {
  const of = (side: Measurement): Versions | undefined =>
    isReadWhole(side) ? versionsOf(side.contents?.resources ?? []) : undefined;
  return editsIn(of(base), of(head));
}

/** The keys that are in force from the service's own files. An older baseline shows no changed value. */
export function keyEdits(base: Measurement, head: Measurement): OwnEdit[] | undefined {
  const of = ({ settings, wiring }: Measurement): Versions | undefined => {
    const { keys, files = [] } = settings ?? {};
    const own = keys?.filter(({ file }) => !files[file]?.jar || isOwnJar(wiring, files[file].jar));
    return own && new Map(own.map(({ key, checksum }) => [uniformKey(key), { name: key, version: checksum }]));
  };
  return editsIn(of(base), of(head));
}
