/** Says which filter chain or rule now decides a route's access. */
import type { Route } from '../../model/effects.ts';
import { simpleName } from '../../model/java-names.ts';
import type { Measurement } from '../../model/measurement.ts';
import { isOwnBean } from '../../model/ownership.ts';
import { say, type Text, words } from '../../model/text.ts';
import { type Bean, sourceOf } from '../../model/wiring.ts';
import { type Comparison, isDeclaredBySpring } from './comparison.ts';
import type { Reason } from './effect.ts';
import {
  levelByCause,
  pointingAt,
  reasonFromBean,
  reasonFromUpgrade,
  unknownReason,
  upgradeBehind,
} from './reasons.ts';
import type { RoutePair } from './route-table.ts';

/** Beans that add chains which are no beans themselves: `web.ignoring()`, and every chain before version 5.4. */
const CHAIN_MAKER = /\.WebSecurity(Customizer|Configurer)$/;

export function chainCameOrWent({ before, after }: RoutePair, comparison: Comparison): Reason | undefined {
  const was = comparison.before({ context: before.context, bean: before.chain });
  const is = comparison.after({ context: after.context, bean: after.chain });
  const isUnnamed = [before, after].some(({ chain, decidedBy }) => !chain && decidedBy !== 'no-chain');
  const makers = isUnnamed
    ? comparison.explanations.filter(({ bean }) => bean.types.some((type) => CHAIN_MAKER.test(type)))
    : [];
  const explanation = [comparison.explain(was), comparison.explain(is), ...makers].find(
    (each) => each && each.kind !== 'moved',
  );
  if (!explanation) return undefined;
  const reason = reasonFromBean(explanation, levelByCause(explanation), comparison);
  const { bean, successor = bean, kind, cause } = explanation;
  const decider = is ?? (kind === 'gone' ? undefined : successor);
  const now =
    after.decidedBy === 'no-chain'
      ? say` No filter chain covers the route now.`
      : decider && say` ${whyOfRules(after, decider, comparison)}`;
  const isOwnEdit = cause.kind === 'code' && (after.decidedBy === 'no-chain' || (is && isOwnBean(is)));
  const fix = isOwnEdit ? ruleFix(after, is, comparison.head) : reason.fix;
  // Boot's default chain gives way to any other, so declaring it again is no way back.
  const isBrought = cause.kind === 'jar' && cause.added && kind !== 'gone' && !isDeclaredBySpring(successor);
  const wayBack = say`Remove ${cause.name}, or keep ${nameOf(successor)} out with an exclusion or a narrower scan.`;
  return { ...reason, why: say`${reason.why}${now ?? []}`, fix: isBrought ? wayBack : fix };
}

/** The same chains are there, so what they say has changed. */
export function rulesChanged({ before, after }: RoutePair, comparison: Comparison): Reason {
  const [was, is] = [before, after].map(({ context, chain }) => comparison.after({ context, bean: chain }));
  const chain = is ?? was ?? adapterIn(comparison.head);
  if (!chain || (!isOwnBean(chain) && !(was && isOwnBean(was)))) {
    const upgrade = upgradeBehind(chain, comparison);
    const fix = say`Decide the route yourself, in a ${chainType(comparison.head)} bean of your own.`;
    return upgrade ? reasonFromUpgrade(upgrade, fix) : unknownReason('rules', fix);
  }
  const own = isOwnBean(chain) ? chain : was;
  const reason = { key: `${after.decidedBy} ${chain.name}`, level: 'warn', ...pointingAt(own) } as const;
  const fix = ruleFix(after, is ?? chain, comparison.head);
  if (after.decidedBy === 'no-chain') {
    return { ...reason, why: say`${nameOf(chain)} no longer covers the route, and no other filter chain does.`, fix };
  }
  if (before.decidedBy === 'no-chain') {
    return { ...reason, why: say`${nameOf(chain)} now covers the route, which no filter chain did.`, fix };
  }
  if (was && was !== is) {
    const taker = is ? say`${nameOf(is)}` : say`${'web.ignoring()'}`;
    const why = say`The route now falls to ${taker}, and no longer to ${nameOf(was)}.`;
    return { ...reason, why, fix: say`Check which paths each of the two takes, and their order.` };
  }
  return { ...reason, why: whyOfRules(after, chain, comparison), fix };
}

function whyOfRules({ access, decidedBy }: Route, chain: Bean, comparison: Comparison): Text {
  const name = nameOf(chain);
  if (decidedBy !== 'no-rule') {
    return say`A rule in ${name} now ${words(access === 'open' ? 'lets anyone in' : 'refuses them')}.`;
  }
  if (access === 'open') return say`${name} has no rule that stops a request for the route.`;
  const since = comparison.reachesBoot(3) ? ' since version 6' : '';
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

export function chainType({ http, wiring }: Measurement): string {
  if (http?.type === 'reactive') return 'SecurityWebFilterChain';
  return /^(1|2\.[0-3])\./.test(wiring?.bootVersion ?? '') ? 'WebSecurityConfigurerAdapter' : 'SecurityFilterChain';
}
