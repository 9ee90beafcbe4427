/** Words a change in who may reach a route. */
import type { Route } from '../../model/effects.ts';
import { outerClass, simpleName, sourceName } from '../../model/java-names.ts';
import type { Measurement } from '../../model/measurement.ts';
import { isOwnBean } from '../../model/ownership.ts';
import { listOf, say, type Text, words } from '../../model/text.ts';
import { type Bean, sourceOf } from '../../model/wiring.ts';
import { chainsOf, guardOn, isByOtherGuard } from '../blame/access.ts';
import type { BeanChange } from '../blame/beans.ts';
import type { Blame } from '../blame/blame.ts';
import type { Comparison } from '../comparison.ts';
import { declaredFor, hasJar, reachesBoot } from '../edits/index.ts';
import type { AccessChange } from '../effects/access.ts';
import { isDeclaredBySpring } from '../wiring/beans.ts';
import { describeCause, whyOf } from './bean-cause.ts';
import { entryBehind, entryToRemove, jarEvent } from './dependencies.ts';
import { clauses, type Reason, type Wording } from './phrases.ts';
import { reasonOf } from './reasons.ts';

const FILTERS_JAR = 'spring-security-web';
/** The option of `@EnableMethodSecurity` that brings each of these beans. */
const OPTIONS: Record<string, string | undefined> = {
  securedAuthorizationMethodInterceptor: 'securedEnabled',
  jsr250AuthorizationMethodInterceptor: 'jsr250Enabled',
};

export const accessWords: Wording<AccessChange['kind']> = ({ subjects, lead, changes, blame }, comparison) => {
  const said = clauses(subjects, ...predicatesOf(lead));
  return {
    ...said,
    title: say`${said.title}${rolesOf(changes)}`,
    ...(isByOtherGuard(lead) ? otherGuard(lead, blame, comparison) : reasonFor(lead, blame, comparison)),
  };
};

function predicatesOf({ kind, before, after }: AccessChange): [one: string, many: string] {
  const needs = (when: string, what: string): [string, string] => [`${when} needs ${what}`, `${when} need ${what}`];
  if (kind === 'route-opened') return ['is now open to anyone', 'are now open to anyone'];
  if (kind === 'route-closed') return ['now refuses anonymous requests', 'now refuse anonymous requests'];
  if (kind === 'role-dropped')
    return ['is now open to anyone who is signed in', 'are now open to anyone who is signed in'];
  if (kind === 'csrf-changed') return needs(after.csrf ? 'now' : 'no longer', 'a CSRF token');
  return before.access === 'role'
    ? needs('now', 'another role')
    : ['now refuses a user without a role', 'now refuse a user without a role'];
}

/** What the refusals looked for, where all of them named it. */
function rolesOf(changes: AccessChange[]): Text {
  const wanted = (side: 'before' | 'after'): Text | undefined => {
    const all = changes.map((change) => change[side].authorities ?? []);
    return all.every((names) => names.length > 0) ? listOf([...new Set(all.flat())]) : undefined;
  };
  const [was, is] = changes[0]?.kind === 'csrf-changed' ? [] : [wanted('before'), wanted('after')];
  if (was && is) return say` The check now looks for ${is}, not ${was}.`;
  return was ? say` The check looked for ${was}.` : is ? say` The check looks for ${is}.` : [];
}

/** For a filter, an interceptor or an advice that is not Spring Security's authorization. */
function otherGuard({ stricter, isLoosened }: AccessChange, blame: Blame, comparison: Comparison): Reason {
  if (blame.setting) return {};
  const { guard = '', decidedBy = 'filter', status } = stricter;
  const kind = decidedBy === 'annotation' ? 'advice' : decidedBy;
  const named = /\$\d+$/.test(guard)
    ? say`${words(kind === 'filter' ? 'A' : 'An')} ${words(kind)} in ${simpleName(outerClass(guard))}`
    : say`The ${words(kind)} ${sourceName(simpleName(guard))}`;
  const who = guard ? named : words('A filter');
  const how = status && status >= 300 ? say` with status ${status}` : [];
  const seen = isLoosened
    ? say`${who} refused the request${how}, and no longer does.`
    : say`${who} now refuses the request${how}.`;
  const cause = blame.intent === 'unknown' && !blame.edit ? {} : reasonOf(blame, undefined, comparison);
  const paths =
    decidedBy === 'interceptor'
      ? say`its ${'addPathPatterns'} and ${'excludePathPatterns'}`
      : say`the paths that it covers`;
  return {
    why: cause.why ? say`${seen} ${cause.why}` : seen,
    fix: blame.bean?.kind === 'gone' ? cause.fix : say`If that is not meant, check ${paths}, and what it lets pass.`,
  };
}

