/** Reads the dependencies and modules out of the text of a pom, a Gradle script or a CycloneDX SBOM. */
import { XMLParser } from 'fast-xml-parser';
import { z } from 'zod';
import type { Dependency } from '../../model/wiring.ts';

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
const pomSchema = z.object({
  project: coordinates.extend({
    parent: lenient(coordinates),
    properties: lenient(z.record(z.string(), text)),
    modules: lenient(z.object({ module: z.array(z.string()) })),
    dependencies: lenient(z.object({ dependency: z.array(coordinates) })),
  }),
});

const sbomSchema = z.object({
  metadata: z.object({ component: z.object({ 'bom-ref': z.string() }) }),
  components: z.array(z.object({ 'bom-ref': z.string().optional(), name: z.string() })),
  dependencies: z.array(z.object({ ref: z.string(), dependsOn: z.array(z.string()).default([]) })),
});

const GRADLE_COMMENT = /\/\*[\s\S]*?\*\/|(?<!:)\/\/.*/g;
const GRADLE_DEPENDENCY =
  /\b(?:implementation|api|runtimeOnly|compile|runtime)\s*\(?\s*(?:["'][\w.-]+:([\w.-]+)(?::([^"':@]+))?|group\s*[:=]\s*["'][\w.-]+["']\s*,\s*name\s*[:=]\s*["']([\w.-]+)|libs\.([\w.]+))/g;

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
    dependencies: (project.dependencies?.dependency ?? []).flatMap(({ artifactId, version, scope }) => {
      const name = resolved(artifactId);
      return name && scope !== 'test' ? { name, version: resolved(version) } : [];
    }),
  };
}

/** A script is a program, so only dependencies in the usual spellings are found. */
export function parseGradleBuild(source: string): BuildFile {
  const found = [...source.replace(GRADLE_COMMENT, '').matchAll(GRADLE_DEPENDENCY)];
  const dependencies = found.map(([, artifact, version, named, alias = '']) => ({
    name: artifact ?? named ?? alias.replaceAll('.', '-'),
    version: version?.includes('$') ? undefined : version,
  }));
  return { moduleDirectories: [], dependencies };
}

/** The projects that a `settings.gradle` includes, by the names of their jars. */
export function parseGradleSettings(source: string): string[] {
  const includes = source.replace(GRADLE_COMMENT, '').matchAll(/\binclude\b\s*\(?((?:\s*["'][^"']+["']\s*,?)+)/g);
  return [...includes].flatMap(([, list = '']) => [...list.matchAll(/([\w.-]+)["']/g)].map(([, name = '']) => name));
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
