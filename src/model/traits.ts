import { z } from 'zod';

/** What a bean's code declares. It shows uses that a boot does not, such as those of a lazy bean. */
export const traitsSchema = z.object({
  /** Whether code in another package may name `Origin.class`. */
  accessible: z.boolean(),
  /** On the bean's class and its methods, with their meta-annotations. */
  annotations: z.array(z.string()),
  /** The Spring interfaces that the class implements, callbacks included. */
  callbacks: z.array(z.string()),
  /** Its `@PostConstruct` methods and `afterPropertiesSet`. */
  initMethods: z.array(z.string()),
  /** The types at its injection points, type arguments included. */
  wants: z.array(z.string()),
  /** The beans that it names in `@Qualifier`, `@Resource`, `@DependsOn` and the like. */
  qualifiers: z.array(z.string()),
  /** Whether `@Lazy` can proxy its class: not a record, final or sealed, and with no final method. Absent: unknown. */
  proxyable: z.boolean().optional(),
  /** The attributes that its `@ComponentScan`s set besides their paths, such as `excludeFilters`. Absent: unknown. */
  scanOptions: z.array(z.string()).optional(),
  /** What its `@Bean` sets, as `destroyMethod=close`, one entry for each value. Absent: unknown, or no `@Bean`. */
  beanAttributes: z.array(z.string()).optional(),
});
export type Traits = z.infer<typeof traitsSchema>;
