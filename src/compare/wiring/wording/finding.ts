/** Turns a group of changes with one cause into a finding. */
import type { Finding, FindingKind } from '../../../model/finding.ts';
import { simpleName } from '../../../model/java-names.ts';
import type { Frame } from '../../../model/measurement.ts';
import { isOwnBean } from '../../../model/ownership.ts';
import { say, type Text } from '../../../model/text.ts';
import { type Bean, sourceOf } from '../../../model/wiring.ts';
import type { BeanChange, Impact } from '../bean-change.ts';
import { isInfrastructure, outerName, shortName, stableName } from '../beans.ts';
import type { Builds } from '../builds.ts';
import { BOOT, type Cause, isNewCode } from '../cause.ts';
import type { ChangeGroup } from '../groups.ts';
import { idOf } from '../ids.ts';
import { whyOf } from './cause.ts';
import { beforeAndAfter, describeChange } from './change.ts';
import { fixOf } from './fix.ts';
import { describeImpact } from './impact.ts';
import { cascadeOf, tallyOf } from './lists.ts';
import { noteOn } from './note.ts';

const MOST_TRACES = 100;
/** The causes whose `name` is a class or a method. */
const NAMES_CODE: Cause['kind'][] = ['code', 'unscanned', 'lazy', 'unused'];

export function findingOf(group: ChangeGroup, builds: Builds): Finding {
  const [lead] = group;
  const { bean, successor, cause, level } = lead;
  const kind = kindOf(lead);
  // When a configuration class switches off a whole auto-configuration, the finding is about that class.
  const backsOffWhole = isNewCode(cause) && lead.backOff && isInfrastructure(lead.backOff.blocker) && group.length > 1;
  const subject = backsOffWhole ? (cause.owner ?? cause.name) : subjectOf(lead);
  const notable = level === 'note' ? group.slice(0, MOST_TRACES) : group.filter((change) => change.level !== 'note');
  const common = {
    id: idOf(kind, subject === bean.name ? stableName(bean) : subject, notable.map(factOf)),
    kind,
    subject,
    level,
  };
  const evidence = { ...tracesOf(group), frame: frameOf(lead) };
  if (level === 'note') return { ...common, ...noteOn(group, builds), evidence };

  const title = backsOffWhole
    ? say`${cause.owner ? say`${`@${cause.name}`} on ` : []}${subject} makes ${simpleName(lead.backOff?.source ?? '')} back off: ${tallyOf(group)}.`
    : titleOf(lead);
  const headline = backsOffWhole
    ? say`${subject} switches off ${outerName(lead.backOff?.source ?? '')}`
    : headlineOf(lead);
  const cascade = cascadeOf(backsOffWhole ? group : group.slice(1));
  const showsSides = !backsOffWhole && !(lead.impact && successor);
  return {
    ...common,
    title: bean.context ? say`${title} This is in the ${bean.context} context.` : title,
    ...(headline && { headline }),
    why: whyOf(backsOffWhole ? { ...lead, settings: undefined } : lead, builds),
    fix: fixOf(lead, builds, group),
    ...(cascade.length > 0 && { cascade }),
    evidence: {
      ...evidence,
      ...(showsSides && beforeAndAfter(bean, successor)),
    },
  };
}

/** The name of the processor behind an annotation would mean nothing to a reader. */
function subjectOf({ bean, impact }: BeanChange): string {
  return impact?.kind === 'annotation-ignored' ? impact.feature : shortName(bean);
}

/** Only where the heading of the finding's kind would be untrue. */
function headlineOf({ bean, impact }: BeanChange): Text | undefined {
  if (impact?.kind === 'annotation-ignored') return say`${impact.feature} no longer has any effect`;
  return impact?.kind === 'not-created' ? say`${bean.name} is no longer created` : undefined;
}

function titleOf(change: BeanChange): Text {
  return change.impact ? describeImpact(change.impact, change) : describeChange(change);
}

function kindOf({ kind, level, bean }: BeanChange): FindingKind {
  if (kind === 'weakened') return 'proxy-lost';
  if (kind === 'overridden') return 'bean-overridden';
  if (level === 'note' && (kind === 'came' || kind === 'gone')) {
    if (bean.origin.owner === 'auto-configuration') return 'auto-configuration';
    return kind === 'came' ? 'bean-added' : 'bean-removed';
  }
  if (level === 'note') return 'bean-moved';
  if (kind === 'gone' || kind === 'stopped') return 'bean-lost';
  return level === 'warn' ? 'bean-displaced' : 'bean-replaced';
}

/** What goes into a finding's id. Policies hold these ids, so the format must not change. */
function factOf({ kind, bean, successor, impact }: BeanChange): string {
  const identity = (each: Bean): string => `${each.context} ${stableName(each)} ${each.class} ${sourceOf(each.origin)}`;
  const names = [successor?.name, ...lostFeatures(impact)];
  const lost = kind === 'weakened' ? JSON.stringify(names.map((code) => ({ code }))) : '';
  return `${kind} ${identity(bean)} > ${successor ? identity(successor) : ''} ${lost}`;
}

function lostFeatures(impact: Impact | undefined): string[] {
  if (impact?.kind === 'created-early') return impact.features.slice(0, 3);
  return impact?.kind === 'proxy-missing' ? [`@${impact.annotation}`] : [];
}

/** The classes and jars that a pull request must have touched to be to blame. */
function tracesOf(group: ChangeGroup): Pick<Finding['evidence'], 'classes' | 'jars'> {
  const classes = new Set<string>();
  const jars = new Set<string>();
  for (const { cause, also = cause, bean, successor = bean, level } of group.slice(0, MOST_TRACES)) {
    for (const each of [cause, also]) {
      const className = classOf(each);
      if (className) classes.add(className);
      if (each.kind === 'jar' || each.kind === 'upgrade') jars.add(each.name === BOOT ? 'spring-boot' : each.name);
      if (each.kind === 'unlisted') jars.add('spring-boot');
    }
    if (level !== group[0].level) continue;
    for (const { origin } of [bean, successor]) {
      if (origin.owner !== 'auto-configuration') classes.add(origin.class);
      if (origin.jar && !origin.jar.startsWith('spring-')) jars.add(origin.jar);
    }
  }
  return { classes: [...classes], jars: [...jars] };
}

function classOf({ kind, name, owner }: Cause): string | undefined {
  return NAMES_CODE.includes(kind) ? name.split('#')[0] : owner?.split('#')[0];
}

/** The line to annotate: the code that was added, else the class that carries the scan or annotation. */
function frameOf({ cause, bean, successor = bean }: BeanChange): Frame | undefined {
  const [className, method = ''] = (cause.kind === 'code' ? cause.name : (classOf(cause) ?? '')).split('#');
  const own = isOwnBean(successor) ? successor.origin : undefined;
  const frame = className ? { class: className, method } : own && { class: own.class, method: own.method ?? '' };
  return frame && { ...frame, file: `${outerName(frame.class)}.java` };
}
