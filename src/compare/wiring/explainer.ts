/** For the findings on routes, jobs and settings, which need the reason why a bean went or came. */
import type { Level } from '../../model/finding.ts';
import type { Measurement } from '../../model/measurement.ts';
import type { Text } from '../../model/text.ts';
import type { Bean } from '../../model/wiring.ts';
import type { BeanChange } from './bean-change.ts';
import type { Cause, Trace } from './cause.ts';
import { comparisonOf } from './comparison.ts';
import { describeCause, whyOf } from './wording/cause.ts';
import { findingOf } from './wording/finding.ts';
import { fixOf } from './wording/fix.ts';

export interface BeanExplanation {
  kind: BeanChange['kind'];
  /** As it was; for one that came, as it is. */
  bean: Bean;
  successor?: Bean;
  cause: Cause;
  backOff?: Trace['backOff'];
  /** It follows from the cause through a bean that a condition needs. */
  indirect?: boolean;
  /** What the wiring alone makes of it. */
  level: Level;
  /** The finding of `compareWiring` that holds it; absent under the notes on Boot's version and on the jars. */
  findingId?: string;
  /** Whether it heads that finding. */
  leads: boolean;
  /** The cause alone, without a full stop: "`spring-data-redis` was added". */
  causeText(): Text;
  why(): Text;
  /** How to get back what the baseline had. */
  fix(): Text;
}

/** Every bean to which something happened. */
export function explainBeans(base: Measurement, head: Measurement): BeanExplanation[] {
  const comparison = comparisonOf(base, head);
  if (!comparison) return [];
  const { builds, groups, withUpgrade, withJars } = comparison;
  const explained = (change: BeanChange, leads: boolean, findingId?: string): BeanExplanation => {
    const { kind, bean, successor, cause, backOff, indirect, level } = change;
    return {
      ...{ kind, bean, successor, cause, backOff, indirect, level, findingId, leads },
      causeText: () => describeCause(cause, builds),
      why: () => whyOf(change, builds),
      fix: () => fixOf(change, builds),
    };
  };
  return [
    ...groups.flatMap((group) => {
      const { id } = findingOf(group, builds);
      return group.map((change, index) => explained(change, index === 0, id));
    }),
    ...[...withUpgrade, ...withJars].map((change) => explained(change, false)),
  ];
}
