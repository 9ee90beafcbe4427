import type { Level } from '../../model/finding.ts';
import type { Text } from '../../model/text.ts';
import type { Bean } from '../../model/wiring.ts';
import type { Cause, Trace } from './cause.ts';

/** What happened to one bean. A finding gathers the changes that share a cause. */
export interface Change extends Trace {
  /** `outranked`: it stays, but a `@Primary` bean is injected in its place. `weakened`: it stays, and does less. */
  kind: 'replaced' | 'overridden' | 'outranked' | 'weakened' | 'gone' | 'came' | 'moved';
  level: Level;
  /** The bean as it was; for one that came, as it is. */
  bean: Bean;
  /** The bean that it became, or that took its place. */
  successor?: Bean;
  /** Why it matters, as a sentence that can head a finding. */
  harm?: Text;
  /** What to call the finding, where the bean's name would mean nothing to a reader. */
  subject?: string;
  /** The other half of a swap, such as the jar that came when the cause is the jar that left. */
  also?: Cause;
  /** The library that was left without its beans. Each is a finding of its own, even under one upgrade. */
  library?: string;
  /** The prefix of properties that reached the bean, and do not reach its successor. */
  settings?: string;
}
