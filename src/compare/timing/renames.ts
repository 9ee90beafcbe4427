import { simpleName } from '../../model/java-names.ts';
import type { Measurement } from '../../model/measurement.ts';
import { spanKey } from '../../model/span.ts';
import { groupBy } from '../../model/stats.ts';
import type { ContextDiff } from '../wiring/match.ts';
import { beanRenames } from '../wiring/renames.ts';

/** Spans that carry their bean's name, and spans that carry its class's. */
const BY_NAME = ['bean', 'product'] as const;
const BY_CLASS = [
  'listener',
  'smart-initializer',
  'lifecycle',
  'runner',
  'factory-post-processor',
  'environment-post-processor',
  'initializer',
  'condition',
] as const;

/** The head's key for each of the baseline's spans whose bean, or whose class, has another name now. */
export function renamedSpans(base: Measurement, head: Measurement, diffs?: ContextDiff[]): Map<string, string> {
  const keys = movedClasses(base, head);
  for (const { context, from, to } of beanRenames(base, head, diffs)) {
    const [before, now] = [classOf(base, context, from), classOf(head, context, to)];
    for (const kind of BY_NAME) keys.set(spanKey({ kind, context, name: from }), spanKey({ kind, context, name: to }));
    for (const kind of BY_CLASS) {
      keys.set(spanKey({ kind, context, name: before }), spanKey({ kind, context, name: now }));
    }
  }
  return keys;
}

/** A class that only changed its package, as most of Boot's did for version 4, is known by its simple name. */
function movedClasses(base: Measurement, head: Measurement): Map<string, string> {
  const keysBySimpleName = ({ boots }: Measurement): Map<string, string[]> => {
    const spans = (boots[0]?.spans ?? []).filter(({ kind }) => BY_CLASS.some((named) => named === kind));
    const groups = groupBy(spans, (span) => spanKey({ ...span, name: simpleName(span.name) }));
    return new Map([...groups].map(([name, same]) => [name, [...new Set(same.map(spanKey))]]));
  };
  const now = keysBySimpleName(head);
  const moved = new Map<string, string>();
  for (const [name, [from, ...others]] of keysBySimpleName(base)) {
    const [to, ...rivals] = now.get(name) ?? [];
    if (from && to && from !== to && others.length + rivals.length === 0) moved.set(from, to);
  }
  return moved;
}

function classOf({ wiring }: Measurement, context: string, name: string): string {
  return wiring?.beans.find((bean) => bean.name === name && bean.context === context)?.class ?? '';
}
