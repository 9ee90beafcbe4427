/** What the service stands to lose with a bean that went or was replaced. Part of that depends on why it did. */
import { activeRole } from '../../model/bean-roles.ts';
import { simpleName } from '../../model/java-names.ts';
import { isOwnBean } from '../../model/ownership.ts';
import { indexBy } from '../../model/stats.ts';
import type { Bean } from '../../model/wiring.ts';
import { changesBootLine, isFrameworkJar } from '../edits/jars.ts';
import type { Stake } from '../levels.ts';
import {
  isFromSpring,
  isInfrastructure,
  isPlaceholder,
  isSameSource,
  typesOf,
  worksByItself,
} from '../wiring/beans.ts';
import { handledBy, relianceIn } from '../wiring/behaviour.ts';
import type { BeanDifference, Impact } from '../wiring/changes.ts';
import { consequenceOf } from '../wiring/consequence.ts';
import type { BeanPair, ContextDiff } from '../wiring/match.ts';
import type { BeanChange } from './beans.ts';
import { isNewCode, isOwnCode } from './cause.ts';

type Traced = Omit<BeanChange, 'level'>;

interface IdleLibrary {
  library: string;
  /** Whether any of its lost beans did something by itself. */
  worked: boolean;
}

/** For each bean that went with nothing in its place: all that is lost with it, the most telling first. */
export function impactsIn(
  differences: BeanDifference[],
  diff: ContextDiff,
  refined: Set<Bean>,
): (change: Traced) => Impact[] {
  const relianceOn = relianceIn(diff);
  const idleLibraries = idleLibrariesOf(
    differences.flatMap(({ kind, bean }) => (kind === 'gone' ? bean : [])),
    diff,
  );
  const withNewBeans = new Set(
    diff.came.flatMap((bean) => (isInfrastructure(bean) ? [] : [bean.origin.autoConfiguration])),
  );
  const roleInJar = (bean: Bean): string => `${bean.origin.jar} ${activeRole(bean)}`;
  const newRoles = new Set(diff.came.filter((bean) => !isOwnBean(bean)).map(roleInJar));

  return ({ bean, cause, backOff, unwantedJar, missingClass, blockingAnnotation, switchedOff }) => {
    const { jar = '', owner, autoConfiguration } = bean.origin;
    const isHelper = isInfrastructure(bean);
    const idle = idleLibraries.get(autoConfiguration ?? '');
    const reliance = relianceOn(bean);
    const stopped = when(idle?.worked && { kind: 'library-stopped', library: idle.library });
    const ignored = when(reliance && { kind: 'annotation-ignored', ...reliance });
    // Nobody misses a bean whose own class or jar they deleted.
    if (cause.kind === 'jar' && !cause.added) return diff.head.jars.has(jar) ? stopped : [];
    if (isOwnCode(cause) && !cause.added) return isOwnBean(bean) ? [] : [...ignored, ...stopped];
    if (cause.kind === 'no-component' && !isOwnBean(bean)) return [...ignored, ...stopped];
    if (isNewCode(cause)) return [...ignored, ...when(!isHelper && { kind: 'backed-off' })];
    if (backOff && refined.has(backOff.blocker) && !consequenceOf(bean)) return ignored;

    const isUpgrade = cause.kind === 'upgrade' && !missingClass && !blockingAnnotation && !switchedOff;
    const isUnscanned = cause.kind === 'scan' || cause.kind === 'unscanned' || cause.kind === 'no-component';
    // Spring reshuffles its own helpers in every release, and a library may have given the role to a new bean.
    const isSprings = cause.kind === 'upgrade' && isFromSpring(bean);
    const isRewritten = isUpgrade && !isSprings && newRoles.has(roleInJar(bean));
    const users = remainingUsersOf(bean, diff).filter((user) => !(isSprings && isFromSpring(user)));
    const role = isUpgrade && isSprings ? undefined : selfActingRole(bean);
    const inUse = [
      ...when(users.length > 0 && { kind: 'injected', users }),
      ...when(role && { kind: 'self-acting', role }),
    ];
    if (isUpgrade) {
      const unused = when(idle && bean.jar === idle.library && { kind: 'library-unused', library: idle.library });
      return [...stopped, ...ignored, ...(isRewritten ? [] : inUse), ...unused];
    }
    // Many auto-configurations have one branch for when a class is absent, and one for when it is there.
    const backsOff = backOff || (unwantedJar && !isPlaceholder(bean) && !withNewBeans.has(autoConfiguration));
    const backedOff = when(backsOff && !isHelper && { kind: 'backed-off' });
    const notConfigured = when(
      !isHelper && (missingClass || switchedOff || cause.kind === 'unlisted') && { kind: 'not-configured' },
    );
    if (isUnscanned) return [...ignored, ...inUse, ...stopped, ...backedOff];
    if (cause.kind === 'unlisted') return [...stopped, ...ignored, ...inUse, ...notConfigured];
    // A condition took it away, and a helper goes with the beans that it served.
    if (cause.kind === 'upgrade')
      return isHelper ? [] : [...(switchedOff ? stopped : []), ...ignored, ...inUse, ...notConfigured];
    if (cause.kind === 'jar') return [...ignored, ...(isHelper ? [] : inUse), ...backedOff];
    const autoConfigured = when(owner === 'auto-configuration' && { kind: 'auto-configured' });
    return [...stopped, ...ignored, ...(isHelper ? [] : [...inUse, ...autoConfigured])];
  };
}

