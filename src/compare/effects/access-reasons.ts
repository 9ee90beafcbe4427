/** Says why a route opened or closed: Spring Security itself, method security, or else the filter chains. */
import { annotationsOf } from '../../model/bean-roles.ts';
import type { Level } from '../../model/finding.ts';
import { simpleName } from '../../model/java-names.ts';
import { say, words } from '../../model/text.ts';
import type { Bean } from '../../model/wiring.ts';
import type { BeanExplanation } from '../wiring/explainer.ts';
import { chainCameOrWent, chainType, rulesChanged } from './chain-reasons.ts';
import type { Comparison } from './comparison.ts';
import type { Reason } from './effect.ts';
import { buildFileEntryFor, jarEvent, levelByCause, pointingAt, reasonFromBean } from './reasons.ts';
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
    const fix = jar ? say`To keep the routes closed, put ${buildFileEntryFor(jar, comparison)} back.` : reason.fix;
    return { ...reason, folds: reason.causes, why: say`${event}, so Spring Security no longer sees any request.`, fix };
  }
  const removal = jar ? say`, or remove ${buildFileEntryFor(jar, comparison)}` : [];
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
