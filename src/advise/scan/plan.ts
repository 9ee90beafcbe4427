/** Decides which of the classes that a scan found the service really needs. */
import { say, type Text, words } from '../../model/text.ts';
import type { Bean } from '../../model/wiring.ts';
import { whyItActs } from '../acting.ts';
import { libraryPackageOf, outerClass, simpleName } from '../java.ts';
import type { Service } from '../service.ts';
import { classOfSource, type Sway, swaysOf } from './conditions.ts';

/** A scanned class with the beans that come and go with it: itself, its `@Bean` methods and its nested classes. */
export interface Unit {
  scanned: Bean;
  beans: Bean[];
}

export interface KeptUnit extends Unit {
  reason: Text;
  /** Whether something may pick the bean by its name, which `@Import` would change to the class name. */
  nameMatters: boolean;
}

export interface Plan {
  kept: KeptUnit[];
  dropped: Unit[];
  /** The classes whose conditions give way to a kept bean. */
  backedOff: string[];
}

function unitsOf(service: Service, scanned: Bean[]): Unit[] {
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

function reasonToKeep(bean: Bean, outsideUser: Bean | undefined, sways: Sway[]): Text | undefined {
  const backedOff = sways.find((sway) => sway.backsOff);
  if (backedOff) return say`${bean.name} makes ${simpleName(backedOff.source)} back off`;
  if (outsideUser) return say`${bean.name} is used by ${outsideUser.name}`;
  if (sways[0]) return say`${bean.name} switches on ${simpleName(sways[0].source)}`;
  const acts = whyItActs(bean, libraryPackageOf(bean.origin.class));
  return acts ? say`${bean.name} ${words(acts)}` : undefined;
}

function nameMatters(service: Service, bean: Bean, sways: Sway[]): boolean {
  const users = service.usersOf(bean);
  const ambiguous = (type: string) => service.ofType(type).length > 1 && service.ofType(type).includes(bean);
  return (
    sways.length > 0 ||
    users.some(({ traits }) => !traits || traits.qualifiers.includes(bean.name) || traits.wants.some(ambiguous)) ||
    users.some(({ traits }) => traits?.wants.includes('java.util.Map'))
  );
}

/**
 * Every bean outside `scanned` counts as staying, so that the advice for one scan is safe whether or not the advice
 * for another is followed.
 */
export function planScan(service: Service, scanned: Bean[]): Plan {
  const units = unitsOf(service, scanned);
  const unitOf = new Map(units.flatMap((unit) => unit.beans.map((bean) => [bean, unit] as const)));
  for (const unit of units) unitOf.set(unit.scanned, unit);
  const conditions = service.wiring.conditions.filter(({ outcomes }) =>
    outcomes.some((each) => each.blockers ?? each.needs),
  );
  const swaysOn = (bean: Bean) => swaysOf(bean, conditions);

  const reasons = new Map<Unit, Text>();
  for (const [bean, unit] of unitOf) {
    const outsideUser = service.usersOf(bean).find((user) => !unitOf.has(user));
    const reason = reasonToKeep(bean, outsideUser, swaysOn(bean));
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
    nameMatters: nameMatters(service, unit.scanned, swaysOn(unit.scanned)),
  }));
  const sways = kept.flatMap((unit) => unit.beans.flatMap(swaysOn));
  return {
    kept,
    dropped: units.filter((unit) => !reasons.has(unit)),
    backedOff: [...new Set(sways.map((sway) => outerClass(classOfSource(sway.source))))].sort(),
  };
}
