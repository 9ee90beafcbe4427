/** The beans that stayed and were altered inside, and what the service is observed to do in another way. */
import { isOwnBean } from '../../model/ownership.ts';
import type { Bean } from '../../model/wiring.ts';
import type { PlainChange } from '../change.ts';
import type { Comparison } from '../comparison.ts';
import { shortName } from '../wiring/beans.ts';
import type { ContextDiff } from '../wiring/match.ts';
import type { FactChange } from './facts.ts';
import {
  executorObservations,
  jsonObservation,
  loggingObservation,
  type Observation,
  runsWork,
} from './observations.ts';
import { onlyKeepsBooks, reliedOnIn } from './reliance.ts';

export interface Alteration extends PlainChange<'bean-altered'> {
  /** The bean of the head; for an observation, the one behind it where that is known. */
  is?: Bean;
  altered: FactChange[];
  observed?: Observation;
  /** Whether something changed or went that the service relies on. */
  matters: boolean;
  /** Whether a bean that the service declares got a further part of its own, such as an interceptor. */
  isExtended?: boolean;
}

/** A part that only watches a bean changes nothing that it does. */
const MEASURES = /metrics|meterRegistry|meterBinder|observation|tracing|tracer|recorder/i;

export function alterations(comparison: Comparison): Alteration[] {
  return [...observedAlterations(comparison), ...comparison.diffs.flatMap((diff) => alteredBeans(diff, comparison))];
}

function alteredBeans(diff: ContextDiff, comparison: Comparison): Alteration[] {
  let reliedOn: Set<Bean> | undefined;
  return diff.kept.flatMap(({ before, after }) => {
    if (onlyKeepsBooks(after)) return [];
    const all = comparison.insides(before, after);
    if (all.length === 0) return [];
    reliedOn ??= reliedOnIn(diff.head);
    const isReliedOn = reliedOn.has(after) || after.name === comparison.head.http?.json?.bean;
    const acting = all.filter(({ path, after }) => !MEASURES.test(`${path} ${after.at(-1)}`));
    const matters = isReliedOn && acting.some(({ isAddition }) => !isAddition);
    const isExtended = isOwnBean(after) && acting.some(({ path }) => !path.includes('.'));
    const subject = shortName(after);
    const names = all.map(({ path, before, after }) => `${subject} ${path} ${before} > ${after}`);
    return { kind: 'bean-altered' as const, subject, names, is: after, altered: all, matters, isExtended };
  });
}

function observedAlterations(comparison: Comparison): Alteration[] {
  const { base, head, groups, beanChanges } = comparison;
  const was = comparison.before({ context: '', bean: base.http?.json?.bean });
  const is = comparison.after({ context: '', bean: head.http?.json?.bean });
  // The finding on another mapper or executor, or on a logging file that is now ignored, already tells of these.
  const json = hasAnotherMapper(was, comparison) ? undefined : jsonObservation(comparison);
  const ignoresFile = groups.some(({ kind }) => kind === 'file-not-loaded');
  const losesExecutor = beanChanges.some(({ level, bean }) => level !== 'note' && runsWork(bean));
  return [json, loggingObservation(comparison), ...executorObservations(comparison)].flatMap((observed) => {
    if (!observed) return [];
    const { of, before, after } = observed;
    const subject = of === 'json' && is ? shortName(is) : SUBJECTS[of];
    const names = [`${of} ${JSON.stringify([before, after])}`];
    const matters = of === 'json' || !(of === 'logging' ? ignoresFile : losesExecutor);
    return {
      kind: 'bean-altered' as const,
      subject,
      names,
      ...(of === 'json' && { is }),
      altered: [],
      observed,
      matters,
    };
  });
}

const SUBJECTS = { json: 'JSON', logging: 'logging', scheduled: '@Scheduled', async: '@Async' };

function hasAnotherMapper(was: Bean | undefined, comparison: Comparison): boolean {
  const fate = comparison.fateOf(was);
  const leads = fate && fate.level !== 'note' && comparison.groupOf(fate)?.changes[0] === fate;
  return leads || comparison.groups.some(({ kind }) => kind === 'json-mapper');
}
