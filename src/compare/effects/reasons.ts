/** Takes an effect's cause from the bean or setting behind it, and gives it its level. */
import type { Finding, Level } from '../../model/finding.ts';
import { outerClass, simpleName } from '../../model/java-names.ts';
import type { Frame } from '../../model/measurement.ts';
import { isOwnBean } from '../../model/ownership.ts';
import { say, type Text, words } from '../../model/text.ts';
import type { Bean } from '../../model/wiring.ts';
import { type DependencyChange, dependencyOf, describeDependency } from '../dependencies.ts';
import type { BeanExplanation } from '../wiring/explainer.ts';
import type { Comparison } from './comparison.ts';
import type { Reason } from './effect.ts';

/** Causes that the pull request's author wrote, as opposed to what came along with a jar or a version. */
const OWN_DOING = ['code', 'annotation', 'property', 'exclusion', 'profile', 'condition', 'lazy'];

const SETTING_KINDS: string[] = ['setting-ignored', 'setting-overridden'];

/** `warn` for what the pull request's own code or configuration did, and for an unknown cause; else `fail`. */
export function levelByCause({ cause }: BeanExplanation): Level {
  return OWN_DOING.includes(cause.kind) || cause.kind === 'unknown' ? 'warn' : 'fail';
}

/** As `levelByCause`, but what was deleted on purpose is a note. */
export function levelOfLoss(explanation: BeanExplanation, comparison: Comparison): Level {
  const { cause, bean, indirect, backOff } = explanation;
  if (isRewritten(explanation)) return 'note';
  const isRemoval = !cause.added && !backOff;
  if (isRemoval && (cause.kind === 'code' || cause.kind === 'annotation')) return indirect ? 'warn' : 'note';
  if (isRemoval && cause.kind === 'jar') return leftWithUpgrade(cause.name, comparison) ? 'fail' : 'note';
  // Dropping a library's scan path is how one gets rid of its controllers.
  if (isRemoval && cause.kind === 'scan' && !isOwnBean(bean)) return 'warn';
  return levelByCause(explanation);
}

/** Whether the author put one bean of their own in the place of another. */
export function isRewritten({ kind, cause, bean, successor }: BeanExplanation): boolean {
  return kind === 'replaced' && cause.kind === 'code' && isOwnBean(bean) && !!successor && isOwnBean(successor);
}

/** Only a build that lists its dependencies shows that the author did not remove the jar in the same change. */
function leftWithUpgrade(jar: string, { dependencies, head }: Comparison): boolean {
  const kind = dependencyOf(jar, dependencies)?.kind;
  return (kind === 'boot' || kind === 'upgraded') && !!head.wiring?.build?.dependencies;
}

/** The reason that a bean's going, coming or change gives. An ignored or overridden key behind it says more. */
export function reasonFromBean(explanation: BeanExplanation, level: Level, comparison: Comparison): Reason {
  const { cause, bean } = explanation;
  const related = relatedFindings(explanation, comparison);
  const keys = cause.kind === 'property' ? cause.name.split(', ') : [];
  const setting = reasonFromSetting((key) => keys.some((name) => key.startsWith(name)), comparison);
  if (setting) return joined(setting, related);

  // An upgrade is too broad to be one cause, and changes of unknown cause have nothing in common.
  const isBroad = cause.kind === 'upgrade' || cause.kind === 'unknown';
  const source = isBroad ? (bean.origin.autoConfiguration ?? bean.origin.jar ?? bean.name) : (cause.owner ?? '');
  const evidence = comparison.findings.find(({ id }) => id === explanation.findingId)?.evidence;
  return {
    key: `${cause.kind} ${cause.name} ${source}`,
    level,
    why: explanation.why(),
    fix: explanation.fix(),
    ...related,
    classes: evidence?.classes,
    jars: evidence?.jars,
    frame: evidence?.frame,
  };
}

/**
 * A finding says no more than the effect when the bean that heads it is set up together with the effect's bean.
 * One that is headed by another bean, such as a cache manager that left with the same scan path, stays.
 */
