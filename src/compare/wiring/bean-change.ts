import type { Level } from '../../model/finding.ts';
import type { Bean } from '../../model/wiring.ts';
import type { Cause, Trace } from './cause.ts';

/** What a service can stand to lose with a bean. `levels.ts` says which of these count after which cause. */
export type Stake =
  /** Beans that stay carry an annotation, or had an aspect, that it served. */
  | { kind: 'annotation-ignored'; feature: string; beans: Bean[] }
  /** A bean that stays still asks for it, even optionally or in a list. */
  | { kind: 'injected'; users: Bean[] }
  /** It acted without being injected, as a filter, listener or runner does. A controller does not. */
  | { kind: 'self-acting'; role: string }
  /** Its auto-configuration ran a library that is still on the class path, and that nothing runs now. */
  | { kind: 'library-stopped'; library: string }
  /** It is of such a library, whose beans only waited to be used. */
  | { kind: 'library-unused'; library: string }
  /** Its auto-configuration now backs off for another bean, or because a class is present. */
  | { kind: 'backed-off' }
  | { kind: 'auto-configured' }
  /** Holds for every bean. */
  | { kind: 'any' };

/** Why a change matters. */
export type Impact =
  | Stake
  /** It is created before the post-processors that applied `features` to it. */
  | { kind: 'created-early'; features: string[] }
  | { kind: 'proxy-missing'; annotation: string }
  /** A new definition loses its name to a bean that was there already. */
  | { kind: 'ineffective' }
  /** It is no longer created, so an annotation such as `@Scheduled`, or its init method, does not take effect. */
  | { kind: 'not-created'; work: string };

/** What happened to one bean. A finding gathers the changes that share a cause. */
export interface BeanChange extends Trace {
  /**
   * Three kinds are of a bean that stays. `outranked`: a `@Primary` bean is injected in its place. `weakened`: it does
   * less. `stopped`: it is defined, and no longer created.
   */
  kind: 'replaced' | 'overridden' | 'outranked' | 'weakened' | 'stopped' | 'gone' | 'came' | 'moved';
  level: Level;
  /** The bean as it was; for one that came, as it is. */
  bean: Bean;
  /** The bean that it became, or that took its place. */
  successor?: Bean;
  impact?: Impact;
  /** The other half of a swap, such as the jar that came when the cause is the jar that left. */
  also?: Cause;
  /** The library that an upgrade left without its beans. Each is a finding of its own. */
  library?: string;
  /** The prefix of properties that reached the bean, and do not reach its successor. */
  settings?: string;
}
