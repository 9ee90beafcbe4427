import type { Bean, Condition } from '../../model/wiring.ts';

/** A condition whose outcome depends on a bean being there. */
export interface DependentCondition {
  source: string;
  backsOff: boolean;
}

/** The conditions that the bean made back off, and those that it let match. */
export function conditionsDependingOn(bean: Bean, conditions: Condition[]): DependentCondition[] {
  const isIt = (need: string) => need === bean.name || need === bean.class || bean.types.includes(need);
  return conditions.flatMap(({ source, outcomes }): DependentCondition[] => {
    if (outcomes.some((outcome) => outcome.blockers?.includes(bean.name))) return [{ source, backsOff: true }];
    return outcomes.some((outcome) => outcome.matched && outcome.needs?.some(isIt))
      ? [{ source, backsOff: false }]
      : [];
  });
}

/** The class of `Class#method`. */
export function classOfSource(source: string): string {
  return source.replace(/#.*/, '');
}
