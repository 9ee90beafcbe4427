import { z } from 'zod';
import { traitsSchema } from './traits.ts';

const names = z.array(z.string());

export const originSchema = z.object({
  /** `method`: a `@Bean` method. `registered`: a definition that code added. `instance`: a ready-made singleton. */
  how: z.enum(['method', 'scanned', 'imported', 'registered', 'instance']),
  /** The configuration class of a `@Bean` method, else the bean's class. */
  class: z.string(),
  method: z.string().optional(),
  /** The superclass of `class` that declares an inherited `method`. */
  declaredIn: z.string().optional(),
  /** The configuration class whose annotation registered the bean, as `@EnableJpaRepositories` does. */
  registeredBy: z.string().optional(),
  /** The `Jar.name` that holds `class`; absent for the service's own classes. */
  jar: z.string().optional(),
  /** Whether `jar` is one of the service's own modules. Set by `withOwnership`. */
  ownJar: z.boolean().optional(),
  owner: z.enum(['own', 'library', 'auto-configuration']),
  /** The auto-configuration that declares or imports `class`. */
  autoConfiguration: z.string().optional(),
});
export type Origin = z.infer<typeof originSchema>;

export const beanSchema = z.object({
  name: z.string(),
  /** Its other names. Absent when it has none, and in a measurement without `contents`. */
  aliases: names.optional(),
  /** As `Span.context`. */
  context: z.string(),
  /** The class behind any proxy or `FactoryBean`; the declared type for lambdas, JDK proxies and beans not created. */
  class: z.string(),
  /** The `Jar.name` that holds `class`; absent for the service's own classes and the JDK's. */
  jar: z.string().optional(),
  /** Superclasses and interfaces of `class`, less the JDK's markers and Spring's callback interfaces. */
  types: names,
  origin: originSchema,
  /** Names of the beans that were injected into it. Spring does not track look-ups through an `ObjectProvider`. */
  dependencies: names,
  /** False for a lazy, prototype or scoped bean that the boot never asked for. */
  created: z.boolean(),
  /** Absent for a singleton. The first release recorded no scope, and every such bean as not created. */
  scope: z.string().optional(),
  /** Its definition is lazy, so that it is created only when something asks for it. */
  lazy: z.boolean().optional(),
  /**
   * For the product of a `FactoryBean`, where `created` tells of the factory and `class` is the type that it promises:
   * the factory's class, whether it has made its singleton, and the real class of that unless it is a JDK proxy.
   */
  factory: z.object({ class: z.string(), produced: z.boolean(), product: z.string().optional() }).optional(),
  primary: z.boolean().optional(),
  /** It, or its `FactoryBean`, has an init method or `afterPropertiesSet`. */
  initialises: z.boolean().optional(),
  /** Absent for a bean that Spring itself declares. */
  traits: traitsSchema.optional(),
  /** What its proxy applies: the classes of interceptors and aspects. */
  advice: names.optional(),
  /** It was created for the post-processor `for`, before the post-processors `missed` (simple names) were in place. */
  early: z.object({ for: z.string(), missed: names }).optional(),
});
export type Bean = z.infer<typeof beanSchema>;

/** Condition messages can quote property values, so only the names in them are kept. */
export const outcomeSchema = z.object({
  /** The simple name of the condition's class, or `Profile`, or `Conditional` for a plain `Condition`. */
  condition: z.string(),
  matched: z.boolean(),
  /** Bean types, or bean names, that must be absent: `@ConditionalOnMissingBean`. */
  without: names.optional(),
  /** The beans that it found in spite of `without`. They made the source back off. */
  blockers: names.optional(),
  /** Bean types, or bean names, that must be present: `@ConditionalOnBean`, `@ConditionalOnSingleCandidate`. */
  needs: names.optional(),
  /** Classes that it looked for in vain. */
  missingClasses: names.optional(),
  /** The jars that hold the classes it found. */
  jars: names.optional(),
  /** The keys of the properties it read. */
  properties: names.optional(),
  /** One of its nested conditions is enough for a match. */
  anyOf: z.boolean().optional(),
});
export type Outcome = z.infer<typeof outcomeSchema>;

export const conditionSchema = z.object({
  /** `Class`, `Outer$Inner` or `Class#method`. */
  source: z.string(),
  context: z.string(),
  /** True does not mean applied: the class that imports the source may have been skipped. */
  matched: z.boolean(),
  outcomes: z.array(outcomeSchema),
});
export type Condition = z.infer<typeof conditionSchema>;

/** A class that was imported, or that imports others. */
export const configurationSchema = z.object({
  class: z.string(),
  context: z.string(),
  /** An outer class imports its nested ones. Empty for a scanned class and for an auto-configuration. */
  importedBy: names,
  /** Simple names of its annotations that import something: `EnableWebMvc`, `Import`. */
  enables: names.optional(),
});
export type Configuration = z.infer<typeof configurationSchema>;

