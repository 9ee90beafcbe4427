/** Reads the build files of the project that a jar was built in. */
import { readFile } from 'node:fs/promises';
import { basename, dirname, join, relative, resolve, sep } from 'node:path';
import { type BuildFile, gradleProjects, parseGradleBuild, parsePom } from './build-files.ts';
import { type Catalog, parseCatalog } from './catalog.ts';

export interface Project extends BuildFile {
  /** Its build file, from the build's root. */
  file: string;
}

export interface Checkout {
  /** The directory of the topmost pom, or of Gradle's settings. */
  root: string;
  project: Project;
  /** Every project of the build, by the name of its jar. */
  modules: string[];
  /** Those that have a build file. */
  projects: Project[];
  catalog?: Catalog;
}

export const CATALOG_FILE = 'gradle/libs.versions.toml';

/** How far above a module its build's root is looked for. */
const MOST_LEVELS = 4;

/** Only a jar that lies where its build put it tells which checkout it came from. */
export function projectDirectoryOf(jar: string): string | undefined {
  const folder = dirname(jar);
  if (basename(folder) === 'target') return dirname(folder);
  return folder.endsWith(join('build', 'libs')) ? dirname(dirname(folder)) : undefined;
}

/** A project can have the files of both tools, so the place of `jar` tells which of them built it. */
export async function readCheckout(directory: string, jar = ''): Promise<Checkout | undefined> {
  const [first, second] = basename(dirname(jar)) === 'libs' ? [readGradle, readMaven] : [readMaven, readGradle];
  return (await first(directory)) ?? second(directory);
}

async function readMaven(directory: string): Promise<Checkout | undefined> {
  for (const root of withAncestors(directory).reverse()) {
    const reactor = new Map<string, Project | undefined>([[root, undefined]]);
    for (const each of reactor.keys()) {
      const pom = await parsedFile(join(each, 'pom.xml'), parsePom);
      reactor.set(each, pom && { ...pom, file: pathFrom(root, join(each, 'pom.xml')) });
      for (const module of pom?.moduleDirectories ?? []) {
        const path = resolve(each, module.replace(/\/pom\.xml$/, ''));
        if (!reactor.has(path)) reactor.set(path, undefined);
      }
    }
    const project = reactor.get(directory);
    const projects = [...reactor.values()].filter((each) => each !== undefined);
    if (project) return { root, project, projects, modules: projects.flatMap(({ artifact }) => artifact ?? []) };
  }
  return undefined;
}

async function readGradle(directory: string): Promise<Checkout | undefined> {
  const { root, included } = await gradleSettings(directory);
  const catalog = await parsedFile(join(root, CATALOG_FILE), parseCatalog);
  const projectIn = async (folder: string, artifact?: string): Promise<Project | undefined> => {
    const script = await gradleFileIn(folder, 'build');
    return script && { ...parseGradleBuild(script.source, catalog), artifact, file: pathFrom(root, script.path) };
  };
  const project = await projectIn(directory);
  if (!project) return undefined;
  const others = await Promise.all(included.map(({ name, folder }) => projectIn(join(root, folder), name)));
  const projects = [await projectIn(root), ...others].filter((each) => each !== undefined);
  return { root, project, projects, modules: included.map(({ name }) => name), catalog };
}

async function gradleSettings(
  directory: string,
): Promise<{ root: string; included: ReturnType<typeof gradleProjects> }> {
  for (const root of withAncestors(directory)) {
    const settings = await gradleFileIn(root, 'settings');
    if (settings) return { root, included: gradleProjects(settings.source) };
  }
  return { root: directory, included: [] };
}

function withAncestors(directory: string): string[] {
  return [...new Set(Array.from({ length: MOST_LEVELS + 1 }, (_, level) => resolve(directory, '../'.repeat(level))))];
}

function pathFrom(root: string, path: string): string {
  return relative(root, path).replaceAll(sep, '/');
}

function parsedFile<T>(path: string, parse: (source: string) => T): Promise<T | undefined> {
  return readFile(path, 'utf8')
    .then(parse)
    .catch(() => undefined);
}

async function gradleFileIn(directory: string, name: string): Promise<{ path: string; source: string } | undefined> {
  const read = (path: string) => parsedFile(path, (source) => ({ path, source }));
  return (await read(join(directory, `${name}.gradle`))) ?? read(join(directory, `${name}.gradle.kts`));
}
