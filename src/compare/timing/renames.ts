import type { Measurement } from '../../model/measurement.ts';
import { spanKey } from '../../model/span.ts';
import { beanRenames } from '../wiring/renames.ts';

/** Spans that carry their bean's name, and spans that carry its class's. */
const BY_NAME = ['bean', 'product'] as const;
const BY_CLASS = ['listener', 'smart-initializer', 'lifecycle', 'runner', 'factory-post-processor'] as const;

/** The head's key for each of the baseline's spans whose bean, or whose bean's class, has another name now. */
export function renamedSpans(base: Measurement, head: Measurement): Map<string, string> {
  const keys = new Map<string, string>();
  for (const { context, from, to } of beanRenames(base, head)) {
    const [before, now] = [classOf(base, context, from), classOf(head, context, to)];
    for (const kind of BY_NAME) keys.set(spanKey({ kind, context, name: from }), spanKey({ kind, context, name: to }));
    for (const kind of BY_CLASS) {
      keys.set(spanKey({ kind, context, name: before }), spanKey({ kind, context, name: now }));
    }
  }
  return keys;
}

function classOf({ wiring }: Measurement, context: string, name: string): string {
  return wiring?.beans.find((bean) => bean.name === name && bean.context === context)?.class ?? '';
}
