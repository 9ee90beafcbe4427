import type { CausesRecord, SpanRecord } from '../model/recording.ts';
import type { OutsideCost } from '../model/span.ts';

/** A cause that took less in the whole boot cannot matter to a verdict, and is mostly a thread that was preempted. */
const NOTICEABLE_MS = 10;

const keyOf = ({ kind, name, bean }: OutsideCost): string => `${kind} ${name} ${bean ?? ''}`;

/** For each span, what the noticeable post-processors and aspects took of it, the largest first. */
export function outsideCostsOf(spans: SpanRecord[], causes: CausesRecord['causes']): (OutsideCost[] | undefined)[] {
  const bySpan = spans.map(({ causedBy = [] }) =>
    mergeAdvisors(
      causedBy.flatMap(({ cause, wall }) => {
        const described = causes[cause];
        return described?.kind ? [{ ...described, wall }] : [];
      }),
    ),
  );
  const totals = new Map<string, number>();
  for (const cost of bySpan.flat()) totals.set(keyOf(cost), (totals.get(keyOf(cost)) ?? 0) + cost.wall);
  return bySpan.map((costs) => {
    const noticeable = costs.filter((cost) => (totals.get(keyOf(cost)) ?? 0) >= NOTICEABLE_MS);
    return noticeable.length > 0 ? noticeable.sort(largestFirst) : undefined;
  });
}

/** An aspect has an advisor for each advice method. Together they are one cost, under the slowest pointcut. */
function mergeAdvisors(costs: OutsideCost[]): OutsideCost[] {
  const merged = new Map<string, OutsideCost>();
  for (const cost of costs.sort(largestFirst)) {
    const slowest = merged.get(keyOf(cost));
    merged.set(keyOf(cost), slowest ? { ...slowest, wall: slowest.wall + cost.wall } : cost);
  }
  return [...merged.values()];
}

function largestFirst(a: OutsideCost, b: OutsideCost): number {
  return b.wall - a.wall;
}