function reasonFor(change: AccessChange, { how, bean, at }: Blame, comparison: Comparison): Reason {
  const { kind, before, after, isLoosened } = change;
  if (bean && how === 'security') return securityCameOrWent(bean, comparison);
  if (bean && how === 'chain') return chainCameOrWent(change, bean, comparison);
  if (bean) {
    const annotation = guardOn(isLoosened ? comparison.after(after) : comparison.before(before), bean.bean.name);
    const outcome = say`${`@${annotation}`} ${words(isLoosened ? 'is no longer' : 'is now')} applied`;
    const option = OPTIONS[bean.bean.name];
    if (!option || bean.cause.kind !== 'code')
      return { why: say`${describeCause(bean.cause, comparison.edits)}, so ${outcome}.` };
    return {
      why: say`${option} is ${words(isLoosened ? 'no longer' : 'now')} set on ${'@EnableMethodSecurity'}, so ${outcome}.`,
      fix: say`If that is not meant, write ${`@EnableMethodSecurity(${option} = ${isLoosened})`}.`,
    };
  }
  if (how === 'unedited') {
    return {
      fix: say`${simpleName(at?.class ?? '')} was not edited. Check the options that enable method security, and the beans that its expressions call.`,
    };
  }
  if (how === 'rules') return rulesChanged(change, comparison);
  if (!how) return { fix: say`Decide the route yourself, in a ${chainType(comparison.head)} bean of your own.` };
  const wanted =
    kind === 'role-changed' && before.access === 'role'
      ? 'another role'
      : kind.startsWith('role')
        ? 'a role'
        : 'a user';
  return {
    why: say`The method security of ${simpleName(at?.class ?? after.handler ?? '')} ${words(isLoosened ? 'no longer asks' : 'now asks')} for ${words(wanted)}.`,
    fix: say`If that is not meant, ${words(kind === 'route-closed' ? 'remove' : 'restore')} the handler's ${'@PreAuthorize'}, ${'@Secured'} or ${'@RolesAllowed'}.`,
  };
}

function securityCameOrWent({ cause }: BeanChange, comparison: Comparison): Reason {
  const { head, edits } = comparison;
  const came = !!head.http?.security;
  // The wiring may name any companion of the jar that holds the filters.
  const named = hasJar(edits.base, FILTERS_JAR) === hasJar(edits.head, FILTERS_JAR) ? cause.name : FILTERS_JAR;
  const entry = cause.kind === 'jar' ? entryBehind(named, came, comparison) : undefined;
  const event = entry ? jarEvent(named, came, edits) : describeCause(cause, edits);
  if (!came) {
    const fix = entry && say`To keep the routes closed, put ${entry}.`;
    return { why: say`${event}, so Spring Security no longer sees any request.`, fix };
  }
  return {
    why: say`${event}, so Spring Security now guards the service.`,
    fix: say`To keep a route open, give it ${'permitAll()'} in a ${chainType(head)} bean of your own${entry ? say`, or remove ${entry}` : []}.`,
  };
}

function chainCameOrWent(access: AccessChange, change: BeanChange, comparison: Comparison): Reason {
  const route = access.after;
  const { bean, successor = bean, kind, cause } = change;
  const is = comparison.after({ context: route.context, bean: route.chain });
  const decider = is ?? (kind === 'gone' ? undefined : successor);
  const isUncovered = route.decidedBy === 'no-chain';
  const now = isUncovered
    ? say` No filter chain covers the route now.`
    : decider && say` ${whyOfRules(access, decider, comparison)}`;
  const why = say`${whyOf(change, comparison.edits)}${now ?? []}`;
  // Boot's default chain gives way to any other, so declaring it again is no way back.
  if (cause.kind === 'jar' && cause.added && kind !== 'gone' && !isDeclaredBySpring(successor)) {
    return {
      why,
      fix: say`Remove ${entryToRemove(declaredFor(cause.name, true, comparison.edits) ?? cause.name, comparison)}, or keep ${nameOf(successor)} out with an exclusion or a narrower scan.`,
    };
  }
  const isOwnEdit = cause.kind === 'code' && (isUncovered || (is && isOwnBean(is)));
  return { why, fix: isOwnEdit ? ruleFix(access, is, comparison.head) : undefined };
}

