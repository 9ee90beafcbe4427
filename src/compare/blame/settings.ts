/** Whose doing it is that a key or a file no longer counts: that of a dependency that changed, or else the author's. */
import type { Comparison } from '../comparison.ts';
import type { ChangeOf } from '../detectors.ts';
import { type DependencyChange, dependencyOf } from '../edits/dependencies.ts';
import { hasJar } from '../edits/index.ts';
import type { IgnoredKey } from '../settings/ignored.ts';
import type { LoggingChange } from '../settings/logging.ts';
import type { UnloadedFile } from '../settings/unloaded.ts';
import type { Blame } from './blame.ts';
import type { Cause } from './cause.ts';
import { intentOf } from './intent.ts';

type SettingChange = ChangeOf<'data-source-embedded' | 'setting-ignored' | 'setting-overridden' | 'file-not-loaded'>;

/** These switch a feature off, and its keys are then meant to lie idle. */
const SWITCHES: Cause['kind'][] = ['property', 'key', 'profile', 'condition', 'unknown'];

export function blameSetting(change: SettingChange, comparison: Comparison): Blame {
  const { edits, settings } = comparison;
  switch (change.kind) {
    case 'data-source-embedded':
      return {
        intent:
          change.idleIn || change.misspelt || !change.deletedFrom || !settings.base.isOwn(change.deletedFrom.jar)
            ? 'unknown'
            : 'deleted',
      };
    case 'setting-ignored':
      return blameIgnored(change, comparison);
    case 'setting-overridden': {
      if (change.reason === 'order') return byDependency(edits.bootUpgrade);
      const { jar } = settings.head.fileAt(change.setting);
      // Where the jar is as it was, the pull request wrote a value that has no effect.
      return byDependency(dependencyOf(jar, edits.dependencies), change.wonBefore && !settings.head.isOwn(jar));
    }
    case 'file-not-loaded':
      return 'keys' in change ? blameUnloaded(change, comparison) : blameLogging(change, comparison);
  }
}

function byDependency(dependency: DependencyChange | undefined, isSideEffect = false): Blame {
  return { intent: dependency || isSideEffect ? 'side-effect' : 'own-edit', dependency };
}

function blameIgnored({ reason, replacement, jar, binder }: IgnoredKey, { edits }: Comparison): Blame {
  if (reason === 'own') return replacement ? { intent: 'own-edit' } : { intent: 'deleted', stakes: ['meant-to-idle'] };
  if (reason !== 'unbound' || !binder) {
    const dependency = dependencyOf(jar, edits.dependencies);
    return {
      intent: reason === 'undeclared' && dependency?.kind === 'removed' ? 'deleted' : 'side-effect',
      dependency,
    };
  }
  const { kind, name } = binder.cause;
  return {
    intent: intentOf(binder.cause, edits, true),
    stakes: SWITCHES.includes(kind)
      ? ['meant-to-idle']
      : kind === 'scan' || kind === 'unscanned'
        ? ['unscanned-library']
        : [],
    dependency: kind === 'jar' || kind === 'upgrade' ? dependencyOf(name, edits.dependencies) : undefined,
  };
}

function blameUnloaded({ reason, file, shadow }: UnloadedFile, { edits, settings }: Comparison): Blame {
  const { dependencies, bootUpgrade } = edits;
  if (shadow) {
    const dependency = dependencyOf(shadow.jar, dependencies);
    return { intent: settings.head.isOwn(shadow.jar) ? 'own-edit' : 'side-effect', dependency };
  }
  if (reason === 'bootstrap') return byDependency(dependencies[0]);
  return byDependency(reason === 'moved' ? undefined : (bootUpgrade ?? dependencyOf(file.jar, dependencies)));
}

function blameLogging(
  { before, passedOver, winner, reader, rival }: LoggingChange,
  { edits, settings }: Comparison,
): Blame {
  const dependency = dependencyOf(winner?.jar ?? rival ?? reader, edits.dependencies);
  if (rival) return { intent: dependency ? 'side-effect' : 'unknown', dependency };
  if (!winner)
    return byDependency(hasJar(edits.head, reader) || dependency?.kind === 'removed' ? undefined : dependency);
  if (before && !passedOver) return { intent: 'deleted', dependency };
  return { intent: settings.head.isOwn(winner.jar ?? '') ? 'own-edit' : 'side-effect', dependency };
}
