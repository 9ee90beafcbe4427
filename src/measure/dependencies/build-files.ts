/** Reads the dependencies and modules out of the text of a pom, a Gradle script or a CycloneDX SBOM. */
import { XMLParser } from 'fast-xml-parser';
import { z } from 'zod';
import type { Dependency } from '../../model/wiring.ts';
import type { Catalog } from './catalog.ts';

export interface BuildFile {
  artifact?: string;
  group?: string;
  version?: string;
  /** The directories of a pom's modules. */
  moduleDirectories: string[];
  dependencies: Dependency[];
}

const LISTS = new Set(['dependency', 'module']);
const xml = new XMLParser({ parseTagValue: false, processEntities: false, isArray: (tag) => LISTS.has(tag) });

/** An empty or unexpected element counts as left out. */
const lenient = <T>(schema: z.ZodType<T>): z.ZodType<T | undefined> => schema.optional().catch(undefined);
const text = lenient(z.string());
const coordinates = z.object({ groupId: text, artifactId: text, version: text, scope: text });
const dependency = coordinates.extend({ classifier: text, type: text, exclusions: z.unknown().optional() });
const pomSchema = z.object({
  project: coordinates.extend({
    parent: lenient(coordinates),
    properties: lenient(z.record(z.string(), text)),
    modules: lenient(z.object({ module: z.array(z.string()) })),
    dependencies: lenient(z.object({ dependency: z.array(dependency) })),
  }),
});

const sbomSchema = z.object({
  metadata: z.object({ component: z.object({ 'bom-ref': z.string() }) }),
  components: z.array(z.object({ 'bom-ref': z.string().optional(), name: z.string() })),
  dependencies: z.array(z.object({ ref: z.string(), dependsOn: z.array(z.string()).default([]) })),
});

/** A string is matched first, since a URL or a pattern such as `**\/*.class` in one starts no comment. */
const GRADLE_COMMENT = /("(?:\\.|[^"\\\n])*"|'(?:\\.|[^'\\\n])*')|\/\*[\s\S]*?\*\/|\/\/.*/g;
const GRADLE_DEPENDENCY = new RegExp(
  [
    String.raw`\b(?<scope>implementation|api|runtimeOnly|compile|runtime)\s*\(?\s*(?:`,
    String.raw`["'](?<group>[\w.-]+):(?<name>[\w.-]+)(?::(?<version>[^"':@]+))?`,
    String.raw`|group\s*[:=]\s*["'](?<group2>[\w.-]+)["']\s*,\s*name\s*[:=]\s*["'](?<name2>[\w.-]+)`,
    String.raw`(?:["']\s*,\s*version\s*[:=]\s*["']?(?<version2>[^"'\s)]+))?`,
    String.raw`|(?<alias>libs(?:\.(?!get\()\w+)+)`,
    // A classifier, or a block that configures it.
    String.raw`)(?<more>[:@]|["']?\s*\)\s*\{)?`,
  ].join(''),
  'g',
);

/** The text of a build file with its comments blanked, so that every line keeps its number. */
export function withoutComments(source: string, file = 'build.gradle'): string {
  const blank = (comment: string): string => comment.replace(/[^\n]/g, '');
  if (file.endsWith('.xml')) return source.replace(/<!--[\s\S]*?-->/g, blank);
  if (/\.(toml|properties)$/.test(file)) return source.replace(/#.*/g, '');
  return source.replace(GRADLE_COMMENT, (whole, string) => string ?? blank(whole));
}

/** Throws when the text is no pom. */
export function parsePom(source: string): BuildFile {
  const { project } = pomSchema.parse(xml.parse(source));
  const resolved = (value: string | undefined): string | undefined => {
    const filled = value?.replace(/\$\{([^}]+)\}/g, (whole, name) => project.properties?.[name] ?? whole);
    return filled?.includes('${') ? undefined : filled;
  };
  return {
    artifact: project.artifactId,
    group: resolved(project.groupId ?? project.parent?.groupId),
    version: resolved(project.version ?? project.parent?.version),
    moduleDirectories: project.modules?.module ?? [],
    dependencies: (project.dependencies?.dependency ?? []).flatMap((each) => {
      const { version, scope } = each;
      const name = resolved(each.artifactId);
      const group = each.classifier || each.type || each.exclusions ? undefined : resolved(each.groupId);
      const managed = version ? undefined : true;
      return name && scope !== 'test' ? { name, version: resolved(version), group, managed, scope } : [];
    }),
  };
}

/** A script is a program, so only dependencies in the usual spellings are found. */
export function parseGradleBuild(source: string, catalog?: Catalog): BuildFile {
  const dependencies = [...withoutComments(source).matchAll(GRADLE_DEPENDENCY)].flatMap(({ groups = {} }) => {
    const { scope, alias = '', more, group = groups.group2, name = groups.name2, version = groups.version2 } = groups;
    const isLiteral = /^\d[^$]*$/.test(version ?? '');
    const named: Dependency[] = name
      ? [{ name, group, version: isLiteral ? version : undefined, managed: version ? undefined : true }]
      : (catalog?.get(alias) ?? [{ name: alias.slice('libs.'.length).replaceAll('.', '-') }]);
    return named.map((each) => ({ ...each, scope, ...(alias && { alias }), ...(more && { group: undefined }) }));
  });
  return { moduleDirectories: [], dependencies };
}

/** The projects that a `settings.gradle` includes: the names of their jars, and their folders. */
export function gradleProjects(settings: string): { name: string; folder: string }[] {
  const source = withoutComments(settings);
  const moves = source.matchAll(
    /\bproject\(["']:?([^"']+)["']\)\.projectDir\s*=[^"'\n]*["'](?:\$\{?\w+\}?\/)?([^"']+)/g,
  );
  const folders = new Map([...moves].map(([, path, folder]) => [path, folder]));
  return [...source.matchAll(/\binclude\b\s*\(?((?:\s*["'][^"']+["']\s*,?)+)/g)]
    .flatMap(([, list = '']) => [...list.matchAll(/["']:?([\w.:-]+)["']/g)])
    .map(([, path = '']) => ({
      name: path.replace(/.*:/, ''),
      folder: folders.get(path) ?? path.replaceAll(':', '/'),
    }));
}

/** What the service and its `modules` depend on directly, and all that each of those brings. Throws when it is no SBOM. */
export function parseSbom(source: string, modules: readonly string[]): Dependency[] {
  const { metadata, components, dependencies } = sbomSchema.parse(JSON.parse(source));
  const nameByRef = new Map(components.map((component) => [component['bom-ref'], component.name]));
  const edges = new Map(dependencies.map(({ ref, dependsOn }) => [ref, dependsOn]));
  const reachedFrom = (start: string, follows: (ref: string) => boolean): string[] => {
    const reached = new Set(edges.get(start));
    for (const ref of reached) if (follows(ref)) for (const next of edges.get(ref) ?? []) reached.add(next);
    return [...reached];
  };
  const isModule = (ref: string): boolean => modules.includes(nameByRef.get(ref) ?? '');
  return reachedFrom(metadata.component['bom-ref'], isModule).flatMap((ref) => {
    const name = nameByRef.get(ref);
    const brings = reachedFrom(ref, () => true).flatMap((each) => nameByRef.get(each) ?? []);
    return name && !isModule(ref) ? { name, brings } : [];
  });
}
