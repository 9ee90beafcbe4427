/** Judges the beans whose job another bean has taken. */
import type { Level } from '../../model/finding.ts';
import { type Bean, simpleName, sourceOf } from '../../model/wiring.ts';
import { isPlaceholder, isPlumbing, isSprings } from './beans.ts';
import { type Cause, isNewCode, keyOf, type Trace } from './cause.ts';
import type { Change } from './change.ts';
import { isFrameworkJar, likeliestJar } from './jars.ts';
import type { Diff, Pair } from './match.ts';
import type { Side } from './side.ts';
import type { Tracer } from './trace.ts';

const SETTINGS_DEPTH = 4;

export function judgeReplacement(pair: Pair, diff: Diff, tracer: Tracer): Change {
  const { before, after } = pair;
  const went = tracer.of(before);
  const came = tracer.of(after);
  const sameSource = sourceOf(before.origin) === sourceOf(after.origin);
  const isByNewCode = isNewCode(came.cause) && !came.indirect;
  const traced = isByNewCode || went.cause.kind === 'unknown' ? came : went;
  const trace = sameSource ? { cause: whyClassChanged(pair, diff, traced.cause) } : traced;
  const other = sameSource ? trace.cause : (traced === came ? went : came).cause;
  return {
    ...trace,
    kind: diff.head.overrode(before) ? 'overridden' : 'replaced',
    level: isRewrite(went, came) && !diff.head.overrode(before) ? 'note' : levelOf(pair, trace, diff),
    bean: before,
    successor: after,
    backOff: went.backOff ?? came.backOff,
    also: keyOf(other) === keyOf(trace.cause) || other.kind === 'unknown' ? undefined : other,
    settings: lostSettings(pair, diff),
  };
}

export function judgeOutranking({ before, after }: Pair, tracer: Tracer): Change {
  const trace = tracer.of(after);
  const level = isNewCode(trace.cause) ? 'warn' : trace.cause.kind === 'upgrade' && isSprings(after) ? 'note' : 'fail';
  return { ...trace, kind: 'outranked', level, bean: before, successor: after };
}

/** One method now returns another class, most often because it looks at the class path. */
function whyClassChanged({ before, after }: Pair, { base, head }: Diff, traced: Cause): Cause {
  if (traced.kind === 'upgrade') return traced;
  if (after.jar && !base.jars.has(after.jar)) return { kind: 'jar', name: after.jar, added: true };
  if (before.jar && !head.jars.has(before.jar)) return { kind: 'jar', name: before.jar, added: false };
  const came = likeliestJar(after.class, usedOnlyIn(head, base));
  const left = likeliestJar(before.class, usedOnlyIn(base, head));
  if (came || left) return { kind: 'jar', name: came ?? left ?? '', added: !!came, guessed: true };
  return { kind: 'unknown', name: sourceOf(after.origin), added: true };
}

/** The jars that only `has` loads classes from, the busiest first. */
function usedOnlyIn(has: Side, lacks: Side): string[] {
  const jars = has.wiring.jars.filter(({ name, loaded }) => loaded > 0 && !lacks.jars.has(name));
  return jars.sort((a, b) => b.loaded - a.loaded).map(({ name }) => name);
}

function levelOf(pair: Pair, { cause, indirect }: Trace, diff: Diff): Level {
  const { before, after } = pair;
  const sameSource = sourceOf(before.origin) === sourceOf(after.origin);
  if (isPlumbing(before) && !diff.head.overrode(before)) return 'note';
  // Filling an empty place is an addition, and emptying it again is what removing the dependency does.
  if (sameSource && (isPlaceholder(before) || isPlaceholder(after))) return 'note';
  if (isPlaceholder(before) && !isNewCode(cause)) return 'note';
  if (cause.kind === 'upgrade') return isOtherChoice(pair, diff) ? 'fail' : 'note';
  if (sameSource && cause.kind === 'unknown') return 'warn';
  return isNewCode(cause) && !indirect ? 'warn' : 'fail';
}

/** Deleting one class and writing another is an ordinary edit. */
function isRewrite(went: Trace, came: Trace): boolean {
  return (
    [went, came].every(({ cause, backOff, indirect }) => cause.kind === 'code' && !backOff && !indirect) &&
    !went.cause.added &&
    came.cause.added
  );
}

/** Whether an upgrade chose another implementation, and did not just rewrite the one it had. */
function isOtherChoice({ before, after }: Pair, { base, head }: Diff): boolean {
  if (before.origin.jar !== after.origin.jar && !(isSprings(before) && isSprings(after))) return true;
  if (simpleName(before.class) === simpleName(after.class)) return false;
  // A method that now returns a class from its own jar has been rewritten; it has not picked another library.
  if (sourceOf(before.origin) === sourceOf(after.origin) && after.jar === after.origin.jar) return false;
  const areLibraries = [before.jar, after.jar].every((jar) => jar && !isFrameworkJar(jar));
  return (areLibraries && before.jar !== after.jar) || head.rejectsNamesake(before) || base.rejectsNamesake(after);
}

function lostSettings({ before, after }: Pair, { base, head }: Diff): string | undefined {
  if (before.origin.owner !== 'auto-configuration' || after.origin.owner === 'auto-configuration') return undefined;
  const reaching = prefixesReaching(after, head, () => true);
  const isSibling = (bean: Bean): boolean => bean.origin.autoConfiguration === before.origin.autoConfiguration;
  return prefixesReaching(before, base, isSibling).find((prefix) => !reaching.includes(prefix));
}

/** Boot names a `@ConfigurationProperties` bean `<prefix>-<class>`. */
function prefixesReaching(bean: Bean, side: Side, follows: (bean: Bean) => boolean): string[] {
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
