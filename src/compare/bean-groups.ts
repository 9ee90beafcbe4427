/** Gathers the changes to beans into one group for each cause. */
import { activeRole } from '../model/bean-roles.ts';
import { levels } from '../model/finding.ts';
import { isOwnBean } from '../model/ownership.ts';
import { groupBy } from '../model/stats.ts';
import type { BeanChange } from './blame/beans.ts';
import { BOOT, causeKey } from './blame/cause.ts';
import type { Identity } from './change.ts';
import { declaredFor, type Edits } from './edits/index.ts';
import { identified } from './ids.ts';
import { isFromSpring, isInfrastructure, touchesRequests, worksByItself } from './wiring/beans.ts';
import { consequenceRank } from './wiring/consequence.ts';

/** Changes with one cause. The one that heads the finding comes first. */
export type Changes = [BeanChange, ...BeanChange[]];

export interface BeanGroup extends Identity {
  changes: Changes;
  /** The change that a user would notice most, which the words lead with. The id follows the first of `changes`. */
  lead: BeanChange;
  /** As `Linked.event`. */
  event: string;
  /** A configuration class switches off a whole auto-configuration, so the finding is about that class. */
  backsOffWhole: boolean;
}

export interface BeanGroups {
  groups: BeanGroup[];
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

export function groupBeanChanges(changes: BeanChange[], edits: Edits): BeanGroups {
  const ordered = byRank(changes);
  const problems = groupBy(
    ordered.filter(({ level }) => level !== 'note'),
    problemKey,
  );
  const problemFor = new Map<string, BeanChange[]>();
  for (const group of [...problems.values()].reverse()) {
    for (const key of group.flatMap(claimsOf)) problemFor.set(key, group);
  }

  const grouped: BeanGroups = { groups: [], withUpgrade: [], withJars: [] };
  const notes: BeanChange[] = [];
  for (const change of ordered.filter(({ level }) => level === 'note')) {
    const { kind, name } = change.cause;
    const problem =
      change.kind === 'moved' ? undefined : (problemFor.get(causeKey(change.cause)) ?? problemFor.get(name));
    if (problem) problem.push(change);
    else if (name === BOOT || (edits.bootUpgrade && !isOwnBean(change.bean) && /^(jar|upgrade|unknown)$/.test(kind))) {
      grouped.withUpgrade.push(change);
    } else notes.push(change);
  }

  const groups = joinJarNotes([...problems.values()] as Changes[], [...groupBy(notes, noteKey).values()] as Changes[]);
  for (const group of joinByDependency(groups, edits)) {
    const [{ level, cause }] = group;
    const isTrivial = level === 'note' && cause.kind === 'jar' && group.every(({ bean }) => isInfrastructure(bean));
    if (isTrivial) grouped.withJars.push(...group);
    else grouped.groups.push({ ...identified(group), lead: mostNoticeable(group) });
  }
  return grouped;
}

/** Only a bean that is gone or of another class takes the lead, since it says more than one that comes from elsewhere. */
function mostNoticeable([first, ...rest]: Changes): BeanChange {
  const isPlain = ({ kind, level, library, impact }: BeanChange): boolean =>
    (kind === 'replaced' || kind === 'gone') &&
    level === first.level &&
    level !== 'note' &&
    !library &&
    impact?.kind !== 'annotation-ignored';
  const isSameClass = ({ bean, successor }: BeanChange): boolean => successor?.class === bean.class;
  const rank = (change: BeanChange): number =>
    consequenceRank(change.bean) * 2 + Number(!change.successor || isSameClass(change));
  const rivals = isPlain(first) ? rest.filter((each) => isPlain(each) && !isSameClass(each)) : [];
  return rivals.reduce((best, each) => (rank(each) < rank(best) ? each : best), first);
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
function problemKey({ cause, library, bean }: BeanChange): string {
  // Jars such as `tomcat-embed-core` and `tomcat-embed-websocket` come and go as one.
  const family = /^(?!spring-)\w+-\w+/.exec(cause.name)?.[0];
  if (cause.kind === 'jar' && family) return `jars ${family} ${cause.added}`;
  const isBroad = cause.kind === 'unknown' || cause.name === BOOT;
  return `${causeKey(cause)} ${isBroad ? (library ?? bean.origin.autoConfiguration ?? bean.name) : ''}`;
}

/** A harmless change joins a failure or warning when it has the same cause, or comes from the same class. */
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
function joinJarNotes(problems: Changes[], notes: Changes[]): Changes[] {
  const byJar = (group: Changes): boolean => group[0].cause.kind === 'jar';
  const largestFirst = notes.filter(byJar).sort((a, b) => b.length - a.length);
  const hosts = problems.filter((group) => byJar(group) && !group[0].cause.guessed);
  const sizes = new Map([...hosts, ...largestFirst].map((group) => [group, group.length]));
  for (const group of largestFirst) {
    const { added } = group[0].cause;
    const staysApart = group.some(({ bean }) => !isFromSpring(bean) || (added && touchesRequests(bean)));
    const host = hosts.find((other) => wentThatWay(other[0], added) && (sizes.get(other) ?? 0) >= group.length);
    if (host && !staysApart) host.push(...group);
    else hosts.push(group);
  }
  return [...new Set([...problems, ...hosts, ...notes.filter((group) => !byJar(group))])];
}

/** What one new or removed dependency did harmlessly is one note, through whichever of its jars. */
function joinByDependency(groups: Changes[], edits: Edits): Changes[] {
  const keyOf = ([lead]: Changes): BeanChange | string =>
    lead.level === 'note' && lead.cause.kind === 'jar'
      ? `${lead.kind} ${declaredFor(lead.cause.name, lead.cause.added, edits) ?? lead.cause.name}`
      : lead;
  return [...groupBy(groups, keyOf).values()].map(
    (same) => (same.length > 1 ? byRank(same.flat()) : same[0]) as Changes,
  );
}

function wentThatWay({ cause, also }: BeanChange, added: boolean): boolean {
  return cause.added === added || (also?.kind === 'jar' && also.added === added);
}
