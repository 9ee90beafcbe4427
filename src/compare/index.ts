/** The pipeline: edits, detect, blame, level, group, words. The gate then applies the policy, and `fold.ts`. */
import { byLevel, type Finding } from '../model/finding.ts';
import { settingKindTable } from '../model/kinds/settings.ts';
import { wiringKindTable } from '../model/kinds/wiring.ts';
import { groupBy } from '../model/stats.ts';
import type { BeanGroup } from './bean-groups.ts';
import type { Blame } from './blame/blame.ts';
import { followsFromOutage } from './blame/configuration.ts';
import { blameOf } from './blame/index.ts';
import type { ChangeGroup } from './change.ts';
import type { Comparison } from './comparison.ts';
import { type Change, DETECTORS } from './detectors.ts';
import { type Linked, withLevelsOfFolded } from './fold.ts';
import { idOf } from './ids.ts';
import { levelOf } from './levels.ts';
import { beanFinding } from './wording/beans.ts';
import { findingOf } from './wording/index.ts';
import { withDifference } from './wording/state.ts';

type Detector = (comparison: Comparison) => Change[];

/** The findings of these detectors and on the beans, before the policy. */
export function compareBuilds(comparison: Comparison, detectors: readonly Detector[] = DETECTORS): Linked[] {
  const onBeans = comparison.beanGroups.groups
    .filter(({ changes: [bean] }) => !followsFromOutage(undefined, { intent: 'unknown', bean }, comparison))
    .map((group) => linkedBeans(group, comparison));
  const others = detect(comparison, detectors);
  // What a reviewer most needs to know comes first: what the service does, then its settings, then the beans behind both.
  const onWiring = others.filter(({ finding }) => finding.kind in wiringKindTable);
  const onSettings = others.filter(({ finding }) => finding.kind in settingKindTable);
  const effects = others.filter((each) => !onWiring.includes(each) && !onSettings.includes(each));
  return withLevelsOfFolded([...effects, ...onSettings, ...onBeans, ...onWiring]);
}

/** The findings of these detectors alone. */
export function detect(comparison: Comparison, detectors: readonly Detector[]): Linked[] {
  return detectors.flatMap((detector) => {
    const groups = groupsOf(detector(comparison), comparison);
    comparison.groups.push(...groups);
    return groups.map((group) => ({
      finding: findingOf(group, comparison),
      causes: [...new Set(group.blames.flatMap(({ causes = [] }) => causes))],
      folds: [...new Set(group.blames.flatMap(({ folds = [] }) => folds))],
    }));
  });
}

/** Worst first, without the links that only the fold needs. */
export function findingsIn(linked: Linked[]): Finding[] {
  return linked
    .map(({ finding }) => finding)
    .sort((a, b) => byLevel(a, b) || Number(b.prominent ?? false) - Number(a.prominent ?? false));
}

function linkedBeans(group: BeanGroup, comparison: Comparison): Linked {
  return {
    finding: withDifference(beanFinding(group, comparison), group, comparison),
    causes: [],
    folds: [],
    event: group.event,
  };
}

function groupsOf(changes: Change[], comparison: Comparison): ChangeGroup[] {
  const judged = changes.flatMap((change) => {
    const blame = blameOf(change, comparison);
    const level = levelOf(change.kind, [...(change.stakes ?? []), ...(blame.stakes ?? [])], blame.intent);
    const note = level === 'note' ? change.note : undefined;
    if (note === 'none' || followsFromOutage(change.kind, blame, comparison)) return [];
    // A note that only lists names gives no cause.
    const { kind, subject } = note ?? change;
    const key = note ? `${kind} ${subject}` : `${kind} ${level} ${change.group} ${blame.key}`;
    return {
      change,
      blame: note ? ({ intent: blame.intent } as Blame) : blame,
      identity: { kind, subject, level },
      key,
    };
  });
  return [...groupBy(judged, ({ key }) => key).values()].flatMap((same) => {
    if (!same[0]) return [];
    const { change: lead, blame, identity } = same[0];
    const members = same.map(({ change }) => change);
    const names = new Set(members.flatMap(({ names, subject }) => names ?? subject));
    const facts = [...names, ...(lead.facts ?? []), ...(blame.key ? [blame.key] : [])];
    const id = lead.id ?? idOf(identity.kind, identity.subject, facts);
    const subjects = [...new Set(members.map(({ subject }) => subject))];
    return { id, ...identity, lead, blame, changes: members, blames: same.map((each) => each.blame), subjects };
  });
}
