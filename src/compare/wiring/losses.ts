/** Judges the beans that went with nothing in their place, by the rules in `levels.ts`. */
import { activeRole } from '../../model/bean-roles.ts';
import { isOwnBean } from '../../model/ownership.ts';
import type { Bean } from '../../model/wiring.ts';
import type { BeanChange, Stake } from './bean-change.ts';
import { isFromSpring, isInfrastructure } from './beans.ts';
import { isNewCode, type Trace } from './cause.ts';
import { LOSS_RULES, type LossCause } from './levels.ts';
import type { ContextDiff } from './match.ts';
import { stakesIn } from './stakes.ts';
import type { Tracer } from './trace.ts';

export function judgeLosses(lost: Bean[], diff: ContextDiff, tracer: Tracer): BeanChange[] {
  if (lost.length === 0) return [];
  const stakesOf = stakesIn(lost, diff);
  const newRoles = new Set(diff.came.filter((bean) => !isOwnBean(bean)).map(roleInJar));
  return lost.map((bean) => {
    const trace = tracer.of(bean);
    const cause = lossCause(bean, trace, diff, newRoles);
    const { level, impact } = applyRules(bean, cause, stakesOf(bean, trace));
    const library = trace.cause.kind === 'upgrade' && impact && 'library' in impact ? impact.library : undefined;
    return { ...trace, kind: 'gone', level, bean, impact, library };
  });
}

function applyRules(bean: Bean, cause: LossCause, stakes: Stake[]): Pick<BeanChange, 'level' | 'impact'> {
  for (const rule of LOSS_RULES) {
    if (rule.cause !== cause || (rule.exceptInfrastructure && isInfrastructure(bean))) continue;
    const [impact] = rule.atStake.flatMap((kind) => stakes.filter((stake) => stake.kind === kind));
    if (impact) return { level: rule.level, impact };
  }
  return { level: 'note' };
}

function lossCause(bean: Bean, trace: Trace, { head }: ContextDiff, newRoles: Set<string>): LossCause {
  const { cause, indirect } = trace;
  if (isNewCode(cause)) return 'own-code-added';
  switch (cause.kind) {
    case 'code':
    case 'annotation':
      if (isOwnBean(bean)) return 'own-bean-deleted';
      return indirect ? 'needed-bean-removed' : 'own-code-removed';
    case 'jar':
      if (cause.added) return 'jar-added';
      return head.jars.has(bean.origin.jar ?? '') ? 'needed-jar-removed' : 'left-with-its-jar';
    case 'upgrade':
      if (trace.missingClass) return 'needed-class-removed';
      if (trace.blockingAnnotation) return 'upgrade-backs-off';
      if (isFromSpring(bean)) return 'spring-upgraded';
      return newRoles.has(roleInJar(bean)) ? 'library-rewritten' : 'library-upgraded';
    case 'unlisted':
      return 'unlisted';
    case 'scan':
    case 'unscanned':
      return 'not-scanned';
    default:
      return 'switched-off';
  }
}

function roleInJar(bean: Bean): string {
  return `${bean.origin.jar} ${activeRole(bean)}`;
}
