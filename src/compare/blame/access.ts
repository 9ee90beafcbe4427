/** Why a route opened or closed: Spring Security itself, method security, the filter chains, or else their rules. */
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

export function blameAccess(change: AccessChange, comparison: Comparison): Blame {
  return (
    bySecurityItself(comparison) ??
    byMethodSecurity(change, comparison) ??
    byChain(change, comparison) ??
    byRules(change, comparison)
  );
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

/** The annotation of method security on a bean, if it has one. */
export function guardOn(bean: Bean | undefined): string | undefined {
  return bean && annotationsOf(bean).find((name) => GUARD_ANNOTATION.test(name));
}

function byMethodSecurity({ before, after }: AccessChange, comparison: Comparison): Blame | undefined {
  const opened = after.access === 'open';
  if ((opened ? before : after).decidedBy !== 'annotation') return undefined;
  const is = comparison.after(after);
  const unguarded = opened ? is : comparison.before(before);
  if (guardOn(unguarded) && !unguarded?.advice?.some((advice) => /security|Authoriz/i.test(advice))) {
    // The controller lost its proxy, or the interceptor that applies the annotations came or went.
    const interceptors = comparison.beanChanges.filter(
      ({ kind, bean: { origin, types } }) =>
        kind === (opened ? 'gone' : 'came') &&
        origin.class.startsWith('org.springframework.security.') &&
        types.some((type) => /\.(Advice|Advisor)$/.test(type)),
    );
    const leader = interceptors.find((each) => comparison.groupOf(each)?.changes[0] === each);
    const own = comparison.fateOf(is);
    const fate = own?.kind === 'weakened' ? own : (leader ?? interceptors[0]);
    if (fate) return withFolds({ ...byBean(fate, comparison), bean: fate, how: 'method-security' });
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
