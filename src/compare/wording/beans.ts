/** Turns a group of changes to beans into a finding. */

import type { Finding } from '../../model/finding.ts';
import { simpleName } from '../../model/java-names.ts';
import { isOwnBean } from '../../model/ownership.ts';
import { counted, listOf, say, type Text, words } from '../../model/text.ts';
import type { BeanGroup, Changes } from '../bean-groups.ts';
import type { BeanChange } from '../blame/beans.ts';
import type { Comparison } from '../comparison.ts';
import { declaredFor, type Edits } from '../edits/index.ts';
import { isInfrastructure, outerName, shortName } from '../wiring/beans.ts';
import { consequenceOf } from '../wiring/consequence.ts';
import { describeCause, whyOf } from './bean-cause.ts';
import { beforeAndAfter, describeChange, describeImpact } from './bean-change.ts';
import { fixOf } from './bean-fix.ts';
import { cascadeOf, namesIn, tallyOf } from './bean-lists.ts';
import { beanEvidence } from './evidence.ts';
import type { Words } from './phrases.ts';

export function beanFinding(group: BeanGroup, comparison: Comparison): Finding {
  const { edits } = comparison;
  const { id, kind, subject, level, changes, backsOffWhole } = group;
  const lead = backsOffWhole ? changes[0] : group.lead;
  const { bean, successor, cause, impact, backOff } = lead;
  const evidence = beanEvidence(changes, comparison);
  if (level === 'note') return { id, kind, subject, level, ...noteOn(changes, edits), evidence };

  const source = backOff?.source ?? '';
  const title = backsOffWhole
    ? say`${cause.owner ? say`${`@${cause.name}`} on ` : []}${subject} makes ${simpleName(source)} back off: ${tallyOf(changes)}.`
    : impact
      ? describeImpact(impact, lead)
      : describeChange(lead);
  const cascade = cascadeOf(backsOffWhole ? changes : changes.filter((change) => change !== lead), lead);
  return {
    ...{ id, kind, subject, level, affects: consequenceOf(bean) },
    title: bean.context ? say`${title} This is in the ${bean.context} context.` : title,
    headline: backsOffWhole ? say`${subject} switches off ${outerName(source)}` : headlineOf(lead, lead === changes[0]),
    why: whyOf(backsOffWhole ? { ...lead, settings: undefined } : lead, edits),
    fix: fixOf(lead, comparison, changes),
    cascade: cascade.length > 0 ? cascade : undefined,
    evidence: backsOffWhole || (impact && successor) ? evidence : { ...evidence, ...beforeAndAfter(bean, successor) },
  };
}

/** Only where the heading of the finding's kind would be untrue. */
function headlineOf({ bean, successor, impact }: BeanChange, isSubject: boolean): Text | undefined {
  if (!isSubject && !successor) return say`${shortName(bean)} is gone`;
  if (!isSubject && successor) {
    return say`${shortName(bean)} went from ${simpleName(bean.class)} to ${simpleName(successor.class)}`;
  }
  if (impact?.kind === 'annotation-ignored') return say`${impact.feature} no longer has any effect`;
  return impact?.kind === 'not-created' ? say`${bean.name} is no longer created` : undefined;
}

function noteOn(group: Changes, edits: Edits): Words {
  const [{ kind, cause }] = group;
  if (cause.kind === 'jar' && (kind === 'came' || kind === 'gone')) return noteOnJars(group, edits);
  const isExplained = cause.kind !== 'code' && cause.kind !== 'unknown';
  return {
    title: summaryOf(group),
    why: isExplained ? say`${describeCause(cause, edits)}.` : undefined,
    cascade: group.length > 1 ? cascadeOf(group) : undefined,
  };
}

/** A new jar can make beans go, and a removed one can make them come. The title names only those that went one way. */
function noteOnJars(group: Changes, edits: Edits): Words {
  const [{ kind, cause }] = group;
  const alike = group.filter((change) => change.kind === kind && change.cause.added === cause.added);
  const jars = [...new Set(alike.map(({ cause: { name, added } }) => declaredFor(name, added, edits) ?? name))];
  const [beans, named, cascade] = [namesIn(alike), listOf(jars), cascadeOf(group)];
  if (kind === 'came' && cause.added) {
    const title = say`${named} ${words(jars.length > 1 ? 'add' : 'adds')} ${beans}.`;
    return { title, cascade, prominent: true };
  }
  if (kind === 'came') return { title: say`Without ${named}, the service gains ${beans}.`, cascade };
  return {
    title: cause.added ? say`With ${named}, the service loses ${beans}.` : say`${beans} left with ${named}.`,
    cascade,
  };
}

/** The helpers that a library registers beside the service's own beans are left to the folded list. */
function summaryOf(group: Changes): Text {
  const [lead] = group;
  const named = group.filter(({ bean }) => isOwnBean(bean) || !isInfrastructure(bean) || isInfrastructure(lead.bean));
  if (named.length === 1) return describeChange(lead);
  const names = listOf(named.map(({ bean }) => shortName(bean)));
  const isMixed = named.some(({ kind }) => kind !== lead.kind);
  return isMixed ? say`${counted(named.length, 'bean')} changed: ${names}.` : say`${tallyOf(named)}: ${names}.`;
}
