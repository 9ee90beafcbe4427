/** Says how to get back what the baseline had. */
import { annotationOf, type Syntax } from '../../dialect/syntax.ts';
import { moduleOfClass } from '../../model/boot-modules.ts';
import { simpleName } from '../../model/java-names.ts';
import { isOwnBean } from '../../model/ownership.ts';
import { listOf, say, type Text, words } from '../../model/text.ts';
import { sourceOf, type Wiring } from '../../model/wiring.ts';
import type { BeanChange } from '../blame/beans.ts';
import { BOOT } from '../blame/cause.ts';
import type { Comparison } from '../comparison.ts';
import { declaredFor, hasJar, reachesBoot } from '../edits/index.ts';
import { versionsOf } from '../edits/jars.ts';
import { isInfrastructure, outerName } from '../wiring/beans.ts';
import { entryBack, entryToRemove } from './dependencies.ts';

const MOST_IMPORTS = 8;

/** `group` holds the other changes with the same cause, which the fix must undo as well. */
export function fixOf(change: BeanChange, comparison: Comparison, group: BeanChange[] = []): Text {
  const { edits, dialect } = comparison;
  const { kind, cause, bean, successor = bean } = change;
  const { name, owner = '', added } = cause;
  if (kind === 'overridden') return say`Give one of them another name, or delete the one you do not want.`;
  if (kind === 'outranked')
    return say`Name ${bean.name} in a ${'@Qualifier'} where it is wanted, or take ${successor.name} out.`;
  if (kind === 'stopped') return stoppedFix(change);
  switch (cause.kind) {
    case 'jar':
      return jarFix(change, comparison);
    case 'upgrade':
      return upgradeFix(change, comparison);
    case 'scan':
      if (added) return say`Scan less than ${name}, or ${'@Import'} only the classes you need.`;
      return say`Add ${importOf([change, ...group], edits.base, dialect.syntaxOf(owner))} to ${simpleName(owner)}, or scan ${name} again.`;
    case 'unscanned':
      return say`Move it back under a scanned package, or ${'@Import'} it.`;
    case 'code':
      if (!added) return say`To keep what you had, declare ${simpleName(name)} again.`;
      if (change.backOff && isInfrastructure(change.backOff.blocker))
        return say`To keep what you had, use a configurer or customizer in place of ${simpleName(name)}.`;
      return say`To keep the ${bean.name} that you had, remove ${simpleName(name)} and adjust that bean through its properties or a customizer.`;
    case 'annotation':
      return say`To keep what you had, ${words(added ? 'remove' : 'restore')} ${`@${name}`}.`;
    case 'unlisted':
      return say`Since Boot 3 a library must list it in ${'META-INF/spring/org.springframework.boot.autoconfigure.AutoConfiguration.imports'}. Upgrade ${bean.origin.jar ?? name}, or add that file to the service.`;
    case 'exclusion':
      return say`To keep what you had, undo that change to the exclusions.`;
    case 'processor':
      return say`Have ${name} ask for it late, through an ${'ObjectProvider'} or a ${'@Lazy'} parameter.`;
    case 'profile':
      return say`To keep what you had, activate the profiles that the baseline ran with: ${listOf(profilesOf(edits.base), 8)}.`;
    case 'no-component':
      return added
        ? say`Move ${simpleName(name)} out of the scanned packages.`
        : say`Add ${stereotypeOf(name, edits.base)} to ${simpleName(name)}.`;
    case 'key':
    case 'file':
    case 'property':
      return say`To keep what you had, undo the change to ${name}.`;
    case 'condition':
      return say`Start both builds with ${'--debug'}, and compare what the condition report says of ${simpleName(owner)}.`;
    default:
      if (kind === 'weakened') return say`Check that the annotated methods are neither private nor static.`;
      return say`Check the properties and jars that ${simpleName(bean.origin.class)} looks at.`;
  }
}

export function stereotypeOf(className: string, { beans }: Wiring): string {
  const bean = beans.find(({ origin }) => origin.class === className && !origin.method);
  return bean && isInfrastructure(bean) ? '@Configuration' : '@Component';
}

/** "`spring.cache.type=caffeine`", for two auto-configured beans between which a property chooses. */
function choiceOf({ bean, successor }: BeanChange, { edits: { base, head }, dialect }: Comparison): Text | undefined {
  if (!successor || successor.origin.autoConfiguration !== bean.origin.autoConfiguration) return undefined;
  const [before = [], after = []] = [[bean, base] as const, [successor, head] as const].map(
    ([{ origin }, { conditions }]) =>
      conditions.flatMap(({ source, outcomes }) => ([origin.class, sourceOf(origin)].includes(source) ? outcomes : [])),
  );
  // This condition reads its key in code, so the condition report does not show it. Each type has a configuration of its name.
  if ([before, after].every((outcomes) => outcomes.some(({ condition }) => condition === 'CacheCondition'))) {
    const type = simpleName(bean.origin.class).replace('CacheConfiguration', '').replace('NoOp', 'none');
    return say`set ${dialect.setting('spring.cache.type', type.toLowerCase())}`;
  }
  const [keys = [], others = []] = [before, after].map((outcomes) =>
    outcomes.flatMap(({ properties = [] }) => properties),
  );
  const key = bean.origin.class === successor.origin.class ? undefined : keys.find((each) => others.includes(each));
  return key === undefined ? undefined : say`choose it with ${key}`;
}

