/** Judges the beans that went with nothing in their place. */

import { activeRole } from '../../model/bean-roles.ts';
import type { Level } from '../../model/finding.ts';
import { indexBy } from '../../model/stats.ts';
import { listOf, say, type Text } from '../../model/text.ts';
import type { Bean } from '../../model/wiring.ts';
import { isOwn, isPlumbing, isSprings, typesOf } from './beans.ts';
import { handledBy, relianceIn } from './behaviour.ts';
import { isNewCode, type Trace } from './cause.ts';
import type { Change } from './change.ts';
import { isFrameworkJar } from './jars.ts';
import type { Diff } from './match.ts';
import type { Tracer } from './trace.ts';

/** Why a loss matters. A sentence is there when its reason holds. */
interface Stakes {
  /** Remaining beans carry an annotation that it served. */
  unserved?: Text;
  /** It belonged to a library that stays, but that nothing sets up any more. */
  abandoned?: Text;
  /** The same, for a library whose beans only waited to be used. */
  idle?: Text;
  /** A bean that stays still asks for it. */
  injected?: Text;
  /** It acted without being injected. */
  active?: Text;
  /** Its jar now has a new bean like it. */
  rewritten: boolean;
}

interface Abandoned {
  library: string;
  worked: boolean;
}

export function judgeLosses(lost: Bean[], diff: Diff, tracer: Tracer): Change[] {
  const relianceOn = relianceIn(diff);
  const libraries = abandonedLibraries(lost, diff);
  const newKin = new Set(lost.length > 0 ? diff.came.filter((bean) => !isOwn(bean)).map(kinOf) : []);
  return lost.map((bean) => {
    const trace = tracer.of(bean);
    const { library, worked } = libraries.get(bean.origin.autoConfiguration ?? '') ?? {};
    const leftBehind = library ? say`${bean.name} is gone, though ${library} is still on the class path.` : undefined;
    const reliance = relianceOn(bean);
    const stakes: Stakes = {
      unserved: reliance && say`${reliance.feature} no longer has any effect on ${namesOf(reliance.beans)}.`,
      abandoned: worked ? leftBehind : undefined,
      idle: bean.jar === library ? leftBehind : undefined,
      injected: injectedInto(bean, diff, trace.cause.kind === 'upgrade' && isSprings(bean)),
      active: actedAs(bean),
      rewritten: trace.cause.kind === 'upgrade' && newKin.has(kinOf(bean)),
    };
    const [level, harm] = verdictOn(bean, trace, stakes, diff);
    const apart = harm && harm === leftBehind && trace.cause.kind === 'upgrade';
    const subject = harm && harm === stakes.unserved ? reliance?.feature : undefined;
    return { ...trace, kind: 'gone', level, bean, harm, subject, library: apart ? library : undefined };
  });
}

function verdictOn(bean: Bean, { cause, backOff, indirect }: Trace, stakes: Stakes, diff: Diff): [Level, Text?] {
  const { unserved, abandoned, idle, injected, active, rewritten } = stakes;
  const when = (level: Level, harm: Text | undefined): [Level, Text?] => [harm ? level : 'note', harm];
  const gone = isPlumbing(bean) ? undefined : say`${bean.name} is gone.`;
  const used = unserved ?? injected ?? active;

  if (isNewCode(cause)) return when('warn', unserved ?? gone);
  switch (cause.kind) {
    case 'code':
    case 'annotation':
      return isOwn(bean) ? ['note'] : when('fail', unserved ?? (indirect ? abandoned : undefined));
    case 'jar':
      if (cause.added) return when('fail', unserved ?? (gone && (used ?? (backOff && gone))));
      return when('fail', diff.head.jars.has(bean.origin.jar ?? '') ? abandoned : undefined);
    case 'upgrade': {
      // Spring reshuffles its own helpers in every release; another library's lost filter is a lost feature.
      const missed = isSprings(bean) ? (unserved ?? injected) : rewritten ? unserved : used;
      return abandoned || missed ? ['fail', abandoned ?? missed] : when('warn', idle);
    }
    case 'unlisted':
      return when('fail', abandoned ?? used ?? gone);
    case 'scan':
    case 'unscanned':
      return when('fail', used ?? abandoned ?? (backOff && gone));
    default:
      if (abandoned) return ['fail', abandoned];
      return when(
        'warn',
        unserved ?? (gone && (used ?? (bean.origin.owner === 'auto-configuration' ? gone : undefined))),
      );
  }
}

function namesOf(beans: Bean[]): Text {
  return listOf(beans.map(({ name }) => name));
}

function injectedInto(bean: Bean, { base, head, twins }: Diff, outsideSpringOnly: boolean): Text | undefined {
  const types = typesOf(bean);
  const users = base
    .dependentsOf(bean)
    .flatMap((user) => twins.get(user) ?? [])
    .filter((user) => !(outsideSpringOnly && isSprings(user)))
    .filter((user) => user.traits?.wants.some((type) => types.includes(type)) ?? true)
    .filter((user) => !user.dependencies.some((name) => isNewOfType(head.bean(name), types, twins)));
  return users.length > 0 ? say`${bean.name} is gone, and no longer injected into ${namesOf(users)}.` : undefined;
}

function isNewOfType(bean: Bean | undefined, types: string[], twins: Diff['twins']): boolean {
  return !!bean && !twins.has(bean) && typesOf(bean).some((type) => types.includes(type));
}

function actedAs(bean: Bean): Text | undefined {
  // A processor of annotations matters only to the beans that carry them.
  const onlyServes = handledBy(bean.class) && /Annotation|Binding/.test(bean.class);
  const role = onlyServes || (isSprings(bean) && isPlumbing(bean)) ? undefined : activeRole(bean);
  return role ? say`${bean.name} is gone. Nothing had to inject it: it took effect through ${role}.` : undefined;
}

/** A new bean of the same jar and role is how a rewrite looks. */
function kinOf(bean: Bean): string {
  return `${bean.origin.jar} ${activeRole(bean)}`;
}

/** By auto-configuration: the jar that it put to work, and that now lies idle. */
function abandonedLibraries(lost: Bean[], { base, head }: Diff): Map<string, Abandoned> {
  const libraries = new Map<string, Abandoned>();
  for (const [name, beans] of indexBy(lost, ({ origin }) =>
    origin.autoConfiguration ? [origin.autoConfiguration] : [],
  )) {
    const jars = [...beans.flatMap(({ jar }) => jar ?? []), ...beans.flatMap((bean) => base.jarsBehind(bean))];
    const idle = jars.find((jar) => head.jars.has(jar) && !isFrameworkJar(jar) && !head.uses(jar));
    if (idle) libraries.set(name, { library: idle, worked: beans.some(didWork) });
  }
  return libraries;
}

/** Beans that only wait to be asked, or tune others that do, are not missed when nothing asks. */
function didWork(bean: Bean): boolean {
  const role = activeRole(bean);
  return !isPlumbing(bean) && (!!bean.initialises || (!!role && !/(Customizer|Configurer|Converter)$/.test(role)));
}
