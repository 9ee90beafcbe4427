/** Decides which of the classes that a scan found the service really needs. */

import { libraryPackageOf, outerClass, simpleSourceName } from '../../model/java-names.ts';
import { say, type Text, words } from '../../model/text.ts';
import type { Bean } from '../../model/wiring.ts';
import type { ServiceIndex } from '../service.ts';
import { sideEffectOf } from '../side-effects.ts';
import { classOfSource, conditionsDependingOn, type DependentCondition } from './conditions.ts';

/** A scanned class with the beans that come and go with it: itself, its `@Bean` methods and its nested classes. */
export interface ScannedClass {
  scanned: Bean;
  beans: Bean[];
}

export interface KeptClass extends ScannedClass {
  reason: Text;
  /** Whether something may pick the bean by its name, which `@Import` would change to the class name. */
  nameMatters: boolean;
}

export interface ScanPlan {
  kept: KeptClass[];
  dropped: ScannedClass[];
  /** The classes whose conditions give way to a kept bean. */
  backedOff: string[];
}

function scannedClassesOf(service: ServiceIndex, scanned: Bean[]): ScannedClass[] {
  const families = new Map<string, Bean[]>(scanned.map((bean) => [outerClass(bean.origin.class), []]));
  for (const bean of service.beans) families.get(outerClass(bean.origin.class))?.push(bean);
  return scanned.map((bean) => {
    const root = bean.origin.class;
    const family = families.get(outerClass(root)) ?? [];
    return {
      scanned: bean,
      beans: family.filter(({ origin }) => origin.class === root || origin.class.startsWith(`${root}$`)),
    };
  });
}

function reasonToKeep(bean: Bean, outsideUser: Bean | undefined, affected: DependentCondition[]): Text | undefined {
  const backedOff = affected.find((condition) => condition.backsOff);
  if (backedOff) return say`${bean.name} makes ${simpleSourceName(backedOff.source)} back off`;
  if (outsideUser) return say`${bean.name} is used by ${outsideUser.name}`;
  if (affected[0]) return say`${bean.name} switches on ${simpleSourceName(affected[0].source)}`;
  const acts = sideEffectOf(bean, libraryPackageOf(bean.origin.class));
  return acts ? say`${bean.name} ${words(acts)}` : undefined;
}

function nameMatters(service: ServiceIndex, bean: Bean, affected: DependentCondition[]): boolean {
  const users = service.usersOf(bean);
  const ambiguous = (type: string) => service.ofType(type).length > 1 && service.ofType(type).includes(bean);
  return (
    affected.length > 0 ||
    users.some(({ traits }) => !traits || traits.qualifiers.includes(bean.name) || traits.wants.some(ambiguous)) ||
    users.some(({ traits }) => traits?.wants.includes('java.util.Map'))
  );
}

/**
 * Every bean outside `scanned` counts as staying, so that the advice for one scan is safe whether or not the advice
 * for another is followed. `alsoKeep` gives a reason to keep a bean that the service does not need.
 */
export function planScan(
  service: ServiceIndex,
  scanned: Bean[],
  alsoKeep?: (bean: Bean) => Text | undefined,
): ScanPlan {
  const units = scannedClassesOf(service, scanned);
  const unitOf = new Map(units.flatMap((unit) => unit.beans.map((bean) => [bean, unit] as const)));
  for (const unit of units) unitOf.set(unit.scanned, unit);
  const conditions = service.wiring.conditions.filter(({ outcomes }) =>
    outcomes.some((each) => each.blockers ?? each.needs),
  );
  const conditionsOn = (bean: Bean) => conditionsDependingOn(bean, conditions);

  const reasons = new Map<ScannedClass, Text>();
  for (const [bean, unit] of unitOf) {
    const outsideUser = service.usersOf(bean).find((user) => !unitOf.has(user));
    const reason = reasonToKeep(bean, outsideUser, conditionsOn(bean)) ?? alsoKeep?.(bean);
    if (reason && !reasons.has(unit)) reasons.set(unit, reason);
  }
  // A Map visits the entries that are added while it is walked, so this follows the needs to their end.
  for (const unit of reasons.keys()) {
    for (const bean of unit.beans) {
      for (const needed of [bean, ...service.needsOf(bean)]) {
        const next = unitOf.get(needed);
        if (next && !reasons.has(next)) reasons.set(next, say`${needed.name} is needed by ${bean.name}`);
      }
    }
  }

  const kept = [...reasons].map(([unit, reason]) => ({
    ...unit,
    reason,
    nameMatters: nameMatters(service, unit.scanned, conditionsOn(unit.scanned)),
  }));
  const affected = kept.flatMap((unit) => unit.beans.flatMap(conditionsOn));
  return {
    kept,
    dropped: units.filter((unit) => !reasons.has(unit)),
    backedOff: [...new Set(affected.map((condition) => outerClass(classOfSource(condition.source))))].sort(),
  };
}
