/** Words a route that opened or closed. */
import type { Route } from '../../model/effects.ts';
import { simpleName } from '../../model/java-names.ts';
import type { Measurement } from '../../model/measurement.ts';
import { isOwnBean } from '../../model/ownership.ts';
import { say, type Text, words } from '../../model/text.ts';
import { type Bean, sourceOf } from '../../model/wiring.ts';
import { chainsOf, guardOn } from '../blame/access.ts';
import type { BeanChange } from '../blame/beans.ts';
import type { Blame } from '../blame/blame.ts';
import type { Comparison } from '../comparison.ts';
import { hasJar, reachesBoot } from '../edits/index.ts';
import type { AccessChange } from '../effects/access.ts';
import { isDeclaredBySpring } from '../wiring/beans.ts';
import { describeCause, whyOf } from './bean-cause.ts';
import { buildFileEntry, jarEvent } from './dependencies.ts';
import { clauses, type Reason, type Wording } from './phrases.ts';

const FILTERS_JAR = 'spring-security-web';

export const accessWords: Wording<AccessChange['kind']> = ({ kind, subjects, lead, blame }, comparison) => ({
  ...(kind === 'route-opened'
    ? clauses(subjects, 'is now open to anyone', 'are now open to anyone')
    : clauses(subjects, 'now refuses anonymous requests', 'now refuse anonymous requests')),
  ...reasonFor(lead, blame, comparison),
});

function reasonFor(change: AccessChange, { how, bean, at }: Blame, comparison: Comparison): Reason {
  const opened = change.after.access === 'open';
  if (bean && how === 'security') return securityCameOrWent(bean, comparison);
  if (bean && how === 'chain') return chainCameOrWent(change.after, bean, comparison);
  if (bean) {
    const annotation = guardOn(opened ? comparison.after(change.after) : comparison.before(change.before));
    const outcome = say`${`@${annotation}`} ${words(opened ? 'is no longer' : 'is now')} applied`;
    return { why: say`${describeCause(bean.cause, comparison.edits)}, so ${outcome}.` };
  }
  if (how === 'rules') return rulesChanged(change, comparison);
  if (!how) return { fix: say`Decide the route yourself, in a ${chainType(comparison.head)} bean of your own.` };
  return {
    why: say`The method security of ${simpleName(at?.class ?? change.after.handler ?? '')} ${words(opened ? 'no longer asks' : 'now asks')} for a user.`,
    fix: say`If that is not meant, ${words(opened ? 'restore' : 'remove')} the handler's ${'@PreAuthorize'}, ${'@Secured'} or ${'@RolesAllowed'}.`,
  };
}

function securityCameOrWent({ cause }: BeanChange, { head, edits }: Comparison): Reason {
  const came = !!head.http?.security;
  // The wiring may name any companion of the jar that holds the filters.
  const named = hasJar(edits.base, FILTERS_JAR) === hasJar(edits.head, FILTERS_JAR) ? cause.name : FILTERS_JAR;
  const entry = cause.kind === 'jar' ? buildFileEntry(named, came, edits) : undefined;
  const event = entry ? jarEvent(named, came, edits) : describeCause(cause, edits);
  if (!came) {
    const fix = entry && say`To keep the routes closed, put ${entry} back.`;
    return { why: say`${event}, so Spring Security no longer sees any request.`, fix };
  }
  return {
    why: say`${event}, so Spring Security now guards the service.`,
    fix: say`To keep a route open, give it ${'permitAll()'} in a ${chainType(head)} bean of your own${entry ? say`, or remove ${entry}` : []}.`,
  };
}

function chainCameOrWent(route: Route, change: BeanChange, comparison: Comparison): Reason {
  const { bean, successor = bean, kind, cause } = change;
  const is = comparison.after({ context: route.context, bean: route.chain });
  const decider = is ?? (kind === 'gone' ? undefined : successor);
  const isUncovered = route.decidedBy === 'no-chain';
  const now = isUncovered
    ? say` No filter chain covers the route now.`
    : decider && say` ${whyOfRules(route, decider, comparison)}`;
  const why = say`${whyOf(change, comparison.edits)}${now ?? []}`;
  // Boot's default chain gives way to any other, so declaring it again is no way back.
  if (cause.kind === 'jar' && cause.added && kind !== 'gone' && !isDeclaredBySpring(successor)) {
    return {
      why,
      fix: say`Remove ${cause.name}, or keep ${nameOf(successor)} out with an exclusion or a narrower scan.`,
    };
  }
  const isOwnEdit = cause.kind === 'code' && (isUncovered || (is && isOwnBean(is)));
  return { why, fix: isOwnEdit ? ruleFix(route, is, comparison.head) : undefined };
}

function rulesChanged(change: AccessChange, comparison: Comparison): Reason {
  const { before, after } = change;
  const [was, is, chain] = chainsOf(change, comparison);
  if (!chain) return {};
  const fix = ruleFix(after, chain, comparison.head);
  if (after.decidedBy === 'no-chain')
    return { why: say`${nameOf(chain)} no longer covers the route, and no other filter chain does.`, fix };
  if (before.decidedBy === 'no-chain')
    return { why: say`${nameOf(chain)} now covers the route, which no filter chain did.`, fix };
  if (!was || was === is) return { why: whyOfRules(after, chain, comparison), fix };
  return {
    why: say`The route now falls to ${is ? nameOf(is) : 'web.ignoring()'}, and no longer to ${nameOf(was)}.`,
    fix: say`Check which paths each of the two takes, and their order.`,
  };
}

function whyOfRules({ access, decidedBy }: Route, chain: Bean, comparison: Comparison): Text {
  const name = nameOf(chain);
  if (decidedBy !== 'no-rule') {
    return say`A rule in ${name} now ${words(access === 'open' ? 'lets anyone in' : 'refuses them')}.`;
  }
  if (access === 'open') return say`${name} has no rule that stops a request for the route.`;
  const since = reachesBoot(3, comparison.edits) ? ' since version 6' : '';
  return say`No rule in ${name} names the route, and Spring Security denies such requests${words(since)}.`;
}

function ruleFix({ access, decidedBy }: Route, chain: Bean | undefined, { http }: Measurement): Text {
  if (!chain || decidedBy === 'no-chain') {
    const rule = `${http?.type === 'reactive' ? 'anyExchange' : 'anyRequest'}().authenticated()`;
    return say`To keep it closed, let a filter chain cover it again: widen the ${'securityMatcher'}, or add a last chain with ${rule}.`;
  }
  const [state, rule] = access === 'open' ? ['closed', 'authenticated()'] : ['open', 'permitAll()'];
  return say`To keep it ${words(state)}, give it ${rule} in ${nameOf(chain)}, ahead of any wider rule.`;
}

function nameOf({ origin }: Bean): string {
  return simpleName(sourceOf(origin));
}

function chainType({ http, wiring }: Measurement): string {
  if (http?.type === 'reactive') return 'SecurityWebFilterChain';
  return /^(1|2\.[0-3])\./.test(wiring?.bootVersion ?? '') ? 'WebSecurityConfigurerAdapter' : 'SecurityFilterChain';
}