export function relatedFindings(
  explanation: BeanExplanation | undefined,
  comparison: Comparison,
): Required<Pick<Reason, 'causes' | 'folds'>> {
  if (!explanation) return { causes: [], folds: [] };
  const isPartOfIt = ({ bean, cause, findingId }: BeanExplanation): boolean =>
    setUpBy(bean) === setUpBy(explanation.bean) &&
    (findingId === explanation.findingId || cause.name === explanation.cause.name);
  const folds = comparison.leaders.filter(isPartOfIt).flatMap(({ findingId }) => findingId ?? []);
  return { causes: explanation.findingId ? [explanation.findingId, ...folds] : folds, folds };
}

function setUpBy({ origin }: Bean): string {
  return origin.autoConfiguration ?? outerClass(origin.class);
}

/** The reason that a key gives which is now ignored or overridden. */
export function reasonFromSetting(concerns: (key: string) => boolean, comparison: Comparison): Reason | undefined {
  const isCause = ({ kind, level, subject }: Finding): boolean =>
    SETTING_KINDS.includes(kind) && level !== 'note' && concerns(subject);
  const finding = comparison.findings.find(isCause);
  if (!finding) return undefined;
  const { id, level, title, why, fix = [], evidence } = finding;
  const { classes, jars, frame } = evidence;
  return {
    key: id,
    level,
    why: why ? say`${title} ${why}` : title,
    fix,
    causes: [id],
    folds: [id],
    classes,
    jars,
    frame,
  };
}

export function joined(reason: Reason, more: Pick<Reason, 'causes' | 'folds'>): Reason {
  const causes = [...(reason.causes ?? []), ...(more.causes ?? [])];
  return { ...reason, causes, folds: [...(reason.folds ?? []), ...(more.folds ?? [])] };
}

/** The upgrade that changed the version of a bean's jar, if one did. */
export function upgradeBehind(bean: Bean | undefined, { dependencies }: Comparison): DependencyChange | undefined {
  const change = dependencyOf(bean?.origin.jar ?? '', dependencies);
  return change?.kind === 'boot' || change?.kind === 'upgraded' ? change : undefined;
}

export function reasonFromUpgrade(upgrade: DependencyChange, fix?: Text): Reason {
  const name = upgrade.kind === 'boot' ? words(upgrade.name) : say`${upgrade.name}`;
  return {
    key: `upgrade ${upgrade.name}`,
    level: 'fail',
    why: say`It came with the upgrade: ${describeDependency(upgrade)}.`,
    fix: fix ?? say`See the release notes of ${name}, or stay on ${upgrade.from ?? '?'}.`,
    jars: [upgrade.kind === 'boot' ? 'spring-boot' : upgrade.name],
  };
}

/** "`spring-webmvc` was added with `spring-boot-starter-web`" */
export function jarEvent(jar: string, added: boolean, comparison: Comparison): Text {
  const declared = declaredFor(jar, comparison);
  return say`${jar} was ${words(added ? 'added' : 'removed')}${declared && declared !== jar ? say` with ${declared}` : []}`;
}

/** What the build file names, to have the jar. */
export function buildFileEntryFor(jar: string, comparison: Comparison): Text {
  const declared = declaredFor(jar, comparison);
  return declared ? say`${declared}` : say`the dependency that brings ${jar}`;
}

function declaredFor(jar: string, { dependencies }: Comparison): string | undefined {
  const { kind, name, guessed } = dependencyOf(jar, dependencies) ?? {};
  return (kind === 'added' || kind === 'removed') && !guessed ? name : undefined;
}

/** `hint` says where to look. */
export function unknownReason(key: string, hint: Text): Reason {
  return {
    key: `unknown ${key}`,
    level: 'warn',
    why: say`The cause is not known: no bean or jar explains it.`,
    fix: hint,
  };
}

/** The evidence that points at one of the service's own beans. */
export function pointingAt(bean: Bean | undefined): Pick<Reason, 'classes' | 'frame'> {
  if (!bean || !isOwnBean(bean)) return {};
  const { class: className, method = '' } = bean.origin;
  const frame: Frame = { class: className, method, file: `${simpleName(outerClass(className))}.java` };
  return { classes: [className], frame };
}
