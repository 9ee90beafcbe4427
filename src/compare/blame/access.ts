/** Why access to a route changed: Spring Security itself, method security, the filter chains, or else their rules. */
import { annotationsOf } from '../../model/bean-roles.ts';
import { simpleName } from '../../model/java-names.ts';
import { isOwnBean } from '../../model/ownership.ts';
import type { Bean } from '../../model/wiring.ts';
import type { Comparison } from '../comparison.ts';
import type { AccessChange } from '../effects/access.ts';
import { type Blame, byBean, byUpgrade, unknown, withFolds } from './blame.ts';

const GUARD_ANNOTATION = /^(PreAuthorize|Secured|RolesAllowed|DenyAll)$/;
/** Beans that add chains which are no beans themselves: `web.ignoring()`, and every chain before version 5.4. */
const CHAIN_MAKER = /\.WebSecurity(Customizer|Configurer)$/;

/** Nothing for a guard other than Spring Security, whose cause is looked for among the change's suspects. */
export function blameAccess(change: AccessChange, comparison: Comparison): Blame | undefined {
  if (isByOtherGuard(change)) return undefined;
  return (
    bySecurityItself(comparison) ??
    byMethodSecurity(change, comparison) ??
    byChain(change, comparison) ??
    byRules(change, comparison)
  );
}

export function isByOtherGuard({ kind, stricter }: AccessChange): boolean {
  return kind !== 'csrf-changed' && stricter.guard !== undefined;
}

function bySecurityItself(comparison: Comparison): Blame | undefined {
  const { base, head } = comparison;
  if (base.http?.security === head.http?.security) return undefined;
  const secured = head.http?.security ? head : base;
  const filter = secured.http?.filters?.find((each) => /FilterChainProxy|DebugFilter/.test(each.class));
  const fate = comparison.fateOf(
    comparison[secured === head ? 'after' : 'before']({ context: '', bean: filter?.bean }),
  );
  return fate && withFolds({ ...byBean(fate, comparison), bean: fate, how: 'security' });
}

/** The annotation of method security on a bean; of several, the one that this interceptor applies. */
export function guardOn(bean: Bean | undefined, interceptor = ''): string | undefined {
  const guards = (bean ? annotationsOf(bean) : []).filter((name) => GUARD_ANNOTATION.test(name));
  return guards.find((name) => appliesTo(interceptor, name)) ?? guards[0];
}

/** Since version 5.6 each annotation has an interceptor, whose bean is named after it. */
function appliesTo(interceptor: string, annotation: string): boolean {
  return interceptor.toLowerCase().startsWith(annotation.replace(/RolesAllowed|DenyAll/, 'jsr250').toLowerCase());
}

function byMethodSecurity(change: AccessChange, comparison: Comparison): Blame | undefined {
  const { kind, before, after, stricter, isLoosened } = change;
  if (kind === 'csrf-changed' || stricter.decidedBy !== 'annotation') return undefined;
  const is = comparison.after(after);
  const unguarded = isLoosened ? is : comparison.before(before);
  if (guardOn(unguarded)) {
    // The controller lost its proxy, or an interceptor that applies its annotations came or went.
    const hasOthers = unguarded?.advice?.some((advice) => /security|Authoriz/i.test(advice));
    const interceptors = comparison.beanChanges.filter(
      ({ kind, bean: { name, origin, types } }) =>
        kind === (isLoosened ? 'gone' : 'came') &&
        origin.class.startsWith('org.springframework.security.') &&
        types.some((type) => /\.(Advice|Advisor)$/.test(type)) &&
        (!hasOthers || appliesTo(name, guardOn(unguarded, name) ?? '')),
    );
    const leader = interceptors.find((each) => comparison.groupOf(each)?.changes[0] === each);
    const own = comparison.fateOf(is);
    const fate = own?.kind === 'weakened' && !hasOthers ? own : (leader ?? interceptors[0]);
    if (fate) return withFolds({ ...byBean(fate, comparison), bean: fate, how: 'method-security' });
  }
  // The controller is as it was, so something else decides which of its annotations count, or what they ask.
  const { classes } = comparison.edits;
  if (is && isOwnBean(is) && classes && !classes.some(({ name }) => name === is.class)) {
    return { ...unknown('annotation', is), how: 'unedited' };
  }
  const key = `annotation ${simpleName(is?.class ?? after.handler ?? '')}`;
  return { intent: 'own-edit', key, how: 'annotation', at: is };
}

function byChain({ before, after }: AccessChange, comparison: Comparison): Blame | undefined {
  const was = comparison.before({ context: before.context, bean: before.chain });
  const is = comparison.after({ context: after.context, bean: after.chain });
  const isUnnamed = [before, after].some(({ chain, decidedBy }) => !chain && decidedBy !== 'no-chain');
  const makers = isUnnamed
    ? comparison.beanChanges.filter(({ bean }) => bean.types.some((type) => CHAIN_MAKER.test(type)))
    : [];
  const fate = [comparison.fateOf(was), comparison.fateOf(is), ...makers].find((each) => each && each.kind !== 'moved');
  return fate && { ...byBean(fate, comparison), bean: fate, how: 'chain' };
}

/** The head's beans of the chain that covered the route and of the one that does, and the one that decides it. */
export function chainsOf({ before, after }: AccessChange, comparison: Comparison): (Bean | undefined)[] {
  const [was, is] = [before, after].map(({ context, chain }) => comparison.after({ context, bean: chain }));
  if (is || was) return [was, is, is ?? was];
  // Before Spring Security 5.4 a chain is no bean, and is written in a `WebSecurityConfigurerAdapter`.
  const adapters = comparison.edits.head.beans.filter(({ types }) =>
    types.some((type) => type.endsWith('.WebSecurityConfigurerAdapter')),
  );
  const [only, second] = adapters.filter(isOwnBean);
  return [was, is, second ? undefined : (only ?? adapters[0])];
}

/** The same chains are there, so what they say has changed. */
function byRules(change: AccessChange, comparison: Comparison): Blame {
  const [was, , chain] = chainsOf(change, comparison);
  const own = [chain, was].find((bean) => bean && isOwnBean(bean));
  if (!chain || !own) return byUpgrade(chain, comparison) ?? unknown('rules');
  return { intent: 'own-edit', key: `${change.after.decidedBy} ${chain.name}`, how: 'rules', at: own };
}
