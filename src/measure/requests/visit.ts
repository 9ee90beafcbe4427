/** Reads what one request met. The agent reports facts, and what they mean is decided here. */
import { z } from 'zod';
import type { Answer, Unanswered } from '../../model/requests.ts';

export const visitSchema = z.object({
  id: z.string(),
  /** For a proof: every handler adapter stopped it. */
  proven: z.boolean().optional(),
  /** The handler or servlet at whose door it was stopped: `shop.Orders#list`, or a class. */
  reached: z.string().optional(),
  /** At a handler of static files: whether it has the file. */
  file: z.boolean().optional(),
  /** The filter, interceptor or advice that took the request and did not pass it on. */
  guard: z.string().optional(),
  guardKind: z.enum(['filter', 'interceptor', 'annotation']).optional(),
  /** The classes and superclasses of an exception and of its causes. */
  thrown: z.array(z.string()).optional(),
  thrownStatus: z.coerce.number().optional(),
  /** Present when Spring Security authorized it: a key of `Server.chains`. */
  chainFilter: z.string().optional(),
  /** Whether the agent signed it in, and whether the service did. */
  signedIn: z.boolean().optional(),
  hadUser: z.boolean().optional(),
  /** Spring Security refused it because no rule names the route. */
  hasNoRule: z.boolean().optional(),
  wanted: z.array(z.string()),
  exceptionHandler: z.string().optional(),
  accepted: z.array(z.string()).optional(),
  offered: z.array(z.string()).optional(),
});

/** Without a `status` no response came, and `failed` says why. */
export interface Visit extends Partial<z.infer<typeof visitSchema>> {
  status?: number;
  failed?: Unanswered;
  headerNames?: string[];
  /** The response sent it to HTTPS. */
  wantsTls?: boolean;
}

const AUTHORIZATION = /^org\.springframework\.security\..*\.(Authorization(Web)?Filter|FilterSecurityInterceptor)$/;
const DENIAL = /\.(AccessDenied|Authentication|Authorization)Exception$/;
/** A guard that cannot reach its database or server has refused nobody. */
const OUTAGE = /^java\.(io\.IO|sql\.SQL|util\.concurrent\.Timeout)Exception$|\.DataAccessException$/;
/** These statuses say "not now". */
const BUSY = [408, 423, 425, 429];

export function unknown(unanswered: Unanswered): Answer {
  return { access: 'unknown', unanswered };
}

export function lacksCsrfToken({ guard }: Visit): boolean {
  return /[cx]srf[^.]*$/i.test(guard ?? '');
}

/** `open`, `closed` or `unknown`, for this one request. `isExpected` tells the route's handler from others. */
export function answerOf(visit: Visit, isExpected: (visit: Visit) => boolean): Answer {
  if (visit.failed) return unknown(visit.failed);
  if (visit.reached && !isExpected(visit)) return unknown('elsewhere');
  const { guard, guardKind, thrown } = visit;
  if (!guard || !guardKind) {
    if (visit.reached) return thrown ? unknown('error') : { access: 'open' };
    // A filter that is a lambda, or the server itself, has no name.
    if (!thrown && isRefusal(visit) && visit.status !== 404 && visit.status !== 400 && visit.status !== 405) {
      return { access: 'closed', decidedBy: 'filter', guard: '', status: visit.status };
    }
    return unknown((visit.status ?? 0) >= 500 ? 'error' : 'elsewhere');
  }
  const isSprings = guard.startsWith('org.springframework.');
  if (guardKind === 'annotation') {
    if (thrown && !thrown.some((name) => DENIAL.test(name))) return unknown('error');
    return { access: 'closed', decidedBy: 'annotation', ...(!isSprings && { guard }) };
  }
  if (!isRefusal(visit) || lacksCsrfToken(visit)) return unknown('error');
  const status = thrown ? undefined : visit.status;
  if (AUTHORIZATION.test(guard)) {
    // An entry point may answer with any exception. For the made-up user, another one says that a rule could not run.
    const isDenied = !thrown || !visit.signedIn || thrown.some((name) => DENIAL.test(name));
    return isDenied ? { access: 'closed', decidedBy: visit.hasNoRule ? 'no-rule' : 'rule', status } : unknown('error');
  }
  // Spring's other filters serve a login page, log out, or reject what is malformed.
  if (isSprings && visit.status !== 401 && visit.status !== 403) return unknown('elsewhere');
  return { access: 'closed', decidedBy: guardKind, guard, status };
}

/** Many guards refuse with an exception, or with status 200 and an error in the body. */
function isRefusal({ status = 0, thrown, thrownStatus, wantsTls, guard }: Visit): boolean {
  if (thrown) return !thrown.some((name) => OUTAGE.test(name)) && isFinal(thrownStatus ?? 401);
  return isFinal(status) && !wantsTls && (status >= 300 || !!guard);
}

function isFinal(status: number): boolean {
  return status < 500 && !BUSY.includes(status);
}
