/** What Bootgate's own requests met in the running service. No body, cookie or header value is in here. */
import { z } from 'zod';

/**
 * `open`: an anonymous request reaches the handler. `closed`: it is refused. `role`: Spring Security also refuses a
 * signed-in user who has no role.
 */
export const accessSchema = z.enum(['open', 'closed', 'role', 'unknown']);
export type Access = z.infer<typeof accessSchema>;

/**
 * Why access is unknown. `unsteady`: asking twice gave two answers, as with a rate limiter. `elsewhere`: the request
 * led to another handler or to none. `error`: the service failed, or gave a status that is no refusal.
 */
const unansweredSchema = z.enum(['timeout', 'budget', 'unsteady', 'elsewhere', 'error']);
export type Unanswered = z.infer<typeof unansweredSchema>;

export const answerSchema = z.object({
  /** Absent when it was not looked at, as in a dry boot. */
  access: accessSchema.optional(),
  /**
   * What settled `access`. `no-chain`: no filter chain authorizes the route. `no-rule`: no rule of its chain
   * names it. `annotation`: method security.
   */
  decidedBy: z.enum(['no-chain', 'no-rule', 'rule', 'annotation', 'filter', 'interceptor']).optional(),
  /** The bean of the security filter chain that covers the route. */
  chain: z.string().optional(),
  /** The class that refused the request, unless that was Spring Security's authorization. */
  guard: z.string().optional(),
  /** The status of the anonymous request's refusal. Absent for an exception, whose handler does not run. */
  status: z.number().optional(),
  /** For `closed`: a signed-in user with no role reached the handler. Absent when that is not known. */
  anyUser: z.boolean().optional(),
  /** For `role`: the authorities that the refusal looked for, sorted. */
  authorities: z.array(z.string()).optional(),
  /** A request without a CSRF token is refused. `access` is that of a request with one. */
  csrf: z.boolean().optional(),
  /** For `open`: one of the service's filters signs every request in. */
  signedInByService: z.boolean().optional(),
  unanswered: unansweredSchema.optional(),
});
export type Answer = z.infer<typeof answerSchema>;

/** Something that clients rely on. */
export const clientFactSchema = z.object({
  about: z.enum(['trailing-slash', 'origin', 'headers', 'content-type', 'bad-body', 'unknown-path']),
  /** The route that was asked, as `routeLabel` gives it. Absent for a fact about the whole service. */
  route: z.string().optional(),
  /**
   * `trailing-slash`: `served`, `redirected` or `refused`. `origin`: `allowed`, `allowed with credentials` or
   * `refused`. `headers`: the names of the security headers, with spaces between. `content-type`: a media type.
   * `bad-body` and `unknown-path`: the exception handler as `shop.Errors#unreadable`, or empty for none.
   */
  answer: z.string(),
});
export type ClientFact = z.infer<typeof clientFactSchema>;

/** One of the service's own static files. It has a `path` when a resource handler serves its folder. */
export const staticFileSchema = answerSchema.extend({ file: z.string(), path: z.string().optional() });
export type StaticFile = z.infer<typeof staticFileSchema>;

export const requestsSchema = z.object({ facts: z.array(clientFactSchema), files: z.array(staticFileSchema) });
export type Requests = z.infer<typeof requestsSchema>;

/** One path of a Spring Cloud Gateway route. `id` is absent when the gateway made it up. */
export const gatewayRouteSchema = z.object({ id: z.string().optional(), path: z.string() });
export type GatewayRoute = z.infer<typeof gatewayRouteSchema>;
