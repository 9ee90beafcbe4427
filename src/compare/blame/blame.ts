/** The cause of a change that is no bean's, and the ways to find one that every kind shares. */
import { outerClass } from '../../model/java-names.ts';
import { isOwnBean } from '../../model/ownership.ts';
import type { Bean } from '../../model/wiring.ts';
import type { ChangeGroup } from '../change.ts';
import type { Comparison } from '../comparison.ts';
import type { DependencyChange } from '../edits/dependencies.ts';
import { upgradeBehind } from '../edits/index.ts';
import type { OwnEdit } from '../edits/own.ts';
import type { Intent, Stake } from '../levels.ts';
import type { BeanChange } from './beans.ts';
import { type Cause, isOwnCode } from './cause.ts';
import { intentOf } from './intent.ts';

export interface Blame {
  intent: Intent;
  /** Names the cause in the finding's id. Changes that share it are one finding. */
  key?: string;
  /** What the cause adds to the change's own stakes. */
  stakes?: Stake[];
  /** The change to a bean, the finding on a setting, or the dependency that it follows from. */
  bean?: BeanChange;
  setting?: ChangeGroup;
  dependency?: DependencyChange;
  /** The only edit in which the builds differ, where nothing else explains the change. */
  edit?: Cause;
  /** The new jar that most likely holds what changed. */
  jar?: string;
  /** The class, key or file of the service's that was edited. */
  edited?: OwnEdit;
  /** Names a mechanism that the wording of the change's kind explains. */
  how?: string;
  /** The bean whose code to point at. */
  at?: Bean;
  /** As in `Linked`. */
  causes?: string[];
  folds?: string[];
}

export const DELETED: Blame = { intent: 'deleted' };

export function unknown(key: string, at?: Bean): Blame {
  return { intent: 'unknown', key: `unknown ${key}`, at };
}

/** Follows from what happened to a bean. An ignored or overridden key behind that says more. */
export function byBean(change: BeanChange, comparison: Comparison, isLoss = false): Blame {
  const { cause, bean, backOff } = change;
  const keys = cause.kind === 'property' ? cause.name.split(', ') : [];
  const setting = bySetting((key) => keys.some((name) => key.startsWith(name)), comparison);
  if (setting) return withRelated(setting, change, comparison);

  // An upgrade is too broad to be one cause, and changes of unknown cause have nothing in common.
  const isBroad = cause.kind === 'upgrade' || cause.kind === 'unknown';
  const source = isBroad ? (bean.origin.autoConfiguration ?? bean.origin.jar ?? bean.name) : (cause.owner ?? '');
  const intent = intentOf(cause, comparison.edits, isLoss && !backOff);
  const blame = { intent, key: `${cause.kind} ${cause.name} ${source}`, bean: change };
  return withRelated({ ...blame, stakes: isLoss ? stakesOfLoss(change) : ['indirect'] }, change, comparison);
}

/** For a route, job or filter that went with its bean. */
export function byLostBean(change: BeanChange, comparison: Comparison): Blame {
  return isRewritten(change) ? DELETED : byBean(change, comparison, true);
}

function stakesOfLoss({ cause, bean, indirect, backOff }: BeanChange): Stake[] {
  if (cause.kind === 'scan' && !cause.added && !backOff && !isOwnBean(bean)) return ['unscanned-library'];
  return isOwnCode(cause) && (indirect || backOff) ? ['indirect'] : [];
}

/** Whether the author put one bean of their own in the place of another. */
export function isRewritten({ kind, cause, bean, successor }: BeanChange): boolean {
  return kind === 'replaced' && cause.kind === 'code' && isOwnBean(bean) && !!successor && isOwnBean(successor);
}

/** Follows from a key that is now ignored or overridden, and is as grave as that. */
export function bySetting(concerns: (key: string) => boolean, { groups }: Comparison): Blame | undefined {
  const setting = groups.find(
    ({ kind, level, subject }) => /^setting-(ignored|overridden)$/.test(kind) && level !== 'note' && concerns(subject),
  );
  const intent = setting?.level === 'fail' ? 'side-effect' : 'own-edit';
  return setting && { intent, key: setting.id, setting, causes: [setting.id], folds: [setting.id] };
}

/** The bean stayed as it was, and an upgrade changed its jar. */
export function byUpgrade(bean: Bean | undefined, { edits }: Comparison): Blame | undefined {
  const dependency = upgradeBehind(bean?.origin.jar, edits);
  return dependency && { intent: 'side-effect', key: `upgrade ${dependency.name}`, dependency };
}

/**
 * Adds the findings on beans that have the same cause. One says nothing more when the bean that heads it is set up
 * together with this one. One that another bean heads, such as a cache manager from the same scan path, stays.
 */
export function withRelated(blame: Blame, change: BeanChange | undefined, comparison: Comparison): Blame {
  if (!change) return blame;
  const own = comparison.groupOf(change);
  const setUpBy = ({ origin }: Bean): string => origin.autoConfiguration ?? outerClass(origin.class);
  const folds = comparison.beanGroups.groups.flatMap(({ id, changes: [{ bean, cause }] }) =>
    (id === own?.id || cause.name === change.cause.name) && setUpBy(bean) === setUpBy(change.bean) ? id : [],
  );
  return withFolds({ ...blame, causes: [...(blame.causes ?? []), ...(own ? [own.id] : [])] }, folds);
}

export function withFolds(blame: Blame, ids: string[] = blame.causes ?? []): Blame {
  return { ...blame, causes: [...(blame.causes ?? []), ...ids], folds: [...(blame.folds ?? []), ...ids] };
}
