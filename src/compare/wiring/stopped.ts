/** Judges the beans that are still defined, but that the boot no longer creates. */
import { annotationsOf } from '../../model/bean-roles.ts';
import { isOwnBean } from '../../model/ownership.ts';
import { type Bean, sourceOf } from '../../model/wiring.ts';
import type { BeanChange } from './bean-change.ts';
import { isFromSpring, typesOf } from './beans.ts';
import type { Cause } from './cause.ts';
import type { ContextIndex } from './context-index.ts';
import { WEAKENING_LEVELS } from './levels.ts';
import type { BeanPair, ContextDiff } from './match.ts';
import type { Tracer } from './trace.ts';

/** These are found on the object. Spring finds an `@EventListener`, filter or runner by its type, and then creates it. */
const NEEDS_AN_OBJECT = /^(Schedule[ds]|(?!(Transactional)?EventListener$|Entity)\w+Listeners?)$/;
/** Annotations of beans that a request creates. */
const CALLED_FROM_OUTSIDE = /^(Controller|RequestMapping|ControllerAdvice|Endpoint|EventListener)$/;
const OWN_EDITS: Cause['kind'][] = ['lazy', 'unused', 'code', 'annotation', 'property', 'profile', 'exclusion'];

export function judgeStopped(diff: ContextDiff, tracer: Tracer): BeanChange[] {
  const { base, head, kept } = diff;
  if (!base.createsBeans() || !head.createsBeans()) return [];
  const uncreated = kept.filter(({ before, after }) => before.created && !after.created && !isFromSpring(after));
  const wanted = new Set(uncreated.length > 0 ? head.beans.flatMap(({ traits }) => traits?.wants ?? []) : []);
  // `spring.main.lazy-initialization` reaches nearly every definition, which no `@Lazy` does.
  const isAllLazy = head.beans.filter(({ lazy }) => lazy).length > head.beans.length / 2;

  return uncreated.flatMap((pair): BeanChange[] => {
    const { before, after } = pair;
    // A bean that others ask for only starts later.
    const hasUser = base.dependentsOf(before).length > 0 || typesOf(after).some((type) => wanted.has(type));
    const work = annotationWork(pair) ?? (hasUser ? undefined : initWork(pair));
    if (!work) return [];
    const cause = whyNotCreated(pair, diff, tracer, isAllLazy);
    const level = WEAKENING_LEVELS[OWN_EDITS.includes(cause.kind) ? 'stopped-by-own-edit' : 'stopped-as-side-effect'];
    return [{ kind: 'stopped', level, cause, bean: before, successor: after, impact: { kind: 'not-created', work } }];
  });
}

function annotationWork({ before, after }: BeanPair): string | undefined {
  const name = annotationsOf(after).find((each) => NEEDS_AN_OBJECT.test(each) && annotationsOf(before).includes(each));
  return name && `@${name}`;
}

function initWork({ before, after }: BeanPair): string | undefined {
  if (annotationsOf(after).some((name) => CALLED_FROM_OUTSIDE.test(name))) return undefined;
  const method = after.traits?.initMethods.find((name) => before.traits?.initMethods.includes(name));
  return method && `${method}()`;
}

function whyNotCreated({ before, after }: BeanPair, diff: ContextDiff, tracer: Tracer, isAllLazy: boolean): Cause {
  const { base, head, counterparts } = diff;
  if (isAllLazy && after.lazy && !before.lazy) return { kind: 'lazy', name: '', added: true };
  const users = base.dependentsOf(before);
  const lostUser = users.find((user) => !counterparts.has(user));
  if (lostUser) return tracer.of(lostUser).cause;
  if (isUpgraded(after, base, head)) return { kind: 'upgrade', name: after.origin.jar ?? '', added: true };
  const becameLazy = users.length === 0 || (!before.lazy && !before.scope);
  if (becameLazy && isOwnBean(after)) return { kind: 'lazy', name: sourceOf(after.origin), added: true };
  const user = users.find(isOwnBean);
  return user
    ? { kind: 'unused', name: sourceOf(user.origin), added: false }
    : { kind: 'unknown', name: '', added: true };
}

function isUpgraded({ origin: { jar = '' } }: Bean, base: ContextIndex, head: ContextIndex): boolean {
  return base.jars.get(jar) !== head.jars.get(jar);
}
