/** The ids of findings. Policies hold them, so what goes into one must never change. */
import { createHash } from 'node:crypto';
import type { FindingKind } from '../model/finding.ts';
import { type Bean, sourceOf } from '../model/wiring.ts';
import type { BeanGroup, Changes } from './bean-groups.ts';
import type { BeanChange } from './blame/beans.ts';
import { causeKey, isNewCode } from './blame/cause.ts';
import { isInfrastructure, isSameSource, shortName, stableName } from './wiring/beans.ts';

const MOST_FACTS_OF_NOTE = 100;

/** `facts` hold the before and the after, so that accepting one change never covers a later one. */
export function idOf(kind: FindingKind, subject: string, facts: readonly string[]): string {
  const digest = createHash('sha256').update(facts.toSorted().join('\n')).digest('hex').slice(0, 10);
  return `${kind}:${subject.replace(/[^\w.$#@-]+/g, '_').slice(-80)}:${digest}`;
}

export function identified(changes: Changes): Omit<BeanGroup, 'lead'> {
  const [lead] = changes;
  const { bean, successor = bean, cause, level, impact, backOff } = lead;
  const kind = kindOf(lead);
  const backsOffWhole = isNewCode(cause) && !!backOff && isInfrastructure(backOff.blocker) && changes.length > 1;
  // The name of the processor behind an annotation would mean nothing to a reader.
  const name = impact?.kind === 'annotation-ignored' ? impact.feature : shortName(bean);
  const subject = backsOffWhole ? (cause.owner ?? cause.name) : name;
  const notable =
    level === 'note' ? changes.slice(0, MOST_FACTS_OF_NOTE) : changes.filter((each) => each.level !== 'note');
  const id = idOf(kind, subject === bean.name ? stableName(bean) : subject, notable.map(factOf));
  const event = [kind, subject, causeKey(cause), sourceOf(successor.origin), level === 'note' && changes.length].join();
  return { id, kind, subject, level, changes, event, backsOffWhole };
}

function kindOf({ kind, level, bean, successor = bean, cause, indirect }: BeanChange): FindingKind {
  if (kind === 'weakened') return 'proxy-lost';
  if (kind === 'overridden') return 'bean-overridden';
  if (level === 'note' && (kind === 'came' || kind === 'gone')) {
    if (bean.origin.owner === 'auto-configuration') return 'auto-configuration';
    return kind === 'came' ? 'bean-added' : 'bean-removed';
  }
  if (level === 'note') return 'bean-moved';
  if (kind === 'gone' || kind === 'stopped') return 'bean-lost';
  const isByNewCode = isNewCode(cause) && (kind === 'outranked' || !indirect);
  return isByNewCode || (cause.kind === 'unknown' && isSameSource(bean, successor))
    ? 'bean-displaced'
    : 'bean-replaced';
}

function factOf({ kind, bean, successor, impact }: BeanChange): string {
  const identity = (each: Bean): string => `${each.context} ${stableName(each)} ${each.class} ${sourceOf(each.origin)}`;
  const early = impact?.kind === 'created-early' ? impact.features.slice(0, 3) : [];
  const names = [successor?.name, ...(impact?.kind === 'proxy-missing' ? [`@${impact.annotation}`] : early)];
  const lost = kind === 'weakened' ? JSON.stringify(names.map((code) => ({ code }))) : '';
  return `${kind} ${identity(bean)} > ${successor ? identity(successor) : ''} ${lost}`;
}
