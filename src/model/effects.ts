/** What a running service does: the requests that it answers, and the work that it starts by itself. */
import { z } from 'zod';
import { type Access, accessSchema, answerSchema, gatewayRouteSchema, requestsSchema } from './requests.ts';

/** The `method` of a route that answers every HTTP method. */
export const ANY_METHOD = '*';
/** The methods that such a route is asked with. */
export const METHODS = ['GET', 'POST', 'PUT', 'PATCH', 'DELETE'];

export const routeSchema = z.object({
  /** `GET`, or `ANY_METHOD`. A mapping with several methods or paths is one route for each. */
  method: z.string(),
  /** The pattern without the context path or the dispatcher servlet's path, and with a placeholder for a setting's value. */
  path: z.string(),
  /** For a path with a placeholder: the mapped pattern, with a short checksum in place of each segment that it hides. */
  maskedPath: z.string().optional(),
  /**
   * `function`: a router function. `servlet`: a servlet beside the dispatcher, such as H2's console.
   * `url-mapping`: a path that is mapped straight to a handler, such as a view controller or a WebSocket.
   */
  kind: z.enum(['controller', 'function', 'actuator', 'servlet', 'url-mapping']),
  /** As `Span.context`: `management` for a route on the management port. */
  context: z.string(),
  /** `shop.Orders#list`, or a class alone. */
  handler: z.string().optional(),
  /** The controller, router function, endpoint, servlet registration, or handler or else its mapping. */
  bean: z.string().optional(),
  /** The id of an actuator endpoint. Absent for the actuator's page of links. */
  endpoint: z.string().optional(),
  /** For a route of `ANY_METHOD`, the answer to a `GET`. */
  ...answerSchema.shape,
  /** For a route of `ANY_METHOD` whose methods differ: the access of those that are not as `GET`. */
  accessByMethod: z.record(z.string(), accessSchema).optional(),
  /** Likewise, the whole answers that differ. */
  answerByMethod: z.record(z.string(), answerSchema).optional(),
});
export type Route = z.infer<typeof routeSchema>;

export const httpFilterSchema = z.object({
  class: z.string(),
  context: z.string(),
  /** The filter's bean, or else that of its registration. */
  bean: z.string().optional(),
});
export type HttpFilter = z.infer<typeof httpFilterSchema>;

/** What writes a controller's return value as JSON. */
export const jsonMapperSchema = z.object({
  /** The mapper's class; that of the message converter or encoder when it shows none. */
  class: z.string(),
  /** Absent for a mapper that is no bean, such as the default that Spring builds for itself. */
  bean: z.string().optional(),
});
export type JsonMapper = z.infer<typeof jsonMapperSchema>;

/** A part that the agent could not record. `reason` completes "… could not be recorded, because …". */
export const effectGapSchema = z.object({ part: z.string(), reason: z.string() });
export type EffectGap = z.infer<typeof effectGapSchema>;

/** An absent member was not recorded: it is unknown, and never compared. */
export const httpSchema = z.object({
  type: z.enum(['servlet', 'reactive', 'none']).optional(),
  /** `Tomcat`, `Jetty`, `Undertow` or `Netty`. */
  server: z.string().optional(),
  /** Whether Spring Security filters the requests. */
  security: z.boolean().optional(),
  routes: z.array(routeSchema).optional(),
  /** Whether `routes` would hold those of the kind `url-mapping`. */
  hasUrlMappings: z.boolean().optional(),
  /** Without it, the paths in `routes` are resolved, and may hold the values of settings. */
  hasPlaceholders: z.boolean().optional(),
  /** In the order that a request passes them, context by context. */
  filters: z.array(httpFilterSchema).optional(),
  json: jsonMapperSchema.optional(),
  /** Present when requests found the routes' access. Without it, access was worked out from Spring Security's rules. */
  requests: requestsSchema.optional(),
  /** The routes of Spring Cloud Gateway; none without one. */
  gateway: z.array(gatewayRouteSchema).optional(),
  gaps: z.array(effectGapSchema).optional(),
});
export type Http = z.infer<typeof httpSchema>;

export const jobKinds = ['runner', 'lifecycle', 'scheduled', 'listener'] as const;
export type JobKind = (typeof jobKinds)[number];

/** A runner that ran, a lifecycle bean that started, a task that is scheduled, or a message listener that listens. */
export const jobSchema = z.object({
  kind: z.enum(jobKinds),
  context: z.string(),
  /** The class whose code runs. */
  class: z.string(),
  /** The method that is called, for a scheduled task or a listener. */
  method: z.string().optional(),
  /** For a Quartz job, the bean of its trigger. */
  bean: z.string().optional(),
  /** `cron`, `fixed rate`, `fixed delay`, `Quartz`, `Kafka`, `Rabbit`, `JMS`. Schedules and topics can be property values. */
  trigger: z.string().optional(),
});
export type Job = z.infer<typeof jobSchema>;

/** A Quartz job that is defined, and will not run. A trigger that ends counts as none. */
const idleJobSchema = jobSchema.extend({ state: z.enum(['paused', 'no-trigger', 'standby', 'no-scheduler']) });
export type IdleJob = z.infer<typeof idleJobSchema>;

export const jobsSchema = z.object({
  started: z.array(jobSchema),
  /** Absent when Quartz was not read. */
  idle: z.array(idleJobSchema).optional(),
  /** The `part` of a gap is a `JobKind` or `quartz`: the jobs of that kind are unknown. */
  gaps: z.array(effectGapSchema).optional(),
});
export type Jobs = z.infer<typeof jobsSchema>;

/** An entry under `expect` in the policy. */
export interface RouteExpectation {
  /** `GET /orders`, or a path alone for all of its methods. `*` stands for any text. */
  route: string;
  /** A route that needs a role is closed too. */
  access?: 'open' | 'closed' | 'role';
}

/** `GET /orders`, or the path alone for a route that answers every method. */
export function routeLabel({ method, path }: Pick<Route, 'method' | 'path'>): string {
  return method === ANY_METHOD ? path : `${method} ${path}`;
}

/** Whether both builds would have recorded such a route. */
export function isComparableRoute({ kind }: Route, ...sides: (Http | undefined)[]): boolean {
  return kind !== 'url-mapping' || sides.every((http) => http?.hasUrlMappings);
}

export function accessOf(route: Route, method: string): Access | undefined {
  return route.accessByMethod?.[method] ?? route.access;
}

/** The route as a request of this method finds it. */
export function answerTo(route: Route, method: string): Route {
  const other = route.answerByMethod?.[method];
  const ofGet = other && Object.fromEntries(Object.keys(answerSchema.shape).map((key) => [key, undefined]));
  return { ...route, ...ofGet, ...other, method, access: accessOf(route, method) };
}

/** `shop.Reports#nightly`, or the name of a runner's or lifecycle bean. */
export function jobLabel(job: Job): string {
  return job.method ? `${job.class}#${job.method}` : (job.bean ?? job.class);
}
