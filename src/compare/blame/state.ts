/** Finds the edit that altered a bean, among those that can reach it. */
import { outerClass } from '../../model/java-names.ts';
import { isOwnBean } from '../../model/ownership.ts';
import type { Bean } from '../../model/wiring.ts';
import type { Comparison } from '../comparison.ts';
import { type DependencyChange, dependencyOf } from '../edits/dependencies.ts';
import { upgradeBehind } from '../edits/index.ts';
import type { Alteration } from '../state/changes.ts';
import { isFromSpring } from '../wiring/beans.ts';
import { type Blame, unknown } from './blame.ts';
import { editedKeyOf, type Reach, reachOf } from './reach.ts';

const LOGGING = /^(logback-classic|log4j-core)$/;

/** The nearer an edit is to the bean, the earlier it is tried. The author's own come before a jar that is as near. */
export function blameAlteration(change: Alteration, comparison: Comparison): Blame {
  const { edits } = comparison;
  const reach = reachOf(change, comparison);
  const byClass = (beans: (Bean | undefined)[]): Blame | undefined => {
    const names = new Set(
      beans.flatMap((bean) => (bean && isOwnBean(bean) ? [bean.origin.class, bean.class].map(outerClass) : [])),
    );
    const edit = edits.classes?.find(({ name }) => names.has(name));
    return edit && { intent: 'own-edit', key: `class ${edit.name}`, edited: edit };
  };
  const key = editedKeyOf(change, reach, edits);
  const upgrade = [change.is?.jar, change.is?.origin.jar].map((jar) => upgradeBehind(jar, edits)).find(Boolean);
  // No patch changes how JSON is written, so there a new jar is the likelier cause.
  const outranksNewBean = change.observed?.of !== 'json' || edits.bootUpgrade !== undefined;
  const byUpgrade = upgrade && byDependency(upgrade, change, comparison);
  return (
    (key && { intent: 'own-edit', key: `key ${key.name}`, edited: key }) ??
    byClass([change.is]) ??
    (outranksNewBean ? byUpgrade : undefined) ??
    byNewBean(change, reach, ['injected', 'customizes'], comparison) ??
    byClass([...reach.customizes, ...reach.injected, ...reach.processes]) ??
    byNewBean(change, reach, ['processes'], comparison) ??
    byUpgrade ??
    byClassPath(change, comparison) ??
    unknown('state')
  );
}

function byNewBean(change: Alteration, reach: Reach, ways: (keyof Reach)[], comparison: Comparison): Blame | undefined {
  const found = ways.flatMap((how) =>
    reach[how].flatMap((at) => {
      const isNew = comparison.fateOf(at)?.kind === 'came' && !isOwnBean(at);
      const dependency = isNew && dependencyOf(at.origin.jar, comparison.edits.dependencies);
      // Spring's own beans reach far with most starters, and an upgrade renews them at will.
      const isNear =
        how === 'injected' || (how === 'customizes' && (change.is?.dependencies.includes(at.name) ?? true));
      return dependency && (!isFromSpring(at) || (isNear && dependency.kind === 'added'))
        ? { dependency, how, at }
        : [];
    }),
  );
  const first = found.find(({ at }) => !isFromSpring(at)) ?? found[0];
  if (!first) return undefined;
  const matters = change.matters || (!!change.isExtended && !isFromSpring(first.at));
  const blame = byDependency(first.dependency, { ...change, matters }, comparison, true);
  return found.every(({ dependency }) => dependency === first.dependency) ? { ...blame, ...first } : oneOf(blame);
}

function oneOf(blame: Blame): Blame {
  return { ...blame, key: 'dependencies', how: 'one-of' };
}

/** A jar can also act by being there. No class that could alter the bean was edited, but any key or profile could. */
function byClassPath(change: Alteration, comparison: Comparison): Blame | undefined {
  const { dependencies, keys, profiles } = comparison.edits;
  const isLogging = change.observed?.of === 'logging';
  const [dependency, ...others] = dependencies.filter(
    ({ jars }) => !isLogging || jars.some((jar) => LOGGING.test(jar)),
  );
  const mayBeOwn = !isLogging && (keys?.length !== 0 || profiles !== undefined);
  if (!dependency || mayBeOwn) return undefined;
  if (others.length === 0) return byDependency(dependency, change, comparison);
  // Any of them may have done it, so it warns only if each of them would.
  const mildest = others.find(({ kind }) => kind !== 'added') ?? dependency;
  return oneOf(byDependency(mildest, change, comparison));
}

/** What a new version does in another way, and what leaves with a jar, is to be expected. */
function byDependency(
  dependency: DependencyChange,
  change: Alteration,
  { head }: Comparison,
  hasNewBean = false,
): Blame {
  const blame: Blame = { intent: 'side-effect', key: `${dependency.kind} ${dependency.name}`, dependency };
  if (!change.matters || !(hasNewBean || dependency.kind === 'added')) return blame;
  const isConfirmed = change.observed !== undefined || (head.state?.boots ?? 0) > 1;
  return { ...blame, stakes: [isConfirmed ? 'relied-on' : 'unconfirmed'] };
}
