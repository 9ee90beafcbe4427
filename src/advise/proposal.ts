/** What a rule of advice gives: the words for a reader, and the same change as data, for `tune` to try on a copy of the jar. */
import type { Advice } from '../model/advice.ts';
import type { Text } from '../model/text.ts';

/** A bean's class, or with `method` its `@Bean` method. */
export interface BeanDeclaration {
  className: string;
  method?: string;
}

export type SourceEdit =
  /** `code` is Java in any project, since `tune` has only the JDK's compiler. */
  | { type: 'add-class'; className: string; code: string }
  /** The values of several edits to one key form one list. */
  | { type: 'property'; key: string; values: string[] }
  | { type: 'scan-path'; className: string; remove: string; add: string[] }
  | { type: 'lazy-bean'; at: BeanDeclaration }
  /** `@Lazy` on each parameter or injected field that has the type `injected`. */
  | { type: 'lazy-injection'; at: BeanDeclaration; injected: string }
  | { type: 'background'; at: BeanDeclaration; dependsOn: string[] };

/** One way to follow a piece of advice. */
export interface TriableFix {
  /** The advice with this one form. */
  advice: Advice;
  edits: SourceEdit[];
  /** The names of the beans that are meant to go. */
  drops: string[];
}

export interface Proposal {
  advice: Advice;
  /** Alternatives, the best first. None when the change needs new logic, or lies in a library. */
  fixes: TriableFix[];
  /** Why there is no fix, where that is something else. */
  whyUntried?: Text;
}
