/** Says why something happened, and how to undo it. */

import { simpleName } from '../../../model/java-names.ts';
import { say, type Text, words } from '../../../model/text.ts';
import { sourceOf, type Wiring } from '../../../model/wiring.ts';
import type { BeanChange } from '../bean-change.ts';
import { isInfrastructure, outerName } from '../beans.ts';
import { BOOT, type Cause } from '../cause.ts';
import { versionsOf } from '../jars.ts';

export interface Builds {
  base: Wiring;
  head: Wiring;
}

/** A sentence without its full stop. */
export function describeCause({ kind, name, owner = '', added, guessed }: Cause, { base, head }: Builds): Text {
  const addedOrRemoved = words(added ? 'added' : 'removed');
  switch (kind) {
    case 'jar':
      return say`${guessed ? say`Most likely because ` : []}${name} was ${addedOrRemoved}`;
    case 'upgrade':
      if (name === BOOT) return say`Spring Boot went from ${base.bootVersion} to ${head.bootVersion}`;
      return say`${name} went from ${versionsOf(base).get(name) ?? '?'} to ${versionsOf(head).get(name) ?? '?'}`;
    case 'scan':
      return say`${name} is ${words(added ? 'now' : 'no longer')} scanned`;
    case 'unscanned':
      return say`${name} ${words(added ? 'moved into' : 'lies outside')} the scanned packages`;
    case 'code':
      return say`${name} ${words(added ? 'is new' : 'is no longer declared')}`;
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
    case 'unknown':
      return say`No jar, scan path or condition explains it`;
  }
}

export function whyOf(change: BeanChange, builds: Builds): Text {
  const { cause, also, backOff, bean, settings, library, indirect } = change;
  const sentences: Text[] = [];
  const causes = also
    ? say`${describeCause(cause, builds)}, and ${lowerFirst(describeCause(also, builds))}`
    : describeCause(cause, builds);
  if (backOff) {
    const { source, blocker } = backOff;
    const backsOff = builds.head.beans.includes(blocker);
    const forWhom = backsOff && cause.kind !== 'code' ? say` for ${simpleName(sourceOf(blocker.origin))}` : [];
    sentences.push(
      say`${causes}, so ${outerName(source)} ${words(backsOff ? 'backs' : 'no longer backs')} off${forWhom}.`,
    );
  } else if (library && bean.origin.autoConfiguration) {
    sentences.push(say`${causes}, and ${simpleName(bean.origin.autoConfiguration)} no longer applies.`);
  } else {
    sentences.push(say`${causes}${indirect ? say`, and a ${'@ConditionalOnBean'} condition depends on that` : []}.`);
  }
  if (settings) sentences.push(say` Settings under ${`${settings}.*`} do not reach the new bean.`);
  if (change.kind === 'replaced' && bean.origin.method && bean.origin.owner !== 'auto-configuration') {
    sentences.push(say` What ${simpleName(sourceOf(bean.origin))} set up no longer applies.`);
  }
  return sentences.flat();
}

function lowerFirst([first = '', ...rest]: Text): Text {
  return [typeof first === 'string' ? first.replace(/^The\b/, 'the') : first, ...rest];
}

export function fixOf(change: BeanChange, builds: Builds): Text {
  const { kind, cause, bean, successor = bean } = change;
  const { name, owner = '', added } = cause;
  const declare = say`declare ${bean.name} yourself`;
  if (kind === 'overridden') return say`Give one of them another name, or delete the one you do not want.`;
  if (kind === 'outranked')
    return say`Name ${bean.name} in a ${'@Qualifier'} where it is wanted, or take ${successor.name} out.`;
  switch (cause.kind) {
    case 'jar':
      return added
        ? say`To keep what you had, exclude ${name} or the auto-configuration it brings, or ${declare}.`
        : say`To keep what you had, put ${name} back.`;
    case 'upgrade':
      return upgradeFix(change, builds);
    case 'scan':
      if (added) return say`Scan less than ${name}, or ${'@Import'} only the classes you need.`;
      return say`Add ${`@Import(${simpleName(importable(change, builds.base))}.class)`} to ${simpleName(owner)}, or scan ${name} again.`;
    case 'unscanned':
      return say`Move it back under a scanned package, or ${'@Import'} it.`;
    case 'code':
      if (!added) return say`To keep what you had, declare ${simpleName(name)} again.`;
      if (change.backOff && isInfrastructure(change.backOff.blocker))
        return say`To keep what you had, use a configurer or customizer in place of ${simpleName(name)}.`;
      return say`To keep ${bean.name}, remove ${simpleName(name)} and adjust the existing bean through its properties or a customizer.`;
    case 'annotation':
      return say`To keep what you had, ${words(added ? 'remove' : 'restore')} ${`@${name}`}.`;
    case 'unlisted':
      return say`Since Boot 3 a library must list it in ${'META-INF/spring/org.springframework.boot.autoconfigure.AutoConfiguration.imports'}. Upgrade ${bean.origin.jar ?? name}, or add that file to the service.`;
    case 'exclusion':
      return say`To keep what you had, undo that change to the exclusions.`;
    case 'processor':
      return say`Have ${name} ask for it late, through an ${'ObjectProvider'} or a ${'@Lazy'} parameter.`;
    case 'unknown':
      if (kind === 'weakened') return say`Check that the annotated methods are neither private nor static.`;
      return say`Check the properties and jars that ${simpleName(bean.origin.class)} looks at.`;
    default:
      return say`To keep what you had, restore the condition, or the profile or property that it reads.`;
  }
}

function upgradeFix({ cause, bean, library }: BeanChange, { head }: Builds): Text {
  const technology = /^org\.springframework\.boot\.autoconfigure\.(\w+)\./.exec(
    bean.origin.autoConfiguration ?? '',
  )?.[1];
  if (library && technology && Number.parseInt(head.bootVersion, 10) >= 4) {
    return say`Add Boot's own starter for ${technology}: since Boot 4, a library's jar alone does not bring its auto-configuration.`;
  }
  const notes = cause.name === BOOT ? words(BOOT) : say`${cause.name}`;
  return say`See the release notes of ${notes} for what takes its place, or declare ${bean.name} yourself.`;
}

/** The scanned class that brought the bean, directly or by importing its class. */
function importable({ bean, cause }: BeanChange, base: Wiring): string {
  const seen = new Set<string>();
  let name: string | undefined = bean.origin.registeredBy ?? bean.origin.class;
  while (name && !name.startsWith(cause.name) && !seen.has(name)) {
    seen.add(name);
    name = base.configurations.find((entry) => entry.class === name)?.importedBy[0];
  }
  return name ?? bean.origin.class;
}
