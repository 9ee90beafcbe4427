/** Gathers changes into one group for each cause. */

import { activeRole } from '../../model/bean-roles.ts';
import { levels } from '../../model/finding.ts';
import { isOwnBean } from '../../model/ownership.ts';
import { groupBy } from '../../model/stats.ts';
import type { BeanChange } from './bean-change.ts';
import { isFromSpring, isInfrastructure, touchesRequests, worksByItself } from './beans.ts';
import { type Builds, dependencyBehind } from './builds.ts';
import { BOOT, causeKey } from './cause.ts';
import { changesBootLine } from './jars.ts';

/** Changes with one cause. The one that heads the finding comes first. */
export type ChangeGroup = [BeanChange, ...BeanChange[]];

export interface Grouped {
  groups: ChangeGroup[];
  /** Harmless changes that belong under the note on Boot's upgrade, or on the jars. */
  withUpgrade: BeanChange[];
  withJars: BeanChange[];
}

const KIND_ORDER: BeanChange['kind'][] = [
  'overridden',
  'replaced',
  'outranked',
  'weakened',
  'stopped',
  'gone',
  'came',
  'moved',
];

export function groupChanges(changes: BeanChange[], builds: Builds): Grouped {
  const isMajorUpgrade = changesBootLine(builds.base, builds.head);
  const ordered = byRank(changes);
  const alarms = groupBy(
    ordered.filter(({ level }) => level !== 'note'),
    alarmKey,
  );
  const alarmFor = new Map<string, BeanChange[]>();
  for (const group of [...alarms.values()].reverse()) {
    for (const key of group.flatMap(claimsOf)) alarmFor.set(key, group);
  }

  const grouped: Grouped = { groups: [], withUpgrade: [], withJars: [] };
  const notes: BeanChange[] = [];
  for (const change of ordered.filter(({ level }) => level === 'note')) {
    const { kind, name } = change.cause;
    const alarm = change.kind === 'moved' ? undefined : (alarmFor.get(causeKey(change.cause)) ?? alarmFor.get(name));
    if (alarm) alarm.push(change);
    else if (name === BOOT || (isMajorUpgrade && !isOwnBean(change.bean) && /^(jar|upgrade|unknown)$/.test(kind))) {
      grouped.withUpgrade.push(change);
    } else notes.push(change);
  }

  const groups = joinJarNotes(
    [...alarms.values()] as ChangeGroup[],
    [...groupBy(notes, noteKey).values()] as ChangeGroup[],
  );
  for (const group of joinByDependency(groups, builds)) {
    const [{ level, cause }] = group;
    const isTrivial = level === 'note' && cause.kind === 'jar' && group.every(({ bean }) => isInfrastructure(bean));
    if (isTrivial) grouped.withJars.push(...group);
    else grouped.groups.push(group);
  }
  return grouped;
}

function byRank(changes: BeanChange[]): BeanChange[] {
  const ranked = changes.map((change) => ({ change, rank: rankOf(change) }));
  return ranked.sort((a, b) => a.rank - b.rank).map(({ change }) => change);
}

/** The change with the lowest rank heads its finding. Each criterion outweighs all later ones. */
function rankOf({ level, kind, bean, library, blockingAnnotation }: BeanChange): number {
  const infrastructure = isInfrastructure(bean);
  const criteria = [
    levels.indexOf(level),
    Number(!!blockingAnnotation && !worksByItself(bean)),
    Number(level === 'note' && infrastructure),
    KIND_ORDER.indexOf(kind),
    Number(infrastructure),
    Number(!!library && bean.jar !== library),
    Number(kind === 'came' && !touchesRequests(bean)),
    Number(level !== 'note' && !library && !!activeRole(bean)),
  ];
  // A library's main bean tends to have the shortest name.
  return criteria.reduce((rank, criterion) => rank * 10 + criterion) - (library ? 1 / bean.name.length : 0);
}

/** An upgrade is too broad to be one cause, and changes of unknown cause have nothing in common. */
function alarmKey({ cause, library, bean }: BeanChange): string {
  // Jars such as `tomcat-embed-core` and `tomcat-embed-websocket` come and go as one.
  const family = /^(?!spring-)\w+-\w+/.exec(cause.name)?.[0];
  if (cause.kind === 'jar' && family) return `jars ${family} ${cause.added}`;
  const isBroad = cause.kind === 'unknown' || cause.name === BOOT;
  return `${causeKey(cause)} ${isBroad ? (library ?? bean.origin.autoConfiguration ?? bean.name) : ''}`;
}

/** The causes whose harmless changes fold beneath an alarm, and the class that holds its code. */
function claimsOf({ cause, also }: BeanChange): string[] {
  return [cause, also ?? cause].flatMap((each) => {
    if (each.kind === 'unknown' || each.name === BOOT) return [];
    const holder = each.kind === 'code' ? each.name.split('#')[0] : each.owner;
    return holder ? [causeKey(each), holder] : causeKey(each);
  });
}

function noteKey({ kind, cause, bean }: BeanChange): string {
  if (kind === 'moved') return 'moved';
  if (cause.kind === 'upgrade') return causeKey(cause);
  const direction = kind === 'came' || kind === 'gone' ? kind : 'replaced';
  if (cause.kind === 'jar') return `${direction} jar ${cause.added} ${cause.name}`;
  // A repository comes and goes with the helpers that Spring Data registers for it.
  if (cause.kind === 'code' || (cause.kind === 'unknown' && isInfrastructure(bean))) return `${direction} code`;
  return `${direction} ${cause.kind === 'unknown' ? cause.kind : causeKey(cause)}`;
}

/**
 * One starter brings many jars, and the build file does not always say which. So what Spring sets up for a jar is folded into a
 * larger change that went the same way. Another vendor's beans, and any that touch requests, stay apart.
 */
function joinJarNotes(alarms: ChangeGroup[], notes: ChangeGroup[]): ChangeGroup[] {
  const byJar = (group: ChangeGroup): boolean => group[0].cause.kind === 'jar';
  const largestFirst = notes.filter(byJar).sort((a, b) => b.length - a.length);
  const hosts = alarms.filter((group) => byJar(group) && !group[0].cause.guessed);
  const sizes = new Map([...hosts, ...largestFirst].map((group) => [group, group.length]));
  for (const group of largestFirst) {
    const { added } = group[0].cause;
    const staysApart = group.some(({ bean }) => !isFromSpring(bean) || (added && touchesRequests(bean)));
    const host = hosts.find((other) => wentThatWay(other[0], added) && (sizes.get(other) ?? 0) >= group.length);
    if (host && !staysApart) host.push(...group);
    else hosts.push(group);
  }
  return [...new Set([...alarms, ...hosts, ...notes.filter((group) => !byJar(group))])];
}

/** What one new or removed dependency did harmlessly is one note, through whichever of its jars. */
function joinByDependency(groups: ChangeGroup[], builds: Builds): ChangeGroup[] {
  const keyOf = ([lead]: ChangeGroup): BeanChange | string =>
    lead.level === 'note' && lead.cause.kind === 'jar' ? `${lead.kind} ${dependencyBehind(lead.cause, builds)}` : lead;
  return [...groupBy(groups, keyOf).values()].map(
    (same) => (same.length > 1 ? byRank(same.flat()) : same[0]) as ChangeGroup,
  );
}

function wentThatWay({ cause, also }: BeanChange, added: boolean): boolean {
  return cause.added === added || (also?.kind === 'jar' && also.added === added);
}
