/** Finds the cause of what happened to each bean, and looks up its level. */
import type { FindingKind, Level } from '../../model/finding.ts';
import { isOwnBean } from '../../model/ownership.ts';
import { type Bean, sourceOf } from '../../model/wiring.ts';
import type { Edits } from '../edits/index.ts';
import { likeliestJar } from '../edits/jars.ts';
import { levelOf } from '../levels.ts';
import { isFromSpring, isSameSource } from '../wiring/beans.ts';
import { type BeanDifference, differencesIn } from '../wiring/changes.ts';
import type { ContextDiff } from '../wiring/match.ts';
import { BOOT, type Cause, causeKey, isNewCode, type Trace } from './cause.ts';
import { checked } from './checked.ts';
import { usedOnlyIn } from './clues.ts';
import { intentOf } from './intent.ts';
import { impactsIn, refinedHelpers, replacementStakes } from './stakes.ts';
import { Tracer } from './trace.ts';

export interface BeanChange extends BeanDifference, Trace {
  level: Level;
  /** The other half of a swap, such as the jar that came when the cause is the jar that left. */
  also?: Cause;
  /** The service deleted one class and wrote another. */
  isRewrite?: boolean;
  /** The library that an upgrade left without its beans. Each is a finding of its own. */
  library?: string;
}

const ROWS: Record<BeanDifference['kind'], FindingKind> = {
  ...{ replaced: 'bean-replaced', overridden: 'bean-replaced', outranked: 'bean-replaced', weakened: 'proxy-lost' },
  ...{ stopped: 'bean-lost', gone: 'bean-lost', came: 'bean-added', moved: 'bean-moved' },
};

export function judgeBeans(diff: ContextDiff, edits: Edits): BeanChange[] {
  const differences = differencesIn(diff);
  const refined = refinedHelpers(differences);
  const strict = judged(differences, diff, edits, new Set());
  if (refined.size === 0) return strict;
  // A cause that also harms other beans keeps its whole finding, and so its id.
  const lenient = judged(differences, diff, edits, refined);
  const harmful = new Set(lenient.flatMap(({ level, cause }) => (level === 'note' ? [] : causeKey(cause))));
  return strict.map((change, index) => (harmful.has(causeKey(change.cause)) ? change : (lenient[index] ?? change)));
}

function judged(differences: BeanDifference[], diff: ContextDiff, edits: Edits, refined: Set<Bean>): BeanChange[] {
  const tracer = new Tracer(diff, edits);
  const impactsOf = impactsIn(differences, diff, refined);
  return differences.map((difference) => {
    const trace = traceOf(difference, diff, tracer);
    const change = {
      ...difference,
      ...trace,
      ...(difference.kind !== 'moved' && checked(trace, difference.bean, diff, edits)),
    };
    const { kind, cause } = change;
    const row = change.impact?.kind === 'ineffective' ? 'bean-overridden' : ROWS[kind];
    const intent = intentOf(cause, edits, kind === 'gone');
    if (row === 'bean-replaced')
      return { ...change, level: levelOf(row, replacementStakes(change, diff, refined), intent) };

    const impacts = kind === 'gone' ? impactsOf(change) : change.impact ? [change.impact] : [];
    const level = levelOf(
      row,
      impacts.map((each) => each.kind),
      intent,
    );
    const impact = level === 'note' ? undefined : impacts.find((each) => levelOf(row, [each.kind], intent) === level);
    const library = cause.kind === 'upgrade' && impact && 'library' in impact ? impact.library : undefined;
    return { ...change, level, impact, library };
  });
}

