/** Says why a route opened or closed: Spring Security itself, a filter chain, a rule or method security. */
import { annotationsOf } from '../../model/bean-roles.ts';
import type { Level } from '../../model/finding.ts';
import { simpleName } from '../../model/java-names.ts';
import type { Measurement } from '../../model/measurement.ts';
import { isOwnBean } from '../../model/ownership.ts';
import { say, type Text, words } from '../../model/text.ts';
import { type Bean, sourceOf } from '../../model/wiring.ts';
import type { BeanExplanation } from '../wiring/explainer.ts';
import type { Comparison } from './comparison.ts';
import type { Reason } from './effect.ts';
import {
  dependencyBehind,
  jarEvent,
  levelByCause,
  pointingAt,
  reasonFromBean,
  reasonFromUpgrade,
  unknownReason,
  upgradeBehind,
} from './reasons.ts';
import type { RoutePair } from './route-table.ts';

const SECURITY = 'org.springframework.security.';
const GUARD_ANNOTATION = /^(PreAuthorize|Secured|RolesAllowed|DenyAll)$/;

export function reasonForAccess(pair: RoutePair, comparison: Comparison): Reason {
  const reason =
    securityCameOrWent(comparison) ??
    methodSecurityChanged(pair, comparison) ??
    chainCameOrWent(pair, comparison) ??
    rulesChanged(pair, comparison);
  // A closed route is noticed by its first caller, and loses nothing for good. An open one is noticed by nobody.
  const level: Level = pair.after.access === 'closed' ? 'warn' : reason.level;
  return { ...reason, level };
}

function securityCameOrWent(comparison: Comparison): Reason | undefined {
  const { base, head } = comparison;
  if (base.http?.security === head.http?.security) return undefined;
  const secured = head.http?.security ? head : base;
  const name = secured.http?.filters?.find((filter) => /FilterChainProxy|DebugFilter/.test(filter.class))?.bean;
  const reference = { context: '', bean: name };
  const explanation = comparison.explain(secured === head ? comparison.after(reference) : comparison.before(reference));
  if (!explanation) return undefined;
  const reason = reasonFromBean(explanation, levelByCause(explanation), comparison);
  const { cause } = explanation;
  const jar = cause.kind === 'jar' ? securityJar(cause.name, comparison) : undefined;
  const event = jar ? jarEvent(jar, secured === head, comparison) : explanation.causeText();
  if (secured === base) {
    const fix = jar ? say`To keep the routes closed, put ${dependencyBehind(jar, comparison)} back.` : reason.fix;
    return { ...reason, folds: reason.causes, why: say`${event}, so Spring Security no longer sees any request.`, fix };
  }
  const removal = jar ? say`, or remove ${dependencyBehind(jar, comparison)}` : [];
  return {
    ...reason,
    folds: reason.causes,
    why: say`${event}, so Spring Security now guards the service.`,
    fix: say`To keep a route open, give it ${'permitAll()'} in a ${chainType(head)} bean of your own${removal}.`,
  };
}

/** The jar with the filters, if that is among those that came or went: the wiring may name any of its companions. */
function securityJar(named: string, { base, head }: Comparison): string {
  const holders = [base, head].filter(({ wiring }) => wiring?.jars.some(({ name }) => name === 'spring-security-web'));
  return holders.length === 1 ? 'spring-security-web' : named;
}

function methodSecurityChanged({ before, after }: RoutePair, comparison: Comparison): Reason | undefined {
  const opened = after.access === 'open';
  if ((opened ? before : after).decidedBy !== 'annotation') return undefined;
  const [was, is] = [comparison.before(before), comparison.after(after)];
  const unguarded = opened ? is : was;
  const annotation = unguarded && annotationsOf(unguarded).find((name) => GUARD_ANNOTATION.test(name));
  const wasIdle = annotation && !unguarded.advice?.some((advice) => /security|Authoriz/i.test(advice));
  const explanation = wasIdle ? methodSecurityBehind(is, opened, comparison) : undefined;
  if (explanation) {
    const reason = reasonFromBean(explanation, levelByCause(explanation), comparison);
    const outcome = say`${`@${annotation}`} ${words(opened ? 'is no longer' : 'is now')} applied`;
    return { ...reason, folds: reason.causes, why: say`${explanation.causeText()}, so ${outcome}.` };
  }
  const name = simpleName(is?.class ?? after.handler ?? '');
  return {
    key: `annotation ${name}`,
    level: 'warn',
    why: say`The method security of ${name} ${words(opened ? 'no longer asks' : 'now asks')} for a user.`,
    fix: say`If that is not meant, ${words(opened ? 'restore' : 'remove')} the handler's ${'@PreAuthorize'}, ${'@Secured'} or ${'@RolesAllowed'}.`,
    ...pointingAt(is),
  };
}

