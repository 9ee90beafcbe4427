/** Reads the build files of the project that a jar was built in. */
import { readFile } from 'node:fs/promises';
import { basename, dirname, join, resolve } from 'node:path';
import { type BuildFile, parseGradleBuild, parseGradleSettings, parsePom } from './build-files.ts';

export interface Checkout {
  project: BuildFile;
  /** Every project of the build, by the name of its jar. */
  modules: string[];
}

/** How far above a module its build's root is looked for. */
const MOST_LEVELS = 4;

/** Only a jar that lies where its build put it tells which checkout it came from. */
export function projectDirectoryOf(jar: string): string | undefined {
  const folder = dirname(jar);
  if (basename(folder) === 'target') return dirname(folder);
  return folder.endsWith(join('build', 'libs')) ? dirname(dirname(folder)) : undefined;
}

export async function readCheckout(directory: string): Promise<Checkout | undefined> {
  const pom = await pomIn(directory);
  if (pom) return { project: pom, modules: await mavenModules(directory) };
  const script = await gradleFileIn(directory, 'build');
  return script === undefined
    ? undefined
    : { project: parseGradleBuild(script), modules: await gradleModules(directory) };
}

async function mavenModules(directory: string): Promise<string[]> {
  for (const root of withAncestors(directory).reverse()) {
    const reactor = new Map<string, string | undefined>([[root, undefined]]);
    for (const each of reactor.keys()) {
      const pom = await pomIn(each);
      reactor.set(each, pom?.artifact);
      for (const module of pom?.moduleDirectories ?? []) {
        const path = resolve(each, module.replace(/\/pom\.xml$/, ''));
        if (!reactor.has(path)) reactor.set(path, undefined);
      }
    }
    if (reactor.has(directory)) return [...reactor.values()].filter((name) => name !== undefined);
  }
  return [];
}

async function gradleModules(directory: string): Promise<string[]> {
  for (const root of withAncestors(directory)) {
    const settings = await gradleFileIn(root, 'settings');
    if (settings !== undefined) return parseGradleSettings(settings);
  }
  return [];
}

function withAncestors(directory: string): string[] {
  return [...new Set(Array.from({ length: MOST_LEVELS + 1 }, (_, level) => resolve(directory, '../'.repeat(level))))];
}

function pomIn(directory: string): Promise<BuildFile | undefined> {
  return readFile(join(directory, 'pom.xml'), 'utf8')
    .then(parsePom)
    .catch(() => undefined);
}

function gradleFileIn(directory: string, name: string): Promise<string | undefined> {
  return readFile(join(directory, `${name}.gradle`), 'utf8')
    .catch(() => readFile(join(directory, `${name}.gradle.kts`), 'utf8'))
    .catch(() => undefined);
}
