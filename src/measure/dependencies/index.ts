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
import { type Checkout, projectDirectoryOf, readCheckout } from './checkout.ts';
import { type Packaged, readPackaged } from './packaged.ts';

/** These facts only sharpen a report, so what cannot be read is left unknown. */
export async function withBuildFacts(measurement: Measurement, launch: Launch): Promise<Measurement> {
  const { wiring } = measurement;
  if (!wiring) return measurement;
  const path = archiveOf(launch);
  const directory = path ? projectDirectoryOf(path) : resolve(launch.workingDirectory ?? '.');
  const checkout = directory === undefined ? undefined : await readCheckout(directory);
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
  const modulePoms = [...contents].map(([jar, packaged]) => (modules.includes(jar.name) ? packaged?.pom : undefined));
  const dependencies = dependenciesOf(archive, checkout, modules, modulePoms);
  return { ...measurement, wiring: { ...wiring, jars, build: { ...build, dependencies } } };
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

/** The SBOM knows what each dependency brings, and the build files know which versions the author chose. */
function dependenciesOf(
  archive: Packaged | undefined,
  checkout: Checkout | undefined,
  modules: string[],
  modulePoms: (string | undefined)[],
): Dependency[] | undefined {
  const fromPom = (pom: string | undefined): Dependency[] | undefined => parsed(pom, parsePom)?.dependencies;
  const own = fromPom(archive?.pom) ?? checkout?.project.dependencies;
  const declared = own && [...own, ...modulePoms.flatMap((pom) => fromPom(pom) ?? [])];
  const byName = new Map(declared?.map((dependency) => [dependency.name, dependency]));
  const resolved = parsed(archive?.sbom, (sbom) => parseSbom(sbom, modules));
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