/** The controller lost its proxy, or the interceptor that applies the annotations came or went. */
function methodSecurityBehind(
  bean: Bean | undefined,
  opened: boolean,
  comparison: Comparison,
): BeanExplanation | undefined {
  const own = comparison.explain(bean);
  if (own?.kind === 'weakened') return own;
  const isInterceptor = ({ origin, types }: Bean): boolean =>
    origin.class.startsWith(SECURITY) && types.some((type) => /\.(Advice|Advisor)$/.test(type));
  const changed = comparison.explanations.filter((each) => each.kind === (opened ? 'gone' : 'came'));
  const interceptors = changed.filter((each) => isInterceptor(each.bean));
  return interceptors.find(({ leads }) => leads) ?? interceptors[0];
}

function chainCameOrWent({ before, after }: RoutePair, comparison: Comparison): Reason | undefined {
  const was = comparison.before({ context: before.context, bean: before.chain });
  const is = comparison.after({ context: after.context, bean: after.chain });
  const explanation = [was, is].map((chain) => comparison.explain(chain)).find((each) => each && each.kind !== 'moved');
  if (!explanation) return undefined;
  const reason = reasonFromBean(explanation, levelByCause(explanation), comparison);
  const now = is ? say`${nameOf(is)} now decides` : say`No filter chain covers the route now`;
  const why = say`${reason.why} ${now}.`;
  const isOwnEdit = explanation.cause.kind === 'code' && (!is || isOwnBean(is));
  return { ...reason, why, ...(isOwnEdit && { fix: ruleFix(after, is, comparison.head) }) };
}

function rulesChanged({ before, after }: RoutePair, comparison: Comparison): Reason {
  const [was, is] = [before, after].map(({ context, chain }) => comparison.after({ context, bean: chain }));
  const chain = is ?? was ?? adapterIn(comparison.head);
  if (!chain || !isOwnBean(chain)) {
    const upgrade = upgradeBehind(chain, comparison);
    const fix = say`Decide the route yourself, in a ${chainType(comparison.head)} bean of your own.`;
    return upgrade ? reasonFromUpgrade(upgrade, fix) : unknownReason('rules', fix);
  }
  const why = whyOfRules({ before, after }, nameOf(chain), comparison);
  const fix = ruleFix(after, after.decidedBy === 'no-chain' ? undefined : chain, comparison.head);
  return { key: `${after.decidedBy} ${chain.name}`, level: 'warn', why, fix, ...pointingAt(chain) };
}

function whyOfRules({ before, after }: RoutePair, chain: string, comparison: Comparison): Text {
  if (after.decidedBy === 'no-chain') return say`${chain} no longer covers the route, and no other filter chain does.`;
  if (before.decidedBy === 'no-chain') return say`${chain} now covers the route, which no filter chain did.`;
  if (after.decidedBy !== 'no-rule') {
    const isIgnored = !after.chain && !!before.chain;
    if (isIgnored) return say`A chain without a bean, such as that of ${'web.ignoring()'}, now comes before ${chain}.`;
    return say`A rule in ${chain} now ${words(after.access === 'open' ? 'lets anyone in' : 'asks for a user')}.`;
  }
  if (after.access === 'open') return say`No rule in ${chain} names the route any more, so nothing stops a request.`;
  const since = comparison.reachesBoot(3) ? ' since version 6' : '';
  return say`No rule in ${chain} names the route, and Spring Security denies such requests${words(since)}.`;
}

function ruleFix({ access }: RoutePair['after'], chain: Bean | undefined, head: Measurement): Text {
  const all = head.http?.type === 'reactive' ? 'anyExchange()' : 'anyRequest()';
  if (!chain) {
    return say`To keep it closed, let a filter chain cover it again: widen the ${'securityMatcher'}, or add a last chain with ${`${all}.authenticated()`}.`;
  }
  const [state, rule] = access === 'open' ? ['closed', 'authenticated()'] : ['open', 'permitAll()'];
  return say`To keep it ${words(state)}, give it ${rule} in ${nameOf(chain)}, ahead of any wider rule.`;
}

/** Before Spring Security 5.4 a chain is no bean, and is written in a `WebSecurityConfigurerAdapter`. */
function adapterIn({ wiring }: Measurement): Bean | undefined {
  const adapters = wiring?.beans.filter(({ types }) =>
    types.some((type) => type.endsWith('.WebSecurityConfigurerAdapter')),
  );
  const [only, second] = adapters?.filter(isOwnBean) ?? [];
  return second ? undefined : (only ?? adapters?.[0]);
}

function nameOf({ origin }: Bean): string {
  return simpleName(sourceOf(origin));
}

function chainType({ http, wiring }: Measurement): string {
  if (http?.type === 'reactive') return 'SecurityWebFilterChain';
  return /^(1|2\.[0-3])\./.test(wiring?.bootVersion ?? '') ? 'WebSecurityConfigurerAdapter' : 'SecurityFilterChain';
}
