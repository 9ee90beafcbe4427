/** Adds to the wiring what the JVM cannot see: how the service was built, and what its build file asks for. */
import { existsSync } from 'node:fs';
import { readFile } from 'node:fs/promises';
import { basename, resolve } from 'node:path';
import { packageOf } from '../../model/java-names.ts';
import type { Launch } from '../../model/launch.ts';
import type { Measurement } from '../../model/measurement.ts';
import { haveSameAuthor, mayShareVersion, withOwnership } from '../../model/ownership.ts';
import { type Build, type Dependency, type Jar, jarFile, type Wiring } from '../../model/wiring.ts';
import { parsePom, parseSbom } from './build-files.ts';
import { type Checkout, type Project, projectDirectoryOf, readCheckout } from './checkout.ts';
import { type Packaged, readPackaged } from './packaged.ts';

interface Declarations {
  dependencies: Dependency[];
  file?: string;
}

/** These facts only sharpen a report, so what cannot be read is left unknown. */
export async function withBuildFacts(measurement: Measurement, launch: Launch): Promise<Measurement> {
  const { wiring } = measurement;
  if (!wiring) return measurement;
  const path = archiveOf(launch);
  const directory = path ? projectDirectoryOf(path) : resolve(launch.workingDirectory ?? '.');
  const checkout = directory === undefined ? undefined : await readCheckout(directory, path);
  const archive = path ? await readFile(path).then(readPackaged, () => undefined) : undefined;
  if (!archive && !checkout) return measurement;

  const build = identityOf(wiring, archive, checkout, path);
  const contents = new Map(possibleModules(wiring, build).map((jar) => [jar, archive?.nested(jarFile(jar))]));
  const jars = wiring.jars.map((jar) => {
    const packaged = contents.get(jar);
    return packaged ? { ...jar, group: packaged.groups[0], package: packaged.package } : jar;
  });

  const { head } = withOwnership({ head: { ...measurement, wiring: { ...wiring, jars, build } } });
  const modules = head.wiring.jars.flatMap(({ name, own }) => (own ? name : []));
  const modulePoms = new Map([...contents].map(([jar, packaged]) => [jar.name, packaged?.pom]));
  const own = declarationsOf(archive?.pom, checkout?.project, 'pom.xml');
  const declarations = modules.flatMap((name) => {
    const project = checkout?.projects.find(({ artifact }) => artifact === name.replace(/-plain$/, ''));
    return declarationsOf(modulePoms.get(name), project) ?? [];
  });
  const dependencies = dependenciesOf(archive?.sbom, own && [own, ...declarations], modules);
  const files = own && [own, ...declarations].flatMap(({ file }) => file ?? []);
  const written = { file: own?.file, files, catalog: librariesOf(checkout) };
  return { ...measurement, wiring: { ...wiring, jars, build: { ...build, dependencies, ...written } } };
}

function librariesOf(checkout: Checkout | undefined): Build['catalog'] {
  const libraries = [...(checkout?.catalog ?? [])].filter(([alias]) => !alias.startsWith('libs.bundles.'));
  const entries = libraries.flatMap(([alias, held]) => held.map(({ group, name }) => ({ alias, group, name })));
  return entries.length > 0 ? entries : undefined;
}

function archiveOf({ target, workingDirectory = '.' }: Launch): string | undefined {
  if ('jar' in target) return resolve(target.jar);
  const named = /-jar\s+["']?([^\s"']+)/.exec(target.command)?.[1];
  const path = named && resolve(workingDirectory, named);
  return path && existsSync(path) ? path : undefined;
}

function identityOf({ jars }: Wiring, archive?: Packaged, checkout?: Checkout, path = ''): Build {
  const inFileName = /-(\d.*)\.[jw]ar$/.exec(basename(path))?.[1];
  const isListed = (jar: Jar): boolean =>
    !!archive?.moduleFiles.includes(jarFile(jar)) || !!checkout?.modules.includes(jar.name.replace(/-plain$/, ''));
  const modules = jars.filter(isListed).map(({ name }) => name);
  const distinct = (values: (string | undefined)[]): string[] => [...new Set(values.flatMap((value) => value ?? []))];
  return {
    groups: distinct([...(archive?.groups ?? []), checkout?.project.group]),
    versions: distinct([...(archive?.versions ?? []), checkout?.project.version, inFileName]),
    modules: checkout || modules.length > 0 ? modules : undefined,
    packaging: archive?.packaging,
  };
}

/** Opening every nested jar would take seconds. */
function possibleModules({ jars, beans, mainClass }: Wiring, { versions, modules }: Build): Jar[] {
  const nearMainClass = beans.filter(({ origin }) => haveSameAuthor(packageOf(mainClass), origin.class));
  const names = new Set([...(modules ?? []), ...nearMainClass.map(({ origin }) => origin.jar)]);
  return jars.filter((jar) => names.has(jar.name) || mayShareVersion(jar, versions));
}

/** The pom in a jar is the one that built it. The checkout may have been edited since, but tells where the file lies. */
function declarationsOf(pom: string | undefined, project?: Project, usualFile?: string): Declarations | undefined {
  const dependencies = parsed(pom, parsePom)?.dependencies ?? project?.dependencies;
  return dependencies && { dependencies, file: project?.file ?? usualFile };
}

/** The SBOM knows what each dependency brings, and the build files know which versions the author chose. */
function dependenciesOf(
  sbom: string | undefined,
  declarations: Declarations[] | undefined,
  modules: string[],
): Dependency[] | undefined {
  const declared = declarations?.flatMap(({ dependencies, file }) => dependencies.map((each) => ({ ...each, file })));
  const byName = new Map(declared?.map((dependency) => [dependency.name, dependency]));
  const resolved = parsed(sbom, (source) => parseSbom(source, modules));
  if (resolved) return resolved.map((dependency) => ({ ...byName.get(dependency.name), ...dependency }));
  return declared && [...byName.values()].filter(({ name }) => !modules.includes(name));
}

function parsed<T>(source: string | undefined, parse: (source: string) => T): T | undefined {
  try {
    return source === undefined ? undefined : parse(source);
  } catch {
    return undefined;
  }
}
