/** Reads the build's own classes and files once the service has stopped, so that none of this is timed. */
import type { Contents, OwnClass, OwnFile } from '../../model/contents.ts';
import { messageOf } from '../../model/errors.ts';
import type { Progress } from '../../model/launch.ts';
import type { Measurement } from '../../model/measurement.ts';
import { withOwnership } from '../../model/ownership.ts';
import type { SettingsFile } from '../../model/settings.ts';
import { type Jar, jarFile } from '../../model/wiring.ts';
import { ClassFile } from '../class-file.ts';
import { type ClassPathEntry, openClassPath } from './class-path.ts';
import { Classes } from './classes.ts';
import { describeClass, digestOf, isBuildDescriptor, resourceDigest } from './digests.ts';
import { findLookups } from './lookups.ts';

const SPRING_APPLICATION = 'org/springframework/boot/SpringApplication.class';

interface OwnEntry {
  entry: ClassPathEntry;
  jar?: string;
}

interface ContentsOptions {
  /** The policy's `own-jars`. */
  ownJars?: readonly string[];
  progress?: Progress;
}

/** `classPath` is the JVM's. What cannot be read stays unknown, since these facts only sharpen a report. */
export async function withContents(
  measurement: Measurement,
  classPath: string[],
  { ownJars, progress }: ContentsOptions = {},
): Promise<Measurement> {
  const { wiring, settings } = withOwnership({ head: measurement }, ownJars).head;
  if (!wiring || !measurement.wiring) return measurement;
  try {
    const entries = await openClassPath(classPath);
    const entryOf = (jar: Jar): ClassPathEntry | undefined => entries.find(({ file }) => file === jarFile(jar));
    const mainFile = `${wiring.mainClass.replaceAll('.', '/')}.class`;
    const listed = new Set(wiring.jars.map(jarFile));
    const beside = entries.filter(({ file, names }) => !file || (!listed.has(file) && names.includes(mainFile)));
    // A shaded jar mixes its libraries with the own classes, and nothing tells them apart.
    if (beside.length === 0 || beside.some(({ names }) => names.includes(SPRING_APPLICATION))) return measurement;
    const modules = wiring.jars.flatMap((jar) => {
      const entry = jar.own && entryOf(jar);
      return entry ? { entry, jar: jar.name } : [];
    });

    const contents = readContents([...beside.map((entry) => ({ entry })), ...modules], entries);
    const resources = contents.resources.flatMap((resource) => withoutValues(resource, settings?.files ?? []));
    const isModule = (entry: ClassPathEntry): boolean => modules.some((module) => module.entry === entry);
    const jars = measurement.wiring.jars.map((jar) => {
      const entry = entryOf(jar);
      return entry && !isModule(entry) ? describeLibrary(jar, entry) : jar;
    });
    return { ...measurement, wiring: { ...measurement.wiring, jars }, contents: { ...contents, resources } };
  } catch (error) {
    progress?.(`The service's classes could not be read, so its edits are unknown: ${messageOf(error)}`);
    return measurement;
  }
}

function readContents(own: OwnEntry[], classPath: ClassPathEntry[]): Contents {
  const files = new Map<string, ClassFile>();
  const classes: OwnClass[] = [];
  const resources: OwnFile[] = [];
  for (const { entry, jar } of own) {
    for (const [path, content] of filesOf(entry)) {
      const file = classAt(path, content);
      const name = path.replace(/\.class$/, '');
      if (file && !files.has(name)) files.set(name, file);
      if (file) classes.push({ name: name.replaceAll('/', '.'), jar, ...describeClass(file) });
      else resources.push({ name: path, jar, digest: resourceDigest(path, content) });
    }
  }
  const modules = own.flatMap(({ jar }) => jar ?? []);
  return { modules, classes, resources, lookups: lookupsIn(new Classes(files, classPath)) };
}

/**
 * A second digest of a configuration file would tell more of its values, so it keeps the one that the settings have.
 * Boot's own files are left to the settings altogether.
 */
function withoutValues(resource: OwnFile, files: SettingsFile[]): OwnFile[] {
  const { digest } =
    files.find(({ name, jar, external }) => !external && name === resource.name && jar === resource.jar) ?? {};
  if (!digest) return [resource];
  return /^(config\/)?(application|bootstrap)[^/]*$/.test(resource.name) ? [] : [{ ...resource, digest }];
}

/** One library class that cannot be read, as an obfuscator makes them, must not cost the digests too. */
function lookupsIn(classes: Classes): Contents['lookups'] {
  try {
    return findLookups(classes);
  } catch {
    return undefined;
  }
}

/** By name, since a jar's order is that of the file system that it was built on. */
function filesOf(entry: ClassPathEntry): [name: string, content: Uint8Array][] {
  return [...entry.read((name) => !isBuildDescriptor(name))].sort(([a], [b]) => (a < b ? -1 : 1));
}

/** A file that only has the extension of a class, or lies where no class loader looks for it, is a resource. */
function classAt(path: string, content: Uint8Array): ClassFile | undefined {
  try {
    const file = path.endsWith('.class') ? new ClassFile(content) : undefined;
    return `${file?.lineage[0]}.class` === path ? file : undefined;
  } catch {
    return undefined;
  }
}

/** A jar that embeds other libraries holds their descriptors too. Boot puts the group before a file name that clashes. */
function describeLibrary(jar: Jar, entry: ClassPathEntry): Jar {
  const poms = entry.names.map((name) => /^META-INF\/maven\/([^/]+)\/([^/]+)\/pom\.properties$/.exec(name) ?? []);
  const [, group] = poms.find(([, group, artifact]) => [artifact, `${group}-${artifact}`].includes(jar.name)) ?? [];
  if (jar.version !== '' && !jar.version.includes('SNAPSHOT')) return { ...jar, group };
  const digests = filesOf(entry).flatMap(([name, content]) => [
    name,
    name.endsWith('.class') ? content : resourceDigest(name, content),
  ]);
  return { ...jar, group, digest: digestOf(digests) };
}