/** The subclasses that took the place of a library's helpers. What backs off for one of them is taken over with it. */
export function refinedHelpers(differences: BeanDifference[]): Set<Bean> {
  const isRefined = (before: Bean, after: Bean): boolean =>
    // A bean that was not created shows only its declared type, of which any other implementation is a subtype too.
    (before.created || isFromSpring(after)) &&
    after.types.includes(before.class) &&
    !isOwnBean(before) &&
    !consequenceOf(before);
  return new Set(
    differences.flatMap(({ kind, bean, successor }) =>
      kind === 'replaced' && successor && isRefined(bean, successor) ? successor : [],
    ),
  );
}

function when(impact: Impact | false | '' | undefined): Impact[] {
  return impact ? [impact] : [];
}

/** For a bean whose job, name or injection points another one has taken. */
export function replacementStakes(change: Traced, diff: ContextDiff, refined: Set<Bean>): Stake[] {
  const { kind, cause, bean: before, successor: after = before, indirect, isRewrite, backOff } = change;
  const pair = { before, after };
  if (kind === 'outranked') return cause.kind === 'upgrade' && isFromSpring(after) ? ['rewritten'] : [];
  if (kind === 'replaced' && isRewrite) return ['rewritten'];
  if (kind === 'replaced' && isInfrastructure(before)) return ['stand-in'];
  if (isSameSource(before, after) ? [before, after].some(isPlaceholder) : isPlaceholder(before) && !isNewCode(cause)) {
    return ['stand-in'];
  }
  const goesWithRefined = refined.has(after) || (backOff && refined.has(backOff.blocker) && !consequenceOf(before));
  if (goesWithRefined && !isNewCode(cause)) return ['refined'];
  if (cause.kind !== 'jar' && !isNewCode(cause) && isRefinedBySpring(pair, diff)) return ['rewritten'];
  if (cause.kind === 'upgrade' && !isOtherChoice(pair, diff)) return ['rewritten'];
  return indirect && isOwnCode(cause) ? ['indirect'] : [];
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
  if (isSameSource(before, after) && after.jar === after.origin.jar) return false;
  const areLibraries = [before.jar, after.jar].every((jar) => jar && !isFrameworkJar(jar));
  return (areLibraries && before.jar !== after.jar) || head.rejectsSameName(before) || base.rejectsSameName(after);
}

/** The beans that had it injected, still ask for its type, and got nothing new of that type. */
function remainingUsersOf(bean: Bean, { base, head, counterparts }: ContextDiff): Bean[] {
  const types = typesOf(bean);
  const isNewOfType = (other: Bean | undefined): boolean =>
    !!other && !counterparts.has(other) && typesOf(other).some((type) => types.includes(type));
  return base
    .dependentsOf(bean)
    .flatMap((user) => counterparts.get(user) ?? [])
    .filter((user) => user.traits?.wants.some((type) => types.includes(type)) ?? true)
    .filter((user) => !user.dependencies.some((name) => isNewOfType(head.bean(name))));
}

function selfActingRole(bean: Bean): string | undefined {
  // A processor of annotations matters only to the beans that carry them.
  const onlyServes = handledBy(bean.class) && /Annotation|Binding/.test(bean.class);
  return onlyServes || (isFromSpring(bean) && isInfrastructure(bean)) ? undefined : activeRole(bean);
}

/** By auto-configuration: the jar that it put to work, and that no bean uses any more. */
function idleLibrariesOf(lost: Bean[], { base, head }: ContextDiff): Map<string, IdleLibrary> {
  const libraries = new Map<string, IdleLibrary>();
  const byAutoConfiguration = indexBy(lost, ({ origin }) =>
    origin.autoConfiguration ? [origin.autoConfiguration] : [],
  );
  for (const [name, beans] of byAutoConfiguration) {
    const jars = [...beans.flatMap(({ jar }) => jar ?? []), ...beans.flatMap((bean) => base.jarsBehind(bean))];
    const idle = jars.find((jar) => head.jars.has(jar) && !isFrameworkJar(jar) && !head.uses(jar));
    if (idle) libraries.set(name, { library: idle, worked: beans.some(didWork) });
  }
  return libraries;
}

/** Beans that only wait to be asked, or tune others that do, are not missed when nothing asks. */
function didWork(bean: Bean): boolean {
  return !isInfrastructure(bean) && (!!bean.initialises || worksByItself(bean));
}
