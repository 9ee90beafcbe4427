/** Words a boot that failed, and what the JVM did with its class cache. */
import type { ClassCache } from '../../model/launch.ts';
import { say, type Text, words } from '../../model/text.ts';
import type { Comparison } from '../comparison.ts';
import { cacheChanges } from '../launch/class-cache.ts';
import type { Wording } from './phrases.ts';

const NAMES: Record<ClassCache['kind'], Text> = { cds: words('CDS archive'), aot: words('AOT cache') };

const REJECTIONS: Record<NonNullable<ClassCache['rejected']>, { why: Text; fix: Text }> = {
  missing: {
    why: say`The file does not exist.`,
    fix: say`Create it with a training run before the service starts, or correct its path.`,
  },
  'class-path': {
    why: say`The jars are not the ones that it was made with: their paths, order, sizes or timestamps differ.`,
    fix: say`Repeat the training run after the last step that changes or moves the jars.`,
  },
  jdk: {
    why: say`Another build of the JDK made it.`,
    fix: say`Repeat the training run with the JDK that runs the service.`,
  },
  options: {
    why: say`It was made with other JVM options, such as another collector, heap size or set of modules.`,
    fix: say`Repeat the training run with the JVM options that the service runs with.`,
  },
  unreadable: {
    why: say`The file is damaged, or is not a cache that this JDK can read.`,
    fix: say`Repeat the training run with the JDK that runs the service.`,
  },
  agent: {
    why: say`A Java agent that is attached with ${'-javaagent'} rules it out, and Bootgate's must be when a command uses the module path.`,
    fix: say`Add ${'--add-modules=java.instrument'} to the training run.`,
  },
  unknown: {
    why: say`The JVM did not say why. The usual cause is a jar that was rebuilt, copied or moved after the training run; ${'-Xlog:cds'} shows the cause.`,
    fix: say`Repeat the training run with the same jars, JDK and JVM options that the service runs with.`,
  },
};

export const cacheWords: Wording<'cache-rejected'> = ({ lead }, { base }) => {
  const { kind, file, rejected = 'unknown' } = lead.cache;
  return {
    headline: say`the JVM ${words(base.environment.classCache ? 'no longer uses its' : 'rejects its new')} ${NAMES[kind]}`,
    title: say`The JVM rejects the ${NAMES[kind]} ${file}, so the service starts without it`,
    ...REJECTIONS[rejected],
  };
};

export function launchNotices(comparison: Comparison): Text[] {
  const [base, head] = [comparison.base.environment, comparison.head.environment];
  const sides = Object.entries({ 'the baseline': base, 'this build': head });
  const uncounted = sides.flatMap(([side, { allocationCounter }]) => (allocationCounter === false ? side : []));
  const notice = say`The JVM of ${words(uncounted.join(' and of '))} has no allocation counter, so added work is harder to tell from a slower machine. Use a runtime that has the module ${'jdk.management'}.`;
  const notices = uncounted.length > 0 ? [notice] : [];
  if (!head.classCache || cacheChanges(comparison).length > 0) return notices;
  const { kind, file, rejected } = head.classCache;
  if (rejected) {
    const { why, fix } = REJECTIONS[rejected];
    return [
      ...notices,
      say`The JVM rejected the ${NAMES[kind]} ${file}, so the service was measured without it. ${why} ${fix}`,
    ];
  }
  // A cache in use is news only in a first report, and when the baseline had none in use.
  const isNews = !base.classCache || base.classCache.rejected;
  return isNews ? [...notices, say`Measured with the ${NAMES[kind]} ${file} in use.`] : notices;
}

export const failureWords: Wording<'boot-failed' | 'dry-incomplete'> = ({ kind, subject, lead }, { head: { dry } }) => {
  const { cause, fix, frame, exceptionClass } = lead.failure;
  const common = { fix: words(fix), evidence: frame && { frame, classes: [frame.class] } };
  if (kind === 'boot-failed') {
    const why = dry && exceptionClass ? say`Its dry boot ended with ${exceptionClass}.` : undefined;
    return { title: words(cause), why, ...common };
  }
  const title = say`Profile ${subject} was not checked${[dry?.blocked ? '' : ": its dry boot fails, as the baseline's did"]}.`;
  return { title, why: words(cause), ...common };
};
