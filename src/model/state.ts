/** What a service's beans hold once it has started. No text of the service's is in here, and none of its own numbers. */
import { isDeepStrictEqual } from 'node:util';
import { z } from 'zod';
import { effectGapSchema } from './effects.ts';

/** Where the agent's walk stops. */
export const STATE_LIMITS = { beans: 5000, facts: 100_000, objects: 2000, entries: 10_000 } as const;

/**
 * A value is `none`, or its kind and a name: `flag:true`, `enum:NON_NULL`, `charset:UTF-8`, `number:10`, `ms:600000`,
 * `bytes:1024`, `bean:dataSource` or `class:JdkSerializationRedisSerializer`.
 */
const values = z.array(z.string());

/** One value; a list or set of them; or `each` value that the elements of a collection have in one of their fields. */
export const factSchema = z.union([
  z.string(),
  z.object({ list: values }),
  z.object({ set: values }),
  z.object({ each: values }),
]);
export type Fact = z.infer<typeof factSchema>;

export const beanStateSchema = z.object({
  context: z.string(),
  name: z.string(),
  /**
   * By path: field names joined by dots, `[Class]` for the elements of that class, and `&` for the `FactoryBean`.
   * After a leading `~`, the fact is whether the bean has yet filled a field that it fills at its first use.
   */
  facts: z.record(z.string(), factSchema),
  /** Keys of `STATE_LIMITS` that the walk stopped at inside this bean. */
  limits: z.array(z.string()).optional(),
});
export type BeanState = z.infer<typeof beanStateSchema>;

/** A method that asks for advice with an annotation. */
export const methodAdviceSchema = z.object({
  context: z.string(),
  bean: z.string(),
  class: z.string(),
  /** `post(Order, int)` */
  method: z.string(),
  /** Its simple name. */
  annotation: z.string(),
  /** Why a call does not get the advice. Absent when it does. */
  obstacle: z.enum(['private', 'static', 'final', 'not-public', 'interface', 'pointcut', 'no-advisor']).optional(),
});
export type MethodAdvice = z.infer<typeof methodAdviceSchema>;

export const executorSchema = z.object({
  class: z.string(),
  /** How many tasks run at once. Absent for an executor without a pool, or whose pool is hidden. */
  threads: z.number().optional(),
  virtual: z.boolean().optional(),
});
export type Executor = z.infer<typeof executorSchema>;

/** An absent member was not recorded, or differed between boots: it is unknown, and never compared. */
export const stateSchema = z.object({
  /** How many boots agree on all of this. */
  boots: z.number().int().positive(),
  beans: z.array(beanStateSchema),
  /** How many beans lay beyond the limit. */
  unread: z.number().int(),
  /** What a fact may follow, besides the processor count. */
  machine: z.object({ memoryMb: z.number(), utcOffsetMs: z.number(), charset: z.string() }).optional(),
  /** What the serving mapper writes for Bootgate's sample. A word that the sample does not hold is `…`. */
  json: z.string().optional(),
  /** The class of Boot's `LoggingSystem`. */
  logging: z.string().optional(),
  advice: z.array(methodAdviceSchema).optional(),
  executors: z.object({ scheduled: executorSchema.optional(), async: executorSchema.optional() }).optional(),
  /** The parts are `beans`, `json`, `advice`, `executors`, and `observations` for the last three together. */
  gaps: z.array(effectGapSchema).optional(),
});
export type State = z.infer<typeof stateSchema>;

export function beanKey({ context, name }: { context: string; name: string }): string {
  return `${context}\n${name}`;
}

/** What two boots of one build agree on. A fact in which they differ is noise. */
export function withoutNoise(first: State, next: State | undefined): State {
  if (!next || next.gaps?.some(({ part }) => part === 'beans')) return first;
  const others = new Map(next.beans.map((bean) => [beanKey(bean), bean.facts]));
  const beans = first.beans.map((bean) => {
    const other = others.get(beanKey(bean));
    const stable = Object.entries(bean.facts).filter(([path, fact]) => isDeepStrictEqual(fact, other?.[path]));
    return { ...bean, facts: Object.fromEntries(stable) };
  });
  const json = next.json === undefined || next.json === first.json ? first.json : undefined;
  return { ...first, boots: first.boots + next.boots, beans, json };
}
