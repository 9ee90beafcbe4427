/** Finds what the service loses with each bean that went. */
import { activeRole } from '../../model/bean-roles.ts';
import { indexBy } from '../../model/stats.ts';
import type { Bean } from '../../model/wiring.ts';
import type { Stake } from './bean-change.ts';
import { isFromSpring, isInfrastructure, isPlaceholder, typesOf, worksByItself } from './beans.ts';
import { handledBy, relianceIn } from './behaviour.ts';
import type { Trace } from './cause.ts';
import { isFrameworkJar } from './jars.ts';
import type { ContextDiff } from './match.ts';

interface IdleLibrary {
  library: string;
  /** Whether any of its lost beans did something by itself. */
  worked: boolean;
}

export function stakesIn(lost: Bean[], diff: ContextDiff): (bean: Bean, trace: Trace) => Stake[] {
  const relianceOn = relianceIn(diff);
  const idleLibraries = idleLibrariesOf(lost, diff);
  const withNewBeans = new Set(
    diff.came.filter((bean) => !isInfrastructure(bean)).map(({ origin }) => origin.autoConfiguration),
  );
  return (bean, { cause, backOff, unwantedJar }) => {
    const reliance = relianceOn(bean);
    // In an upgrade, Spring's own beans stop asking for the helpers that it drops.
    const ignoresSpring = cause.kind === 'upgrade' && isFromSpring(bean);
    const users = remainingUsersOf(bean, diff).filter((user) => !(ignoresSpring && isFromSpring(user)));
    const role = selfActingRole(bean);
    const idle = idleLibraries.get(bean.origin.autoConfiguration ?? '');
    // Many auto-configurations have one branch for when a class is absent, and one for when it is there.
    const hasAlternative = isPlaceholder(bean) || withNewBeans.has(bean.origin.autoConfiguration);

    const stakes: Stake[] = [{ kind: 'any' }];
    if (reliance) stakes.push({ kind: 'annotation-ignored', ...reliance });
    if (users.length > 0) stakes.push({ kind: 'injected', users });
    if (role) stakes.push({ kind: 'self-acting', role });
    if (idle?.worked) stakes.push({ kind: 'library-stopped', library: idle.library });
    if (idle && bean.jar === idle.library) stakes.push({ kind: 'library-unused', library: idle.library });
    if (backOff || (unwantedJar && !hasAlternative)) stakes.push({ kind: 'backed-off' });
    if (bean.origin.owner === 'auto-configuration') stakes.push({ kind: 'auto-configured' });
    return stakes;
  };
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