/** A definition that lost its name to the bean that now has it. */
export const overrideSchema = z.object({ name: z.string(), context: z.string(), loser: originSchema });
export type Override = z.infer<typeof overrideSchema>;

export const jarSchema = z.object({
  /** The file name without version and extension. */
  name: z.string(),
  version: z.string(),
  /** Classes that the boot loaded from it. */
  loaded: z.number(),
  /** From its `pom.properties`, which Gradle does not write. A measurement without `contents` has it only for modules. */
  group: z.string().optional(),
  /** Of its contents, for a library whose version does not tell them: a snapshot, or one without a version. */
  digest: z.string().optional(),
  /** The innermost package that holds all of its classes. Read only for a jar that could be one of the service's modules. */
  package: z.string().optional(),
  /** Whether it is one of the service's own modules. Set by `withOwnership`. */
  own: z.boolean().optional(),
});
export type Jar = z.infer<typeof jarSchema>;

/** A dependency that the service's build asks for by name. */
export const dependencySchema = z.object({
  /** The artifact's name, as `Jar.name`. A starter has no jar in the archive. */
  name: z.string(),
  /** Present when the build file chooses the version, and does not leave it to a BOM. */
  version: z.string().optional(),
  /** What it depends on, directly or not. Only an SBOM tells. */
  brings: names.optional(),
  /** The build file that declares it, from the build's root. Absent, with all that follows, in older measurements. */
  file: z.string().optional(),
  /** Absent too where coordinates alone would not declare it again: it has exclusions or a classifier. */
  group: z.string().optional(),
  /** The build file leaves the version to a BOM. */
  managed: z.boolean().optional(),
  /** Maven's scope, or Gradle's configuration. */
  scope: z.string().optional(),
  /** The entry of Gradle's version catalog by which the script names it: `libs.flyway.core`, `libs.bundles.web`. */
  alias: z.string().optional(),
});
export type Dependency = z.infer<typeof dependencySchema>;

/** What the archive, and the checkout around it, say about how the service was built. */
export const buildSchema = z.object({
  /** The service's Maven groups and versions, wherever the build wrote one. */
  groups: names,
  versions: names,
  /** The other projects of the same build; absent when nothing lists them. */
  modules: names.optional(),
  /** Absent without an SBOM or a build file. */
  dependencies: z.array(dependencySchema).optional(),
  /** Absent when the archive was not seen, as behind a start script. */
  packaging: z.enum(['jar', 'war']).optional(),
  /** The build file of the module that makes the archive, from the build's root. Its name tells the tool. */
  file: z.string().optional(),
  /** The build files of the modules in the archive, that one included. */
  files: names.optional(),
  /** The libraries of Gradle's version catalog. */
  catalog: z.array(z.object({ alias: z.string(), group: z.string(), name: z.string() })).optional(),
});
export type Build = z.infer<typeof buildSchema>;

export const wiringSchema = z.object({
  mainClass: z.string(),
  bootVersion: z.string(),
  aot: z.boolean(),
  profiles: names,
  beans: z.array(beanSchema),
  conditions: z.array(conditionSchema),
  /** Auto-configurations that were applied, judged by their bean definitions. */
  autoConfigurations: names,
  /** Auto-configurations that an annotation or property excluded. */
  exclusions: names,
  configurations: z.array(configurationSchema),
  /** The packages of `@ComponentScan`, and the class that carries it. */
  scans: z.array(z.object({ package: z.string(), askedBy: z.string() })),
  /** The service's own top-level classes that lie outside every scanned package; the first 500. */
  unscanned: names,
  /** How many class files the service has of its own. */
  ownClasses: z.number(),
  /** The same by package, without subpackages. Absent: unknown. */
  ownPackages: z.array(z.object({ name: z.string(), classes: z.number() })).optional(),
  overrides: z.array(overrideSchema),
  jars: z.array(jarSchema),
  /** Absent in a measurement of the first release. */
  build: buildSchema.optional(),
});
export type Wiring = z.infer<typeof wiringSchema>;

/** The first release exported it from here. */
export { simpleName } from './java-names.ts';

export function jarFile({ name, version }: Pick<Jar, 'name' | 'version'>): string {
  return version ? `${name}-${version}.jar` : `${name}.jar`;
}

/** `acme.CacheSetup#cacheManager`, or the class alone. */
export function sourceOf(origin: Origin): string {
  return origin.method ? `${origin.class}#${origin.method}` : origin.class;
}

/** One line on what a condition looked at. */
export function describeOutcome(outcome: Outcome): string {
  const parts = {
    'backs off for': outcome.without,
    found: outcome.blockers,
    needs: outcome.needs,
    'did not find': outcome.missingClasses,
    'found classes in': outcome.jars,
    reads: outcome.properties,
  };
  const facts = Object.entries(parts).flatMap(([label, list]) => (list?.length ? `${label} ${list.join(', ')}` : []));
  return [`${outcome.condition} ${outcome.matched ? 'matched' : 'did not match'}`, ...facts].join('; ');
}
