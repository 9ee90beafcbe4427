/** What the tracer infers from names, where Spring records nothing. */

import { outerClass, simpleName } from '../../model/java-names.ts';
import type { Bean, Outcome } from '../../model/wiring.ts';
import { changesBootLine, likeliestJar } from '../edits/jars.ts';
import { typesOf } from '../wiring/beans.ts';
import type { ContextIndex } from '../wiring/context-index.ts';
import type { Absence } from './absence.ts';

/** The jar that `source` asks for and only `has` holds. Boot's fast filter can miss one that the condition omits. */
export function jarAskedOnlyIn(has: ContextIndex, lacks: ContextIndex, source: string): string | undefined {
  const pick = (jars: string[]): string | undefined =>
    likeliestJar(
      source,
      jars.filter((name) => !lacks.jars.has(name)),
    );
  return (
    pick(has.outcomesOf(source).flatMap(({ jars }) => jars ?? [])) ??
    pick(has.beans.filter(({ origin }) => origin.autoConfiguration === source).flatMap((bean) => has.jarsBehind(bean)))
  );
}

/** The jar, in another version in `lacks`, in which `source` found the class that it now misses. */
export function jarThatLostClass(className: string, source: string, { bean, has, lacks }: Absence): string | undefined {
  const asked = has.outcomesOf(source).flatMap(({ jars }) => jars ?? []);
  if (changesBootLine(has.wiring, lacks.wiring) || asked.some((jar) => !lacks.jars.has(jar))) return undefined;
  const isUpgraded = (jar = ''): boolean => has.jars.get(jar) !== lacks.jars.get(jar);
  const upgraded = asked.filter(isUpgraded);
  const holder = has.beans.find((each) => each.class === className)?.jar;
  if (holder) return upgraded.find((jar) => jar === holder);
  // A new version of the source may ask for a class that it never asked for before.
  return isUpgraded(bean.origin.jar) ? undefined : likeliestJar(className, upgraded);
}

/** The class, or one of its name, that only `lacks` has outside its scanned packages. */
export function unscannedCounterpart(className: string, has: ContextIndex, lacks: ContextIndex): string | undefined {
  const outermost = outerClass(className);
  if (lacks.wiring.unscanned.includes(outermost)) return className;
  const ending = `.${simpleName(outermost)}`;
  const known = lacks.wiring.unscanned.find((name) => name.endsWith(ending) && !has.wiring.unscanned.includes(name));
  if (known || lacks.ownClass(outermost)) return known;
  // A class that was renamed as it moved is known by its annotations.
  const annotations = has.ownClass(outermost)?.annotations?.join();
  const outside = lacks.unscannedClasses().filter(({ name }) => !has.ownClass(name) && !has.beanFrom(name));
  const namesake = outside.find(({ name }) => name.endsWith(ending));
  return (
    namesake ?? outside.find((each) => annotations && has.listsClasses() && each.annotations?.join() === annotations)
  )?.name;
}

/** Spring does not say which annotation imported a class, but `EnableCaching` imports a `...Caching...`. */
export function annotationNamedLike(className: string, annotations: string[]): string | undefined {
  const stem = (name: string): string =>
    name
      .replace(/^Enable/, '')
      .slice(0, 5)
      .toLowerCase();
  return enabling(annotations).find((name) => className.toLowerCase().includes(stem(name)));
}

export function annotationFor(imported: string, annotations: string[]): string {
  return (
    annotationNamedLike(imported, annotations) ?? enabling(annotations)[0] ?? `Import(${simpleName(imported)}.class)`
  );
}

/** A bean that has neither a type nor a name that the condition backs off for was found by its annotation. */
export function annotationThatBlocks(
  blocker: Bean,
  source: string,
  failure: Outcome,
  side: ContextIndex,
): string | undefined {
  if ([blocker.name, ...typesOf(blocker)].some((each) => failure.without?.includes(each))) return undefined;
  const annotations = side.enablesOf(blocker.class);
  return annotationNamedLike(source, annotations) ?? enabling(annotations)[0];
}

function enabling(annotations: string[]): string[] {
  return annotations.filter((name) => name !== 'Import' && name !== 'SpringBootApplication');
}

/** The jars that only `has` loads classes from, the busiest first. */
export function usedOnlyIn(has: ContextIndex, lacks: ContextIndex): string[] {
  const jars = has.wiring.jars.filter(({ name, loaded }) => loaded > 0 && !lacks.jars.has(name));
  return jars.sort((a, b) => b.loaded - a.loaded).map(({ name }) => name);
}