function traceOf(
  difference: BeanDifference,
  diff: ContextDiff,
  tracer: Tracer,
): Omit<BeanChange, keyof BeanDifference | 'level'> {
  const { kind, bean, successor = bean, impact } = difference;
  const because = (kind: Cause['kind'], name: string, owner?: string): Trace => ({
    cause: { kind, name, owner, added: true },
  });
  if (impact?.kind === 'ineffective') return because('code', sourceOf(bean.origin));
  switch (kind) {
    case 'came':
    case 'gone':
    case 'outranked':
      return tracer.of(successor);
    case 'replaced':
    case 'overridden':
      return traceReplacement(bean, successor, diff, tracer);
    case 'stopped':
      return { cause: whyNotCreated(bean, successor, diff, tracer) };
    case 'weakened': {
      const processor = impact?.kind === 'created-early' && successor.early?.for;
      return processor
        ? because('processor', processor, diff.head.bean(processor)?.class)
        : because('unknown', successor.class);
    }
    case 'moved': {
      // The service's own method may return one of Boot's classes, which an upgrade can move.
      const isOnlyClass = isSameSource(bean, successor) && successor.class.startsWith('org.springframework.');
      const isUpgrade = diff.base.wiring.bootVersion !== diff.head.wiring.bootVersion;
      return isUpgrade && (isOnlyClass || isFromSpring(successor)) ? because('upgrade', BOOT) : because('unknown', '');
    }
  }
}

function traceReplacement(before: Bean, after: Bean, diff: ContextDiff, tracer: Tracer): ReturnType<typeof traceOf> {
  const [went, came] = [tracer.of(before), tracer.of(after)];
  const [traced, { cause: other }] =
    (isNewCode(came.cause) && !came.indirect) || went.cause.kind === 'unknown' ? [came, went] : [went, came];
  const isEdit = ({ cause, backOff, indirect }: Trace): boolean => cause.kind === 'code' && !backOff && !indirect;
  const common = {
    backOff: went.backOff ?? came.backOff,
    isRewrite: isEdit(went) && isEdit(came) && !went.cause.added && came.cause.added,
  };
  if (isSameSource(before, after)) return { cause: whyClassChanged(before, after, diff, traced.cause), ...common };
  const isNews = other.kind !== 'unknown' && causeKey(other) !== causeKey(traced.cause);
  return { ...traced, ...common, also: isNews ? other : undefined };
}

/** One method now returns another class, most often because it looks at the class path. */
function whyClassChanged(before: Bean, after: Bean, { base, head }: ContextDiff, traced: Cause): Cause {
  if (traced.kind === 'upgrade') return traced;
  if (after.jar && !base.jars.has(after.jar)) return { kind: 'jar', name: after.jar, added: true };
  if (before.jar && !head.jars.has(before.jar)) return { kind: 'jar', name: before.jar, added: false };
  const came = likeliestJar(after.class, usedOnlyIn(head, base));
  const left = likeliestJar(before.class, usedOnlyIn(base, head));
  if (came || left) return { kind: 'jar', name: came ?? left ?? '', added: !!came, guessed: true };
  return { kind: 'unknown', name: sourceOf(after.origin), added: true };
}

function whyNotCreated(before: Bean, after: Bean, { base, head, counterparts }: ContextDiff, tracer: Tracer): Cause {
  // `spring.main.lazy-initialization` reaches nearly every definition, which no `@Lazy` does.
  const isAllLazy = head.beans.filter(({ lazy }) => lazy).length > head.beans.length / 2;
  if (isAllLazy && after.lazy && !before.lazy) return { kind: 'lazy', name: '', added: true };
  const users = base.dependentsOf(before);
  const lostUser = users.find((user) => !counterparts.has(user));
  if (lostUser) return tracer.of(lostUser).cause;
  const { jar = '' } = after.origin;
  if (base.jars.get(jar) !== head.jars.get(jar)) return { kind: 'upgrade', name: jar, added: true };
  const becameLazy = users.length === 0 || (!before.lazy && !before.scope);
  if (becameLazy && isOwnBean(after)) return { kind: 'lazy', name: sourceOf(after.origin), added: true };
  const user = users.find(isOwnBean);
  return user
    ? { kind: 'unused', name: sourceOf(user.origin), added: false }
    : { kind: 'unknown', name: '', added: true };
}
