/** Words a group of harmless changes. */
import type { Finding } from '../../../model/finding.ts';
import { isOwnBean } from '../../../model/ownership.ts';
import { counted, listOf, say, type Text, words } from '../../../model/text.ts';
import { isInfrastructure, shortName } from '../beans.ts';
import { type Builds, dependencyBehind } from '../builds.ts';
import type { ChangeGroup } from '../groups.ts';
import { describeCause } from './cause.ts';
import { describeChange } from './change.ts';
import { cascadeOf, namesIn, tallyOf } from './lists.ts';

type Note = Pick<Finding, 'title' | 'why' | 'cascade' | 'prominent'>;

export function noteOn(group: ChangeGroup, builds: Builds): Note {
  const [{ kind, cause }] = group;
  if (cause.kind === 'jar' && (kind === 'came' || kind === 'gone')) return noteOnJars(group, builds);
  const isExplained = cause.kind !== 'code' && cause.kind !== 'unknown';
  return {
    title: summaryOf(group),
    why: isExplained ? say`${describeCause(cause, builds)}.` : undefined,
    cascade: group.length > 1 ? cascadeOf(group) : undefined,
  };
}

/** A new jar can make beans go, and a removed one can make them come. The title names only those that went one way. */
function noteOnJars(group: ChangeGroup, builds: Builds): Note {
  const [{ kind, cause }] = group;
  const alike = group.filter((change) => change.kind === kind && change.cause.added === cause.added);
  const jars = [...new Set(alike.map((change) => dependencyBehind(change.cause, builds)))];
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
function summaryOf(group: ChangeGroup): Text {
  const [lead] = group;
  const named = group.filter(({ bean }) => isOwnBean(bean) || !isInfrastructure(bean) || isInfrastructure(lead.bean));
  if (named.length === 1) return describeChange(lead);
  const names = listOf(named.map(({ bean }) => shortName(bean)));
  const isMixed = named.some(({ kind }) => kind !== lead.kind);
  return isMixed ? say`${counted(named.length, 'bean')} changed: ${names}.` : say`${tallyOf(named)}: ${names}.`;
}
