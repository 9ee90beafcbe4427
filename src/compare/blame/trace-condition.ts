/** Works out why a condition that matches in one build fails in the other. */
import type { Bean, Outcome } from '../../model/wiring.ts';
import { changesBootLine, likeliestJar } from '../edits/jars.ts';
import { type Absence, because, blockingJarCause, jarCause, upgradeOf } from './absence.ts';
import type { Trace } from './cause.ts';
import { annotationThatBlocks, jarAskedOnlyIn, jarThatLostClass, usedOnlyIn } from './clues.ts';

export interface FailedCondition extends Absence {
  /** The class or method that carries the condition. */
  source: string;
  /** Its outcome in `lacks`. */
  failure: Outcome;
  /** Why another bean is in only one build; undefined for one that both have. */
  traceOf(other: Bean): Trace | undefined;
}

/** Boot makes the application a servlet, reactive or plain one by which of these it finds. */
const WEB_STACK_JARS = ['spring-webmvc', 'jersey-container-servlet-core', 'spring-webflux', 'tomcat-embed-core'];

/** From the most direct evidence to the least. */
const EXPLANATIONS: ((failed: FailedCondition) => Trace | undefined)[] = [
  byOtherBlocker,
  byClassThatMoved,
  byAnnotationSinceUpgrade,
  byMissingJar,
  byUnwantedJar,
  byNeededBean,
  byJarOfItsClass,
  byProfile,
  byWebStack,
  byUpgrade,
  byLikeliestJar,
  byProperty,
  byIdleUpgrade,
];

export function conditionCause(failed: FailedCondition): Trace {
  for (const explanation of EXPLANATIONS) {
    const trace = explanation(failed);
    if (trace) return trace;
  }
  return because(failed, 'condition', failed.failure.condition, failed.source);
}

function blockersOf({ failure, lacks }: FailedCondition): Bean[] {
  return (failure.blockers ?? []).flatMap((name) => lacks.bean(name) ?? []);
}

function byOtherBlocker(failed: FailedCondition): Trace | undefined {
  for (const blocker of blockersOf(failed)) {
    const trace = failed.traceOf(blocker);
    if (trace) return { ...trace, backOff: { source: failed.source, blocker } };
  }
  return undefined;
}

function byClassThatMoved(failed: FailedCondition): Trace | undefined {
  const { source, failure } = failed;
  const [name] = failure.missingClasses ?? [];
  const upgrade = name && upgradeOf(failed, jarThatLostClass(name, source, failed));
  return upgrade ? { ...upgrade, missingClass: { source, name } } : undefined;
}

function byAnnotationSinceUpgrade(failed: FailedCondition): Trace | undefined {
  const { bean, source, failure, lacks } = failed;
  const upgrade = upgradeOf(failed, bean.origin.jar);
  for (const blocker of blockersOf(failed)) {
    const blockingAnnotation = annotationThatBlocks(blocker, source, failure, lacks);
    if (upgrade && blockingAnnotation) return { ...upgrade, backOff: { source, blocker }, blockingAnnotation };
  }
  return undefined;
}

function byMissingJar(failed: FailedCondition): Trace | undefined {
  const jar = failed.failure.missingClasses && jarAskedOnlyIn(failed.has, failed.lacks, failed.source);
  return jar ? jarCause(failed, jar) : undefined;
}

/** `@ConditionalOnMissingClass`. */
function byUnwantedJar(failed: FailedCondition): Trace | undefined {
  const { source, failure, has } = failed;
  const jar = failure.jars?.find((name) => !has.jars.has(name));
  const properties = (failure.anyOf && failure.properties) || [];
  return jar ? { ...blockingJarCause(failed, jar), unwantedJar: { source, properties } } : undefined;
}

/** A second candidate breaks `@ConditionalOnSingleCandidate` just as a missing one does. */
function byNeededBean({ source, failure, has, lacks, traceOf }: FailedCondition): Trace | undefined {
  const outcomes = [failure, ...has.outcomesOf(source)].filter(({ condition }) => condition === failure.condition);
  const needs = outcomes.flatMap((outcome) => outcome.needs ?? []);
  for (const needed of [has, lacks].flatMap((side) => needs.flatMap((it) => [side.bean(it), ...side.ofType(it)]))) {
    const trace = needed && traceOf(needed);
    if (trace) return { cause: trace.cause, indirect: true };
  }
  return undefined;
}

function byJarOfItsClass(failed: FailedCondition): Trace | undefined {
  const { jar } = failed.bean;
  return jar && !failed.lacks.jars.has(jar) ? jarCause(failed, jar) : undefined;
}

function byProfile(failed: FailedCondition): Trace | undefined {
  const differ = `${failed.has.wiring.profiles}` !== `${failed.lacks.wiring.profiles}`;
  return failed.failure.condition === 'Profile' && differ ? because(failed, 'profile', '') : undefined;
}

function byWebStack(failed: FailedCondition): Trace | undefined {
  const { failure, has, lacks } = failed;
  const jar = WEB_STACK_JARS.find((name) => has.jars.has(name) !== lacks.jars.has(name));
  if (!jar || !failure.condition.includes('WebApplication')) return undefined;
  return { ...(has.jars.has(jar) ? jarCause : blockingJarCause)(failed, jar), changesWebStack: true };
}

/** Within one Boot line, a condition on a property that was there before flips because the property did. */
function byUpgrade(failed: FailedCondition): Trace | undefined {
  const { bean, source, failure, has, lacks } = failed;
  const wasThere = has.outcomesOf(source).some(({ condition }) => condition === failure.condition);
  const isByProperty = wasThere && failure.properties && !changesBootLine(has.wiring, lacks.wiring);
  return isByProperty ? undefined : upgradeOf(failed, bean.origin.jar);
}

/** A class is also missing when a class that it extends is. */
function byLikeliestJar(failed: FailedCondition): Trace | undefined {
  const [name] = failed.failure.missingClasses ?? [];
  const jar = name && !failed.failure.properties && likeliestJar(name, usedOnlyIn(failed.has, failed.lacks));
  return jar ? { cause: { ...jarCause(failed, jar).cause, guessed: true } } : undefined;
}

function byProperty(failed: FailedCondition): Trace | undefined {
  const { properties } = failed.failure;
  return properties && because(failed, 'property', properties.join(', '));
}

/** For a condition that does not tell what it read: an upgraded library whose classes the other build no longer loads. */
function byIdleUpgrade(failed: FailedCondition): Trace | undefined {
  const { has, lacks } = failed;
  const isIdle = (jar: string): boolean => lacks.wiring.jars.some(({ name, loaded }) => name === jar && loaded === 0);
  const upgrades = has.wiring.jars.flatMap(
    ({ name, loaded }) => (loaded > 0 && isIdle(name) && upgradeOf(failed, name)) || [],
  );
  const [upgrade, second] = upgrades;
  return upgrade && !second && !failed.added
    ? { cause: { ...upgrade.cause, guessed: true }, switchedOff: true }
    : undefined;
}