function profilesOf({ profiles }: Wiring): string[] {
  return profiles.length > 0 ? profiles : ['default'];
}

function jarFix(change: BeanChange, comparison: Comparison): Text {
  const { cause, bean, unwantedJar, changesWebStack } = change;
  const artifact = declaredFor(cause.name, cause.added, comparison.edits) ?? cause.name;
  if (!cause.added) return say`To keep what you had, put ${entryBack(artifact, comparison)}.`;
  const dependency = entryToRemove(artifact, comparison);
  if (changesWebStack) return say`To keep what you had, remove ${dependency}.`;
  const choice = choiceOf(change, comparison);
  if (choice) return say`To keep the ${simpleName(bean.class)}, ${choice}.`;
  const [property] = unwantedJar?.properties ?? [];
  if (property) return say`To keep ${bean.name} beside that jar, set ${property}. Or remove ${dependency}.`;
  // Where the mere presence of a class is the cause, there is no auto-configuration to exclude.
  const exclude = unwantedJar ? [] : say` or exclude the auto-configuration that it brings`;
  return say`To keep what you had, remove ${dependency}${exclude}, or declare ${bean.name} yourself.`;
}

function stoppedFix({ cause, bean, successor = bean }: BeanChange): Text {
  const source = simpleName(sourceOf(successor.origin));
  if (!isOwnBean(successor)) return say`Inject ${successor.name} into a bean that is created at startup.`;
  if (successor.scope) return say`Move that work out of ${source} into a singleton, or take its scope off.`;
  if (cause.kind === 'lazy' && cause.name === '') return say`Put ${'@Lazy(false)'} on ${source}.`;
  return say`Take ${'@Lazy'} off ${source}.`;
}

function upgradeFix(change: BeanChange, comparison: Comparison): Text {
  const { edits } = comparison;
  const { base, head } = edits;
  const { cause, bean, switchedOff, missingClass, blockingAnnotation, backOff } = change;
  if (blockingAnnotation && backOff) {
    return say`Remove ${`@${blockingAnnotation}`} from ${simpleName(backOff.blocker.origin.class)}, so that the auto-configuration applies again.`;
  }
  if (switchedOff || (missingClass && !cause.added && cause.name !== BOOT)) {
    const source = missingClass?.source ?? bean.origin.class;
    const user = source.startsWith('org.springframework.boot.') ? words(`your ${BOOT}`) : say`${outerName(source)}`;
    return say`Go back to ${cause.name} ${versionsOf(base, head).get(cause.name) ?? '?'}, until ${user} supports the new version.`;
  }
  const { module, starter = module } = moduleOfClass(bean.origin.autoConfiguration ?? '') ?? {};
  if (starter && reachesBoot(4, edits) && !hasJar(head, module)) return addModule(starter, comparison);
  const notes = cause.name === BOOT ? words(BOOT) : say`${cause.name}`;
  return say`See the release notes of ${notes} for what takes its place, or declare ${bean.name} yourself.`;
}

export function addModule(artifact: string, comparison: Comparison): Text {
  const { code, file } = comparison.dialect.entryToAdd(artifact);
  return say`Add ${code}, which holds this feature since Boot 4${file ? say`, to ${file}` : []}.`;
}

/** Only classes of the dropped package: Boot's own, which went with them, come back by themselves. */
function importOf(changes: BeanChange[], base: Wiring, syntax: Syntax): string {
  const dropped = changes.filter((change) => change.cause.kind === 'scan' && importable(change, base));
  const missed = dropped.filter((change) => change === changes[0] || change.level !== 'note');
  const classes = [
    ...new Set(
      (missed.length > 0 ? missed : dropped).map((change) =>
        syntax.classLiteral(simpleName(importable(change, base) ?? '')),
      ),
    ),
  ];
  const more = classes.length === 0 || classes.length > MOST_IMPORTS ? ['…'] : [];
  return annotationOf('Import', [...classes.slice(0, MOST_IMPORTS), ...more], syntax);
}

/** The scanned class that brought the bean, directly or by importing its class. */
function importable({ bean, cause }: BeanChange, base: Wiring): string | undefined {
  const seen = new Set<string>();
  let name: string | undefined = bean.origin.registeredBy ?? bean.origin.class;
  while (name && !name.startsWith(cause.name) && !seen.has(name)) {
    seen.add(name);
    name = base.configurations.find((entry) => entry.class === name)?.importedBy[0];
  }
  return name ?? (bean.origin.owner === 'auto-configuration' ? undefined : bean.origin.class);
}
