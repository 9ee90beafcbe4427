/** Says why something happened to a bean. */
import { outerClass, simpleName } from '../../model/java-names.ts';
import { listOf, say, type Text, words } from '../../model/text.ts';
import { sourceOf } from '../../model/wiring.ts';
import type { BeanChange } from '../blame/beans.ts';
import { BOOT, type Cause, causeKey } from '../blame/cause.ts';
import { type Edits, upgradeBehind } from '../edits/index.ts';
import { versionsOf } from '../edits/jars.ts';
import { outerName } from '../wiring/beans.ts';
import { stereotypeOf } from './bean-fix.ts';
import { describeDependency, jarEvent } from './dependencies.ts';

/** A sentence without its full stop. */
export function describeCause(cause: Cause, edits: Edits): Text {
  const { kind, name, owner = '', added, guessed, edit = 'changed' } = cause;
  const { base, head } = edits;
  switch (kind) {
    case 'jar': {
      const upgrade = upgradeBehind(name, edits);
      return say`${guessed ? say`Most likely because ` : []}${jarEvent(name, added, edits)}${upgrade ? say` with ${describeDependency(upgrade)}` : []}`;
    }
    case 'upgrade':
      if (name === BOOT) return say`Spring Boot went from ${base.bootVersion} to ${head.bootVersion}`;
      return say`${guessed ? say`Most likely because ` : []}${name} went from ${versionsOf(base, head).get(name) ?? '?'} to ${versionsOf(head, base).get(name) ?? '?'}`;
    case 'scan':
      return say`${name} is ${words(added ? 'now' : 'no longer')} scanned`;
    case 'unscanned':
      return say`${name} ${words(added ? 'moved into' : 'lies outside')} the scanned packages (${listOf([...new Set(head.scans.map((scan) => scan.package))])})`;
    case 'code': {
      const wasThere = edits.classes?.every((edit) => edit.kind !== 'added' || edit.name !== outerClass(name));
      if (name.includes('#')) return say`${simpleName(name)} ${words(added ? 'is new' : 'is no longer declared')}`;
      return say`${name} ${words(added ? (wasThere ? 'is now declared' : 'is new') : 'is no longer declared')}`;
    }
    case 'annotation': {
      // Nothing was added to or removed from a class that only one build has.
      const isInBoth = [base, head].every(({ beans }) => beans.some(({ origin }) => origin.class === owner));
      const isEdited = edits.classes?.some((edit) => edit.kind === 'changed' && edit.name === outerClass(owner));
      if (isInBoth || isEdited) return say`${`@${name}`} was ${words(added ? 'added to' : 'removed from')} ${owner}`;
      return added
        ? say`${owner}, which has ${`@${name}`}, is a new bean`
        : say`${owner}, which had ${`@${name}`}, is no longer a bean`;
    }
    case 'no-component': {
      const upgrade = edits.dependencies.find(({ to }) => to);
      const since = upgrade ? say`Since the upgrade (${describeDependency(upgrade)}), the` : words('The');
      const need = added ? [] : say`: it needs ${stereotypeOf(name, base)} now`;
      return say`${since} annotations on ${name} ${words(added ? 'make' : 'no longer make')} it a bean${need}`;
    }
    case 'key':
      return say`${words(guessed ? 'Most likely because' : 'The only edit is that')} ${name} was ${words({ added: 'set', removed: 'deleted', changed: 'changed' }[edit])}`;
    case 'file':
      return say`The only edit is that ${name} was ${words({ added: 'added', removed: 'deleted', changed: 'edited' }[edit])}`;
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
      return say`The cause is not known: it could not be tied to one of the edits`;
  }
}

export function whyOf(change: BeanChange, edits: Edits): Text {
  const { cause, also, bean, settings } = change;
  const other = also && causeKey(also) !== causeKey(cause) ? say`, and ${lowerFirst(describeCause(also, edits))}` : [];
  const sentences = [say`${describeCause(cause, edits)}${other}${consequenceOf(change, edits)}.`];
  if (cause.kind === 'condition')
    sentences.push(say` The cause is not known: that condition does not tell what it read.`);
  if (settings) sentences.push(say` Settings under ${`${settings}.*`} do not reach the new bean.`);
  if (change.kind === 'replaced' && bean.origin.method && bean.origin.owner !== 'auto-configuration') {
    sentences.push(say` What ${simpleName(sourceOf(bean.origin))} set up no longer applies.`);
  }
  return sentences.flat();
}

/** What leads from the cause to the bean, as the end of a sentence. */
function consequenceOf(change: BeanChange, { head }: Edits): Text {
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
