/** Holds a cause against what the two builds contain. A cause is one of the pull request's edits, or it is not known. */
import { simpleName } from '../../model/java-names.ts';
import type { Bean } from '../../model/wiring.ts';
import type { Edits } from '../edits/index.ts';
import { jarNamedLike } from '../edits/jars.ts';
import type { OwnEdit } from '../edits/own.ts';
import type { ContextIndex } from '../wiring/context-index.ts';
import type { ContextDiff } from '../wiring/match.ts';
import { upgradeOf } from './absence.ts';
import { BOOT, type Cause, isOwnCode, type Trace } from './cause.ts';
import { usedOnlyIn } from './clues.ts';

/** The one edit in which the builds differ, when all else is known to match. */
export function onlyEdit({ dependencies, profiles, classes, keys, files, isComplete }: Edits): Cause | undefined {
  if (!isComplete || !classes || !keys || !files) return undefined;
  const edits: Cause[] = [
    ...dependencies.map(({ kind, name }): Cause => {
      const isUpgrade = kind === 'boot' || kind === 'upgraded';
      return { kind: isUpgrade ? 'upgrade' : 'jar', name: kind === 'boot' ? BOOT : name, added: kind !== 'removed' };
    }),
    ...[...classes, ...files].map(({ kind, name }): Cause => ({ kind: 'file', name, edit: kind, added: true })),
    // Another profile brings other keys into force, and the key that activates it is the same edit.
    ...(profiles
      ? [{ kind: 'profile', name: '', added: true } as const]
      : keys.map(({ kind, name }): Cause => ({ kind: 'key', name, edit: kind, added: true }))),
  ];
  return edits.length === 1 ? edits[0] : undefined;
}

export function checked(trace: Trace, bean: Bean, diff: ContextDiff, edits: Edits): Trace {
  const cause = isOwnCode(trace.cause) ? checkedCode(trace.cause, bean, diff, edits) : trace.cause;
  const isOpaque = cause.kind === 'unknown' || cause.kind === 'condition';
  const only = isOpaque || cause.guessed ? onlyEdit(edits) : undefined;
  // A guess among the jars of the one new dependency is as good as that dependency.
  if (only?.kind === cause.kind && cause.guessed) return { ...trace, cause: { ...cause, guessed: false } };
  const switchedOff = only?.kind === 'upgrade' && only.name !== BOOT && cause.kind === 'condition';
  return { ...trace, cause: only ?? keyNamedLike(cause, edits) ?? cause, ...(switchedOff && { switchedOff }) };
}

/** For a condition that does not tell what it read: the one edited key whose words are all in its name, as a health indicator's does. */
function keyNamedLike({ kind, name, owner = '' }: Cause, { keys = [] }: Edits): Cause | undefined {
  const text = `${name} ${simpleName(owner)}`.toLowerCase();
  const fits = ({ name: key }: OwnEdit): boolean => {
    const telling = new Set(
      key
        .split(/[.-]/)
        .slice(1)
        .filter((word) => word !== 'enabled'),
    );
    return telling.size > 1 && [...telling].every((word) => text.includes(word.replace(/s$/, '')));
  };
  const [best, second] = kind === 'condition' ? keys.filter(fits) : [];
  if (!best || second) return undefined;
  return { kind: 'key', name: best.name, edit: best.kind, added: true, guessed: true };
}

/** A class or an annotation is only said to have come or gone when the builds show it. */
function checkedCode(cause: Cause, bean: Bean, diff: ContextDiff, edits: Edits): Cause {
  const { kind, name, owner, added } = cause;
  const [has, lacks] = added ? [diff.head, diff.base] : [diff.base, diff.head];
  const className = owner ?? name.replace(/#.*/, '');
  const [here, there] = [has.ownClass(className), lacks.ownClass(className)];
  const isUntouched = !!here && here.digest === there?.digest;
  const isStillAnnotated = kind === 'annotation' && there?.annotations?.some((each) => simpleName(each) === name);
  const unknown: Cause = { kind: 'unknown', name: '', added };

  if (there && !lacks.beanFrom(className) && (isUntouched || isStillAnnotated)) {
    const [lost] = here?.annotations?.filter((each) => !there.annotations?.includes(each)) ?? [];
    if (lost) return { kind: 'annotation', name: simpleName(lost), owner: className, added };
    const isScanned = has.beanFrom(className)?.origin.how === 'scanned' && lacks.scanOf(className);
    const isUpgrade = edits.dependencies.some(({ to }) => to);
    if (isScanned && isUpgrade) return { kind: 'no-component', name: className, added };
  }
  if (!isUntouched && !(kind === 'annotation' && movedWithItsClass(cause, has, lacks))) return cause;
  // The same annotation imports other classes when the class path changes.
  const jar = jarNamedLike(bean.origin.class, usedOnlyIn(has, lacks));
  const upgrade = upgradeOf({ bean, has, lacks, added }, bean.origin.jar)?.cause;
  if (upgrade || jar) return upgrade ?? { kind: 'jar', name: jar ?? '', added, guessed: true };
  return isUntouched ? unknown : { kind: 'code', name: className, added };
}

/** Whether the annotation stands on a class that only the other build has, as it does after a rename. */
function movedWithItsClass({ name, owner = '' }: Cause, has: ContextIndex, lacks: ContextIndex): boolean {
  const isRenamed = ({ class: other, enables = [] }: { class: string; enables?: string[] }): boolean =>
    enables.includes(name) && !has.beanFrom(other) && !lacks.beanFrom(other)?.origin.autoConfiguration;
  return (
    !lacks.beanFrom(owner) &&
    lacks.wiring.configurations.some((each) => each.context === lacks.context && isRenamed(each))
  );
}
