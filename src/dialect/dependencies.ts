/** Writes a dependency as the service's build would. Where its coordinates or the build tool are unknown, only its name is. */
import type { Dependency, Wiring } from '../model/wiring.ts';
import { type Coordinates, toolOf } from './build-tools.ts';

export interface BuildEntry {
  /** Ready to paste, or else the artifact's name. */
  code: string;
  /** The build file, from the build's root. */
  file?: string;
}

/** The artifacts that a fix may name though neither build has them. Their jars have no `pom.properties` either. */
const SPRING_GROUPS = [
  ['spring-boot-', 'org.springframework.boot'],
  ['spring-cloud-starter', 'org.springframework.cloud'],
] as const;

/** Anything else could end the string or the element that holds it. */
const PLAIN = /^[\w.+-]+$/;

function declared(name: string, wiring: Wiring | undefined): Dependency | undefined {
  return wiring?.build?.dependencies?.find((dependency) => dependency.name === name && dependency.file);
}

function written(name: string, coordinates: Partial<Coordinates>, file: string | undefined): BuildEntry {
  const { group, version } = coordinates;
  if (!file || !group || ![group, name, version ?? '0'].every((part) => PLAIN.test(part))) return { code: name, file };
  return { code: toolOf(file).dependency({ ...coordinates, group, name }), file };
}

/** As the baseline declared it, or else as little as brings its jar. */
function coordinatesOf(name: string, head: Wiring | undefined, base: Wiring | undefined): Partial<Coordinates> {
  const jar = base?.jars.find((each) => each.name === name);
  const before = declared(name, base);
  if (before) {
    const version = before.managed ? undefined : (before.version ?? jar?.version);
    return before.managed || version ? { group: before.group, version, scope: before.scope } : {};
  }
  if (jar?.group) return jar.version ? { group: jar.group, version: jar.version } : {};
  const [, group] = SPRING_GROUPS.find(([start]) => name.startsWith(start)) ?? [];
  if (!group) return {};
  // A build without Spring's BOM gives each starter its version.
  const siblings = head?.build?.dependencies?.filter((each) => each.group === group) ?? [];
  return { group, version: siblings.some(({ managed }) => managed) ? undefined : siblings[0]?.version };
}

/** What to add to the build, or to put back. */
export function entryToAdd(name: string, head: Wiring | undefined, base: Wiring | undefined): BuildEntry {
  const own = head?.build?.file;
  const former = declared(name, base)?.file;
  // The module that had it may be gone, or the whole build may have moved to another tool.
  const file = former && head?.build?.files?.includes(former) ? former : own;
  const coordinates = coordinatesOf(name, head, base);
  const inCatalog = head?.build?.catalog?.find((entry) => entry.name === name && entry.group === coordinates.group);
  // Another file may not know that scope: only a library has `api`.
  const scope = file === former ? coordinates.scope : undefined;
  return written(name, { ...coordinates, ...inCatalog, scope }, file);
}

/** What to take out of the build. A pom names it by its artifact, and a script may name it by an alias. */
export function entryToRemove(name: string, head: Wiring | undefined): BuildEntry {
  const dependency = declared(name, head);
  const { file, alias } = dependency ?? {};
  if (!dependency || !file || toolOf(file).name === 'Maven') return { code: name, file };
  // A bundle holds others too.
  if (alias?.startsWith('libs.bundles.')) return { code: name, file: alias };
  return written(name, dependency.managed || dependency.version || alias ? dependency : {}, file);
}
