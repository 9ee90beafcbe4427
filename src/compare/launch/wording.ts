import type { Finding, Level } from '../../model/finding.ts';
import type { ClassCache } from '../../model/launch.ts';
import { say, type Text, words } from '../../model/text.ts';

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

export function cacheRejected(cache: ClassCache, level: Level, baselineUsedOne: boolean): Finding {
  const { kind, file, rejected = 'unknown' } = cache;
  return {
    id: `cache-rejected:${kind}`,
    kind: 'cache-rejected',
    subject: file,
    level,
    headline: say`the JVM ${words(baselineUsedOne ? 'no longer uses its' : 'rejects its new')} ${NAMES[kind]}`,
    title: say`The JVM rejects the ${NAMES[kind]} ${file}, so the service starts without it`,
    ...REJECTIONS[rejected],
    evidence: {},
  };
}

export function cacheRejectedNotice({ kind, file, rejected = 'unknown' }: ClassCache): Text {
  const { why, fix } = REJECTIONS[rejected];
  return say`The JVM rejected the ${NAMES[kind]} ${file}, so the service was measured without it. ${why} ${fix}`;
}

export function cacheInUse({ kind, file }: ClassCache): Text {
  return say`Measured with the ${NAMES[kind]} ${file} in use.`;
}

export function noAllocationCounter(sides: string[]): Text {
  return say`The JVM of ${words(sides.join(' and of '))} has no allocation counter, so added work is harder to tell from a slower machine. Use a runtime that has the module ${'jdk.management'}.`;
}
