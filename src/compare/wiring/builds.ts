import type { Wiring } from '../../model/wiring.ts';
import { type DependencyChange, dependencyOf } from '../dependencies.ts';
import type { Cause } from './cause.ts';

/** The wiring of both builds, and the edits that changed their jars. */
export interface Builds {
  base: Wiring;
  head: Wiring;
  dependencies: DependencyChange[];
}

/** The dependency that the author added or removed to get a `jar` cause, where the build shows it; else the jar. */
export function dependencyBehind({ name, added }: Cause, { dependencies }: Builds): string {
  const dependency = dependencyOf(name, dependencies);
  return dependency?.kind === (added ? 'added' : 'removed') && !dependency.guessed ? dependency.name : name;
}
