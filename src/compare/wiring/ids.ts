import { createHash } from 'node:crypto';
import type { FindingKind } from '../../model/finding.ts';

/** `facts` hold the before and the after, so that accepting one change never covers a later one. */
export function idOf(kind: FindingKind, subject: string, facts: readonly string[]): string {
  const digest = createHash('sha256').update(facts.toSorted().join('\n')).digest('hex').slice(0, 10);
  return `${kind}:${subject.replace(/[^\w.$#@-]+/g, '_').slice(-80)}:${digest}`;
}
