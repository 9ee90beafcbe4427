import { readFile } from 'node:fs/promises';
import { basename, join } from 'node:path';
import { compile, readArchive, writeArchive } from './service/archive.ts';
import { cached, type Files, writeFiles } from './service/cache.ts';
import { type PomExtras, packageWithMaven } from './service/maven.ts';

export const DEFAULT_BOOT = '3.5.16';

export interface ServiceSpec {
  boot?: string;
  /** `spring-boot-starter-web` or `group:artifact[:version]`. `spring-boot-starter` is always there. */
  dependencies?: string[];
  /** `group:artifact:version` of BOMs to import. */
  boms?: string[];
  /** Sources and resources by class-path location. Without a `main` method, a plain `demo.App` is added. */
  files: Files;
  /** Jars by file name, less `.jar`. Each compiles against the dependencies and the libraries before it. */
  libraries?: Record<string, { files: Files }>;
  /** By default the first source that has a `main` method. */
  mainClass?: string;
  /** The file name, less its extension. */
  name?: string;
  /** Asks for a full Maven build, which is slower and takes no `libraries`. */
  pom?: PomExtras;
  /** Leaves `spring-boot-starter` to the pom's own dependencies, so that their exclusions hold. */
  withoutBaseStarter?: boolean;
}

const PLAIN_APP = `package demo;
@org.springframework.boot.autoconfigure.SpringBootApplication
public class App {
  public static void main(String[] args) { org.springframework.boot.SpringApplication.run(App.class, args); }
}`;

const MANIFEST = 'META-INF/MANIFEST.MF';
const CLASS_PATH_INDEX = 'BOOT-INF/classpath.idx';
const PLACEHOLDER = 'placeholder.Main';

/**
 * Builds a real Spring Boot service and returns its executable jar, which is shared: copy it before changing it.
 * Maven packages each set of dependencies once; the service's own classes are then added to a copy.
 */
export async function buildService(spec: ServiceSpec): Promise<string> {
  const { boot = DEFAULT_BOOT, boms = [], libraries = {}, name = 'service-1.0' } = spec;
  const dependencies = [
    ...new Set([...(spec.withoutBaseStarter ? [] : ['spring-boot-starter']), ...(spec.dependencies ?? [])]),
  ];
  const ownMain = spec.mainClass ?? mainClassOf(spec.files);
  const mainClass = ownMain ?? 'demo.App';
  const files = ownMain ? spec.files : { 'demo/App.java': PLAIN_APP, ...spec.files };

  if (spec.pom) {
    if (spec.libraries) throw new Error('A full Maven build takes no libraries.');
    return packageWithMaven({ boot, dependencies, boms, mainClass, files: inMavenLayout(files), pom: spec.pom }, name);
  }

  const empty = await packageWithMaven(
    { boot, dependencies, boms, mainClass: PLACEHOLDER, files: {}, pom: {} },
    'empty',
  );
  const release = Number.parseInt(boot, 10) < 3 ? 8 : 17;
  const directory = await cached('service', [empty, files, libraries, mainClass, name], async (partial) => {
    const entries: Files = await readArchive(empty);
    const classPath = [join(await unpackLibraries(empty, entries), '*')];
    for (const [libraryName, library] of Object.entries(libraries)) {
      const jar = await buildLibrary(libraryName, library.files, classPath, release, boot);
      classPath.push(jar);
      const entry = `BOOT-INF/lib/${libraryName}.jar`;
      entries[entry] = await readFile(jar);
      if (entries[CLASS_PATH_INDEX]) entries[CLASS_PATH_INDEX] = `${textOf(entries[CLASS_PATH_INDEX])}- "${entry}"\n`;
    }
    for (const [path, content] of Object.entries(await compile(files, classPath, release, partial))) {
      entries[`BOOT-INF/classes/${path}`] = content;
    }
    entries[MANIFEST] = textOf(entries[MANIFEST]).replace(PLACEHOLDER, mainClass);
    await writeArchive(join(partial, `${name}.jar`), entries);
  });
  return join(directory, `${name}.jar`);
}

/** A library's classes do not depend on which other starters are present, so one build serves a whole Boot version. */
async function buildLibrary(
  name: string,
  files: Files,
  classPath: string[],
  release: number,
  boot: string,
): Promise<string> {
  const directory = await cached('library', [name, files, boot, classPath.slice(1)], async (partial) => {
    const classes = await compile(files, classPath, release, partial);
    await writeArchive(join(partial, `${name}.jar`), { [MANIFEST]: 'Manifest-Version: 1.0\r\n\r\n', ...classes });
  });
  return join(directory, `${name}.jar`);
}

function unpackLibraries(jar: string, entries: Files): Promise<string> {
  const jars = Object.entries(entries).filter(([path]) => path.endsWith('.jar'));
  return cached('lib', jar, (partial) =>
    writeFiles(partial, Object.fromEntries(jars.map(([path, bytes]) => [basename(path), bytes]))),
  );
}

function mainClassOf(files: Files): string | undefined {
  const path = Object.keys(files).find(
    (each) => each.endsWith('.java') && /\bvoid\s+main\s*\(/.test(textOf(files[each])),
  );
  return path?.slice(0, -'.java'.length).replaceAll('/', '.');
}

function inMavenLayout(files: Files): Files {
  const rootOf = (path: string): string => (/\.(java|kt)$/.test(path) ? 'java' : 'resources');
  return Object.fromEntries(
    Object.entries(files).map(([path, content]) => [`src/main/${rootOf(path)}/${path}`, content]),
  );
}

function textOf(content: string | Uint8Array = ''): string {
  return typeof content === 'string' ? content : Buffer.from(content).toString();
}
