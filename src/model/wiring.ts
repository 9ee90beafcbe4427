import { z } from 'zod';

export const originSchema = z.object({
  /** `method`: a `@Bean` method. `registered`: a definition that code added. `instance`: a ready-made singleton. */
  how: z.enum(['method', 'scanned', 'imported', 'registered', 'instance']),
  /** The configuration class of a `@Bean` method, else the bean's class. */
  class: z.string(),
  method: z.string().optional(),
  /** The `Jar.name` that holds `class`; absent for the service's own classes. */
  jar: z.string().optional(),
  owner: z.enum(['own', 'library', 'auto-configuration']),
  /** The auto-configuration that declares or imports `class`. */
  autoConfiguration: z.string().optional(),
});
export type Origin = z.infer<typeof originSchema>;

export const beanSchema = z.object({
  name: z.string(),
  /** As `Span.context`. */
  context: z.string(),
  /** The class behind any proxy; the declared type for lambdas, JDK proxies and beans not created. */
  class: z.string(),
  /** Superclasses and interfaces of `class`, less the JDK's markers and Spring's callback interfaces. */
  types: z.array(z.string()),
  origin: originSchema,
  /** Names of the beans that were injected into it. */
  dependencies: z.array(z.string()),
  /** False for a lazy, prototype or scoped bean that the boot never asked for. */
  created: z.boolean(),
});
export type Bean = z.infer<typeof beanSchema>;

export const conditionSchema = z.object({
  /** `Class`, `Outer$Inner` or `Class#method`. */
  source: z.string(),
  context: z.string(),
  matched: z.boolean(),
  /** Messages explain and are never compared. */
  outcomes: z.array(z.object({ condition: z.string(), matched: z.boolean(), message: z.string() })),
});
export type Condition = z.infer<typeof conditionSchema>;

export const jarSchema = z.object({
  /** The file name without version and extension. */
  name: z.string(),
  version: z.string(),
  /** Classes that the boot loaded from it. */
  loaded: z.number(),
});
export type Jar = z.infer<typeof jarSchema>;

export const wiringSchema = z.object({
  mainClass: z.string(),
  bootVersion: z.string(),
  aot: z.boolean(),
  profiles: z.array(z.string()),
  beans: z.array(beanSchema),
  conditions: z.array(conditionSchema),
  /** Auto-configurations that were applied, judged by their bean definitions. */
  autoConfigurations: z.array(z.string()),
  jars: z.array(jarSchema),
});
export type Wiring = z.infer<typeof wiringSchema>;
