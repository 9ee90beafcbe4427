/** Finds the edit behind a change, and whose doing it is. */
import type { Comparison } from '../comparison.ts';
import type { Change } from '../detectors.ts';
import { blameAccess } from './access.ts';
import { type Blame, byBean, bySetting, byUpgrade, unknown } from './blame.ts';
import { onlyEdit } from './checked.ts';
import { withMilderFindings } from './configuration.ts';
import { blameExposure, blameFilter, blameMapper, blameRoute, blameStack } from './http.ts';
import { intentOf } from './intent.ts';
import { blameJob } from './jobs.ts';
import { blameSetting } from './settings.ts';
import { blameAlteration } from './state.ts';

export function blameOf(change: Change, comparison: Comparison): Blame {
  const blame = traced(change, comparison);
  const isUnexplained = blame.intent === 'unknown' && blame.key && !blame.bean;
  const edit = isUnexplained ? onlyEdit(comparison.edits) : undefined;
  return edit ? { ...blame, edit, intent: intentOf(edit, comparison.edits) } : blame;
}

function traced(change: Change, comparison: Comparison): Blame {
  switch (change.kind) {
    case 'route-opened':
    case 'route-closed':
    case 'role-dropped':
    case 'role-changed':
    case 'csrf-changed':
      return blameAccess(change, comparison) ?? bySuspects(change, comparison);
    case 'route-lost':
      return blameRoute(change.route, comparison);
    case 'endpoint-exposed':
      return blameExposure(change.route, comparison);
    case 'web-stack':
      return change.note ? { intent: 'unknown' } : blameStack(change, comparison);
    case 'filter-changed':
      return blameFilter(change, comparison);
    case 'json-mapper':
      return blameMapper(change, comparison);
    case 'job-stopped':
      return blameJob(change, comparison);
    case 'data-source-embedded':
    case 'setting-ignored':
    case 'setting-overridden':
    case 'file-not-loaded':
      return blameSetting(change, comparison);
    case 'setting-missing':
    case 'setting-rejected':
    case 'file-unreadable':
      return withMilderFindings(change, comparison);
    case 'injection-missing':
      return byLostCandidate(change.former, comparison);
    case 'bean-altered':
      return blameAlteration(change, comparison);
    case 'advice-lost':
      return change.suspects ? bySuspects(change, comparison) : { intent: 'own-edit' };
    default:
      return bySuspects(change, comparison);
  }
}

/** Accepting the loss of the bean does not make the service start, so that finding is folded in and covers nothing. */
function byLostCandidate(former: { name: string }[], { beanGroups }: Comparison): Blame {
  const loss = beanGroups.groups.find(
    ({ kind, subject }) => kind === 'bean-lost' && former.some(({ name }) => name === subject),
  );
  return { intent: 'unknown', bean: loss?.changes[0], folds: loss && [loss.id] };
}

/** The first of these: a key that lost its effect, a bean that changed, an upgrade of a bean's jar. */
function bySuspects({ kind, suspects }: Change, comparison: Comparison): Blame {
  if (!suspects) return { intent: 'unknown' };
  const { beans = [], keys = [] } = suspects;
  const fate = beans.map((bean) => comparison.fateOf(bean)).find((each) => each && each.kind !== 'moved');
  return (
    bySetting((key) => keys.includes(key), comparison) ??
    (fate && byBean(fate, comparison)) ??
    beans.map((bean) => byUpgrade(bean, comparison)).find(Boolean) ??
    unknown(kind, beans.find(Boolean))
  );
}
