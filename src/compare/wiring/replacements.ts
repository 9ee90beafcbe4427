/** Judges the beans whose job another bean has taken, by the rules in `levels.ts`. */

import { simpleName } from '../../model/java-names.ts';
import { type Bean, sourceOf } from '../../model/wiring.ts';
import type { BeanChange } from './bean-change.ts';
import { isFromSpring, isInfrastructure, isPlaceholder } from './beans.ts';
import { type Cause, causeKey, isNewCode, type Trace } from './cause.ts';
import { usedOnlyIn } from './clues.ts';
import type { ContextIndex } from './context-index.ts';
import { changesBootLine, isFrameworkJar, likeliestJar } from './jars.ts';
import { REPLACEMENT_LEVELS, type Replacement } from './levels.ts';
import type { BeanPair, ContextDiff } from './match.ts';
import type { Tracer } from './trace.ts';

const SETTINGS_DEPTH = 4;

export function judgeReplacement(pair: BeanPair, diff: ContextDiff, tracer: Tracer): BeanChange {
  const { before, after } = pair;
  const went = tracer.of(before);
  const came = tracer.of(after);
  const sameSource = sourceOf(before.origin) === sourceOf(after.origin);
  const isByNewCode = isNewCode(came.cause) && !came.indirect;
  const traced = isByNewCode || went.cause.kind === 'unknown' ? came : went;
  const trace = sameSource ? { cause: whyClassChanged(pair, diff, traced.cause) } : traced;
  const other = sameSource ? trace.cause : (traced === came ? went : came).cause;
  const isOverridden = diff.head.overrode(before);
  const replacement = isRewrite(went, came) && !isOverridden ? 'own-rewrite' : replacementOf(pair, trace, diff);
  return {
    ...trace,
    kind: isOverridden ? 'overridden' : 'replaced',
    level: REPLACEMENT_LEVELS[replacement],
    bean: before,
    successor: after,
    backOff: went.backOff ?? came.backOff,
    also: causeKey(other) === causeKey(trace.cause) || other.kind === 'unknown' ? undefined : other,
    settings: lostSettings(pair, diff),
  };
}

export function judgeOutranking({ before, after }: BeanPair, tracer: Tracer): BeanChange {
  const trace = tracer.of(after);
  const level = REPLACEMENT_LEVELS[outrankingOf(after, trace.cause)];
  return { ...trace, kind: 'outranked', level, bean: before, successor: after };
}

function outrankingOf(primary: Bean, cause: Cause): Replacement {
  if (isNewCode(cause)) return 'by-own-code';
  return cause.kind === 'upgrade' && isFromSpring(primary) ? 'upgrade-rewrote' : 'side-effect';
}

/** One method now returns another class, most often because it looks at the class path. */
function whyClassChanged({ before, after }: BeanPair, { base, head }: ContextDiff, traced: Cause): Cause {
  if (traced.kind === 'upgrade') return traced;
  if (after.jar && !base.jars.has(after.jar)) return { kind: 'jar', name: after.jar, added: true };
  if (before.jar && !head.jars.has(before.jar)) return { kind: 'jar', name: before.jar, added: false };
  const came = likeliestJar(after.class, usedOnlyIn(head, base));
  const left = likeliestJar(before.class, usedOnlyIn(base, head));
  if (came || left) return { kind: 'jar', name: came ?? left ?? '', added: !!came, guessed: true };
  return { kind: 'unknown', name: sourceOf(after.origin), added: true };
}

function replacementOf(pair: BeanPair, { cause, indirect }: Trace, diff: ContextDiff): Replacement {
  const { before, after } = pair;
  const sameSource = sourceOf(before.origin) === sourceOf(after.origin);
  if (isInfrastructure(before) && !diff.head.overrode(before)) return 'infrastructure';
  if (sameSource && (isPlaceholder(before) || isPlaceholder(after))) return 'placeholder';
  if (isPlaceholder(before) && !isNewCode(cause)) return 'placeholder';
  if (cause.kind !== 'jar' && !isNewCode(cause) && isRefinedBySpring(pair, diff)) return 'upgrade-rewrote';
  if (cause.kind === 'upgrade') return isOtherChoice(pair, diff) ? 'upgrade-chose-another' : 'upgrade-rewrote';
  if (sameSource && cause.kind === 'unknown') return 'unexplained';
  return isNewCode(cause) && !indirect ? 'by-own-code' : 'side-effect';
}

/** Deleting one class and writing another is an ordinary edit. */
function isRewrite(went: Trace, came: Trace): boolean {
  return (
    [went, came].every(({ cause, backOff, indirect }) => cause.kind === 'code' && !backOff && !indirect) &&
    !went.cause.added &&
    came.cause.added
  );
}

/** In a new Boot line another part of Spring supplies the bean, as a subtype of what it was. */
function isRefinedBySpring({ before, after }: BeanPair, { base, head }: ContextDiff): boolean {
  const isWithinSpring = isFromSpring(before) && isFromSpring(after) && after.class.startsWith('org.springframework.');
  return isWithinSpring && after.types.includes(before.class) && changesBootLine(base.wiring, head.wiring);
}

/** Whether an upgrade chose another implementation, and did not just rewrite the one it had. */
function isOtherChoice({ before, after }: BeanPair, { base, head }: ContextDiff): boolean {
  if (before.origin.jar !== after.origin.jar && !(isFromSpring(before) && isFromSpring(after))) return true;
  if (simpleName(before.class) === simpleName(after.class)) return false;
  // A method that now returns a class from its own jar has been rewritten; it has not picked another library.
  if (sourceOf(before.origin) === sourceOf(after.origin) && after.jar === after.origin.jar) return false;
  const areLibraries = [before.jar, after.jar].every((jar) => jar && !isFrameworkJar(jar));
  return (areLibraries && before.jar !== after.jar) || head.rejectsSameName(before) || base.rejectsSameName(after);
}

function lostSettings({ before, after }: BeanPair, { base, head }: ContextDiff): string | undefined {
  if (before.origin.owner !== 'auto-configuration' || after.origin.owner === 'auto-configuration') return undefined;
  const reaching = prefixesReaching(after, head, () => true);
  const isSibling = (bean: Bean): boolean => bean.origin.autoConfiguration === before.origin.autoConfiguration;
  return prefixesReaching(before, base, isSibling).find((prefix) => !reaching.includes(prefix));
}

/** Boot names a `@ConfigurationProperties` bean `<prefix>-<class>`. */
function prefixesReaching(bean: Bean, side: ContextIndex, follows: (bean: Bean) => boolean): string[] {
  const reached = new Set([bean]);
  for (let depth = 0; depth < SETTINGS_DEPTH; depth++) {
    for (const name of [...reached].filter(follows).flatMap(({ dependencies }) => dependencies)) {
      reached.add(side.bean(name) ?? bean);
    }
  }
  return [...reached].flatMap(({ name, class: type }) =>
    name.endsWith(`-${type}`) ? name.slice(0, -type.length - 1) : [],
  );
}
