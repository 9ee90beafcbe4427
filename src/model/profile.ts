import { z } from 'zod';
import { frameSchema } from './measurement.ts';

export const activities = ['sleep', 'socket', 'jdbc', 'file', 'lock', 'class-loading', 'computing'] as const;
export type Activity = (typeof activities)[number];

export const sampledFrameSchema = frameSchema.extend({
  /** `own`: the service's classes. `framework`: the JDK, Spring and generated proxies. `library`: any other jar. */
  owner: z.enum(['own', 'library', 'framework']),
});
export type SampledFrame = z.infer<typeof sampledFrameSchema>;

/** All the samples that found the startup thread in one span with one stack. */
export const stackSchema = z.object({
  /** The key of the innermost open span; '' for none. */
  span: z.string(),
  /** Indices into `Profile.frames`, outermost first. */
  frames: z.array(z.number().int().nonnegative()),
  activity: z.enum(activities),
  /** The wall time that these samples stand for. */
  ms: z.number().nonnegative(),
});
export type Stack = z.infer<typeof stackSchema>;

/** Where the startup thread was during one boot. Sampling slows a boot, so it is never part of a baseline. */
export const profileSchema = z.object({
  frames: z.array(sampledFrameSchema),
  stacks: z.array(stackSchema),
});
export type Profile = z.infer<typeof profileSchema>;
