import { isOwnJar } from '../../model/ownership.ts';
import type { Bean } from '../../model/wiring.ts';
import { changesBootLine, isFrameworkJar } from '../edits/jars.ts';
import type { ContextIndex } from '../wiring/context-index.ts';
import { BOOT, type Cause, type Trace } from './cause.ts';

/** A bean that only one build has. The same reasoning explains one that came and one that went. */
export interface Absence {
  bean: Bean;
  has: ContextIndex;
  lacks: ContextIndex;
  /** Whether `has` is the head. */
  added: boolean;
}

export function because({ added }: Absence, kind: Cause['kind'], name: string, owner?: string): Trace {
  return { cause: { kind, name, owner, added } };
}

/** For a jar that only `has` holds. A new Boot line brings and drops modules of its own. */
export function jarCause(absence: Absence, jar: string): Trace {
  if (isOwnJar(absence.has.wiring, jar)) return because(absence, 'code', jar);
  const isBootModule = isFrameworkJar(jar) && changesBootLine(absence.has.wiring, absence.lacks.wiring);
  return isBootModule ? because(absence, 'upgrade', BOOT) : because(absence, 'jar', jar);
}

/** For a jar that only `lacks` holds, and whose presence keeps the bean away. */
export function blockingJarCause({ bean, has, lacks, added }: Absence, jar: string): Trace {
  return jarCause({ bean, has: lacks, lacks: has, added: !added }, jar);
}

/** Undefined for the service's own code and modules, and for a jar that kept its version. */
export function upgradeOf(absence: Absence, jar: string | undefined): Trace | undefined {
  const { has, lacks } = absence;
  if (!jar || isOwnJar(has.wiring, jar) || has.jars.get(jar) === lacks.jars.get(jar)) return undefined;
  const withBoot = jar.startsWith('spring-') && has.wiring.bootVersion !== lacks.wiring.bootVersion;
  return because(absence, 'upgrade', withBoot ? BOOT : jar);
}