function rulesChanged(change: AccessChange, comparison: Comparison): Reason {
  const { before, after } = change;
  const [was, is, chain] = chainsOf(change, comparison);
  if (!chain) return {};
  const fix = ruleFix(change, chain, comparison.head);
  if (after.decidedBy === 'no-chain')
    return { why: say`${nameOf(chain)} no longer covers the route, and no other filter chain does.`, fix };
  if (before.decidedBy === 'no-chain')
    return { why: say`${nameOf(chain)} now covers the route, which no filter chain did.`, fix };
  if (!was || was === is) return { why: whyOfRules(change, chain, comparison), fix };
  return {
    why: say`The route now falls to ${is ? nameOf(is) : 'web.ignoring()'}, and no longer to ${nameOf(was)}.`,
    fix: say`Check which paths each of the two takes, and their order.`,
  };
}

function whyOfRules({ kind, after }: AccessChange, chain: Bean, comparison: Comparison): Text {
  const name = nameOf(chain);
  if (kind === 'csrf-changed')
    return say`${name} ${words(after.csrf ? 'now checks' : 'no longer checks')} the token there.`;
  if (kind === 'route-opened') return say`${name} now lets anyone in.`;
  if (kind === 'role-dropped') return say`${name} now asks only for a user.`;
  if (kind === 'role-changed' && after.authorities) return say`${name} now asks for ${listOf(after.authorities)}.`;
  if (after.decidedBy !== 'no-rule')
    return say`${name} now refuses ${words(kind === 'route-closed' ? 'them' : 'users that it let in')}.`;
  const since = reachesBoot(3, comparison.edits) ? ' since version 6' : '';
  return say`No rule in ${name} names the route, and Spring Security denies such requests${words(since)}.`;
}

function ruleFix({ kind, before, after }: AccessChange, chain: Bean | undefined, { http }: Measurement): Text {
  if (!chain || after.decidedBy === 'no-chain') {
    const rule = `${http?.type === 'reactive' ? 'anyExchange' : 'anyRequest'}().authenticated()`;
    return say`To keep it closed, let a filter chain cover it again: widen the ${'securityMatcher'}, or add a last chain with ${rule}.`;
  }
  if (kind === 'csrf-changed') return say`If that is not meant, restore the ${'csrf(…)'} settings of ${nameOf(chain)}.`;
  const state = before.access === 'open' ? 'open' : kind === 'route-opened' ? 'closed' : 'as it was';
  return say`To keep it ${words(state)}, give it ${ruleOf(before)} in ${nameOf(chain)}, ahead of any wider rule.`;
}

/** The rule that gives this answer. */
function ruleOf({ access, authorities }: Route): Text {
  if (access !== 'role') return say`${access === 'open' ? 'permitAll()' : 'authenticated()'}`;
  if (!authorities) return words('its former rule');
  const areRoles = authorities.every((name) => name.startsWith('ROLE_'));
  const names = authorities.map((name) => `"${areRoles ? name.slice('ROLE_'.length) : name}"`);
  return say`${`has${names.length > 1 ? 'Any' : ''}${areRoles ? 'Role' : 'Authority'}(${names.join(', ')})`}`;
}

function nameOf({ origin }: Bean): string {
  return simpleName(sourceOf(origin));
}

function chainType({ http, wiring }: Measurement): string {
  if (http?.type === 'reactive') return 'SecurityWebFilterChain';
  return /^(1|2\.[0-3])\./.test(wiring?.bootVersion ?? '') ? 'WebSecurityConfigurerAdapter' : 'SecurityFilterChain';
}
