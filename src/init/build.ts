/** Finds the Maven or Gradle build that a directory belongs to, and its modules that can be booted. */
import { existsSync } from 'node:fs';
import { readFile, stat } from 'node:fs/promises';
import { dirname, join, relative, resolve } from 'node:path';
import { glob } from 'tinyglobby';
import { startArguments } from '../measure/archive.ts';
import { parsePom } from '../measure/dependencies/build-files.ts';
import { findJar } from '../measure/find-jar.ts';
import { isInside } from '../measure/paths.ts';
import { BootgateError, messageOf } from '../model/errors.ts';

export type Tool = 'maven' | 'gradle';

export interface Build {
  tool: Tool;
  root: string;
  /** How to call the tool in `root`. */
  program: string;
  /** The file that shows the tool. */
  file: string;
  /** The directories of all its modules, the root among them. */
  modules: string[];
}

export interface BootableModule {
  directory: string;
  /** A glob for its archive, from `directory`, that outlives the version. */
  pattern: string;
  jar?: string;
  /** Why none of its executable archives is `jar`. */
  problem?: string;
  /** It was built, into no executable archive. */
  isPlain?: boolean;
}

export const BUILD_FILES: Record<Tool, string[]> = {
  maven: ['pom.xml'],
  gradle: ['build.gradle', 'build.gradle.kts', 'settings.gradle', 'settings.gradle.kts'],
};
const OUTPUT: Record<Tool, string> = { maven: 'target', gradle: 'build/libs' };
/** A wrapper's script does not run without the second file. */
const WRAPPERS: Record<Tool, [script: string, needs: string]> = {
  maven: ['mvnw', '.mvn/wrapper/maven-wrapper.properties'],
  gradle: ['gradlew', 'gradle/wrapper/gradle-wrapper.jar'],
};
const NO_MODULES = ['**/{node_modules,target,src,buildSrc}/**'];
const STARTS_BOOT = /^\s*@(?:[\w.]+\.)?SpringBootApplication\b|\bSpringApplication\.run\(|\brunApplication</m;

export function textAt(path: string): Promise<string> {
  return readFile(path).then(
    (bytes) => new TextDecoder().decode(bytes),
    () => '',
  );
}

function fileOf(tool: Tool, directory: string): string | undefined {
  return BUILD_FILES[tool].find((name) => existsSync(join(directory, name)));
}

/** Of a project that has both, the one that it was built with. */
function toolIn(directory: string): Tool | undefined {
  const tools = (['maven', 'gradle'] as const).filter((tool) => fileOf(tool, directory));
  return tools.find((tool) => existsSync(join(directory, OUTPUT[tool]))) ?? tools[0];
}

async function mavenModules(root: string): Promise<string[]> {
  const reactor = new Set([root]);
  for (const directory of reactor) {
    const pom = join(directory, 'pom.xml');
    if (!existsSync(pom)) continue;
    const source = await textAt(pom);
    try {
      for (const module of parsePom(source).moduleDirectories)
        reactor.add(resolve(directory, module.replace(/[^/]*\.xml$/, '')));
    } catch {
      throw new BootgateError(`${pom} cannot be read as a pom. Check it with \`mvn validate\`.`);
    }
  }
  return [...reactor];
}

/** The settings are a program, so every folder with sources counts, unless it has settings of its own. */
async function gradleModules(root: string): Promise<string[]> {
  const options = { cwd: root, deep: 6, followSymbolicLinks: false, ignore: ['**/{node_modules,build,buildSrc}/**'] };
  const sources = await glob('**/src/main', { ...options, onlyDirectories: true, expandDirectories: false });
  const others = (await glob('*/**/settings.gradle{,.kts}', options)).map((file) => resolve(root, dirname(file)));
  const modules = sources.map((source) => resolve(root, source, '../..'));
  const own = modules.filter((module) => !others.some((other) => isInside(other, module)));
  return [...new Set([root, ...own.sort()])];
}

async function programIn(tool: Tool, root: string): Promise<string> {
  const [script, needs] = WRAPPERS[tool];
  const file = await stat(join(root, script)).catch(() => undefined);
  if (!file || !existsSync(join(root, needs))) return tool === 'maven' ? 'mvn' : 'gradle';
  // One that was committed from Windows is not executable.
  return file.mode & 0o100 ? `./${script}` : `bash ${script}`;
}

/** The directory itself and those above it, up to the repository's root. */
export function upTo(top: string, directory: string): string[] {
  const parent = dirname(directory);
  return parent !== directory && isInside(top, parent) ? [directory, ...upTo(top, parent)] : [directory];
}

async function buildAt(directory: string, tool: Tool, top: string): Promise<Build> {
  const hasSettings = (each: string): boolean =>
    BUILD_FILES.gradle.slice(2).some((name) => existsSync(join(each, name)));
  let root = tool === 'gradle' ? (upTo(top, directory).find(hasSettings) ?? directory) : directory;
  for (const above of tool === 'maven' ? upTo(top, directory) : []) {
    if ((await mavenModules(above)).includes(directory)) root = above;
  }
  const modules = await (tool === 'maven' ? mavenModules(root) : gradleModules(root));
  return { tool, root, modules, program: await programIn(tool, root), file: fileOf(tool, root) ?? '' };
}

/** The build in the directory, or else the only one a little below it, as in `backend/`. */
export async function findBuild(directory: string, top: string): Promise<Build> {
  const own = toolIn(directory);
  if (own) return buildAt(directory, own, top);
  const names = Object.values(BUILD_FILES).flat().join();
  const files = await glob(`{*,*/*}/{${names}}`, { cwd: directory, ignore: NO_MODULES });
  const builds = new Map<string, Build>();
  for (const below of new Set(files.sort().map((file) => resolve(directory, dirname(file))))) {
    const build = await buildAt(below, toolIn(below) ?? 'maven', top);
    builds.set(build.root, build);
  }
  const [only, ...others] = builds.values();
  if (only && others.length === 0) return only;
  if (!only) throw new BootgateError(`${directory} has no pom.xml or build.gradle. Give the project's directory.`);
  const list = [...builds.keys()].map((root) => relative(directory, root)).join(', ');
  throw new BootgateError(`${directory} holds several builds: ${list}. Give the directory of one.`);
}

async function hasApplication(directory: string): Promise<boolean> {
  for (const file of await glob('src/main/**/*.{java,kt,groovy}', { cwd: directory, absolute: true })) {
    if (STARTS_BOOT.test(await textAt(file))) return true;
  }
  return false;
}

async function bootable(tool: Tool, directory: string): Promise<BootableModule | undefined> {
  const pattern = `${OUTPUT[tool]}/*.{jar,war}`;
  const archives = await glob(pattern, { cwd: directory, absolute: true });
  const starts = await Promise.allSettled(archives.map((archive) => startArguments(archive)));
  const executable = archives.filter((_, index) => starts[index]?.status === 'fulfilled');
  if (executable.length === 0) {
    return (await hasApplication(directory)) ? { directory, pattern, isPlain: archives.length > 0 } : undefined;
  }
  const own = `${OUTPUT[tool]}/*.${executable.some((archive) => archive.endsWith('.jar')) ? 'jar' : 'war'}`;
  return findJar(own, directory).then(
    (jar) => ({ directory, pattern: own, jar }),
    (error) => ({ directory, pattern: own, problem: messageOf(error).replace(/\s+/g, ' ') }),
  );
}

/** Those in `directory` that have an executable jar, or an application in their sources. */
export async function bootableModules({ tool, modules }: Build, directory: string): Promise<BootableModule[]> {
  const found: BootableModule[] = [];
  for (const module of modules.filter((each) => isInside(directory, each))) {
    const each = await bootable(tool, module);
    if (each) found.push(each);
  }
  if (found.length > 0) return found;
  throw new BootgateError(
    `No module in ${directory} has an executable Spring Boot jar or a @SpringBootApplication. Build the service first, or give its directory.`,
  );
}
