/** Says why something happened. */

import { simpleName } from '../../../model/java-names.ts';
import { say, type Text, words } from '../../../model/text.ts';
import { sourceOf } from '../../../model/wiring.ts';
import { dependencyOf, describeDependency } from '../../dependencies.ts';
import type { BeanChange } from '../bean-change.ts';
import { outerName } from '../beans.ts';
import { type Builds, dependencyBehind } from '../builds.ts';
import { BOOT, type Cause } from '../cause.ts';
import { versionsOf } from '../jars.ts';

/** A sentence without its full stop. */
export function describeCause(cause: Cause, builds: Builds): Text {
  const { kind, name, owner = '', added, guessed } = cause;
  const { base, head } = builds;
  const addedOrRemoved = words(added ? 'added' : 'removed');
  switch (kind) {
    case 'jar':
      return say`${guessed ? say`Most likely because ` : []}${name} was ${addedOrRemoved}${editBehind(cause, builds)}`;
    case 'upgrade':
      if (name === BOOT) return say`Spring Boot went from ${base.bootVersion} to ${head.bootVersion}`;
      return say`${name} went from ${versionsOf(base).get(name) ?? '?'} to ${versionsOf(head).get(name) ?? '?'}`;
    case 'scan':
      return say`${name} is ${words(added ? 'now' : 'no longer')} scanned`;
    case 'unscanned':
      return say`${name} ${words(added ? 'moved into' : 'lies outside')} the scanned packages`;
    case 'code':
      return say`${name.includes('#') ? simpleName(name) : name} ${words(added ? 'is new' : 'is no longer declared')}`;
    case 'annotation':
      return say`${`@${name}`} was ${words(added ? 'added to' : 'removed from')} ${owner}`;
    case 'unlisted': {
      const upgrade = base.bootVersion === head.bootVersion ? [] : say` ${head.bootVersion}`;
      return say`Spring Boot${upgrade} ${words(added ? 'now finds' : 'no longer finds')} ${simpleName(name)}`;
    }
    case 'exclusion':
      return say`${simpleName(name)} is ${words(added ? 'no longer' : 'now')} excluded`;
    case 'profile':
      return say`The active profiles changed`;
    case 'property':
      return say`The condition on the property ${name} ${words(added ? 'now' : 'no longer')} matches`;
    case 'condition':
      return say`${/^(Profile|Conditional)$/.test(name) ? `@${name}` : name} on ${simpleName(owner)} ${words(added ? 'now' : 'no longer')} matches`;
    case 'processor':
      return say`The post-processor ${name}${owner ? say` (${owner})` : []} needs it, so Spring creates it before the other post-processors are in place`;
    case 'lazy':
      if (name === '') return say`Nearly all beans are now lazy, as ${'spring.main.lazy-initialization'} makes them`;
      return say`${simpleName(name)} is now lazy or scoped, and nothing asks for it during startup`;
    case 'unused':
      return say`It is created on demand, and ${simpleName(name)} no longer asks for it during startup`;
    case 'unknown':
      return say`The cause is not known: no jar, scan path or condition explains it`;
  }
}

/** " with `spring-boot-starter-data-redis`", when the author's edit was not of the jar itself. */
function editBehind(cause: Cause, builds: Builds): Text {
  const declared = dependencyBehind(cause, builds);
  if (declared !== cause.name) return say` with ${declared}`;
  const edit = dependencyOf(cause.name, builds.dependencies);
  return edit?.kind === 'boot' || edit?.kind === 'upgraded' ? say` with ${describeDependency(edit)}` : [];
}

export function whyOf(change: BeanChange, builds: Builds): Text {
  const { cause, also, bean, settings } = change;
  const other = also ? say`, and ${lowerFirst(describeCause(also, builds))}` : [];
  const sentences = [say`${describeCause(cause, builds)}${other}${consequenceOf(change, builds)}.`];
  if (cause.kind === 'condition')
    sentences.push(say` The cause is not known: that condition does not tell what it read.`);
  if (settings) sentences.push(say` Settings under ${`${settings}.*`} do not reach the new bean.`);
  if (change.kind === 'replaced' && bean.origin.method && bean.origin.owner !== 'auto-configuration') {
    sentences.push(say` What ${simpleName(sourceOf(bean.origin))} set up no longer applies.`);
  }
  return sentences.flat();
}

/** What leads from the cause to the bean, as the end of a sentence. */
function consequenceOf(change: BeanChange, { head }: Builds): Text {
  const { cause, backOff, blockingAnnotation, unwantedJar, missingClass, library, indirect, bean } = change;
  if (missingClass && !cause.added) {
    return say`, which lacks the class ${missingClass.name} that ${outerName(missingClass.source)} needs`;
  }
  if (change.changesWebStack) return say`, which changes the type of web application that Boot starts`;
  if (backOff) {
    const { source, blocker } = backOff;
    if (!head.beans.includes(blocker)) return say`, so ${outerName(source)} no longer backs off`;
    if (blockingAnnotation) {
      return say`, and ${outerName(source)} now backs off for ${`@${blockingAnnotation}`} on ${blocker.origin.class}`;
    }
    const forWhom = cause.kind === 'code' ? [] : say` for ${simpleName(sourceOf(blocker.origin))}`;
    return say`, so ${outerName(source)} backs off${forWhom}`;
  }
  if (unwantedJar && cause.added) return say`, and ${outerName(unwantedJar.source)} backs off when that jar is there`;
  if (library && bean.origin.autoConfiguration) {
    return say`, and ${simpleName(bean.origin.autoConfiguration)} no longer applies`;
  }
  return indirect ? say`, and a ${'@ConditionalOnBean'} condition depends on that` : [];
}

function lowerFirst([first = '', ...rest]: Text): Text {
  return [typeof first === 'string' ? first.replace(/^The\b/, 'the') : first, ...rest];
}
