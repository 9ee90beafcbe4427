/** The beans that stayed and were altered inside, and what the service is observed to do in another way. */
import { isOwnBean } from '../../model/ownership.ts';
import type { Bean } from '../../model/wiring.ts';
import type { PlainChange } from '../change.ts';
import type { Comparison } from '../comparison.ts';
import { prefixOf, shortName } from '../wiring/beans.ts';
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
  const found = diff.kept.flatMap(({ before, after }) => {
    const facts = onlyKeepsBooks(after) ? [] : comparison.insides(before, after);
    // Each field of a properties holder is a key, and may have an edit of its own.
    const parts = prefixOf(after) ? facts.map((fact) => [fact]) : [facts];
    return facts.length > 0 ? parts.map((altered) => ({ is: after, altered })) : [];
  });
  if (found.length === 0) return [];
  const reliedOn = reliedOnIn(diff.head);
  const isReliedOn = (bean: Bean): boolean => reliedOn.has(bean) || bean.name === comparison.head.http?.json?.bean;
  const told = new Set(found.flatMap(({ is, altered }) => (isReliedOn(is) ? altered.map(endOf) : [])));
  return found.flatMap(({ is, altered }) => {
    // A bean that nothing relies on may only hold the parts of one that is.
    const untold = altered.filter((fact) => isReliedOn(is) || !fact.path.includes('.') || !told.has(endOf(fact)));
    return untold.length > 0 ? alterationOf(is, untold, isReliedOn(is)) : [];
  });
}

function endOf({ path, before, after }: FactChange): string {
  return `${path.split('.').at(-1)} ${before} > ${after}`;
}

function alterationOf(is: Bean, altered: FactChange[], isReliedOn: boolean): Alteration {
  const acting = altered.filter(({ path, after }) => !MEASURES.test(`${path} ${after.at(-1)}`));
  const matters = isReliedOn && acting.some(({ isAddition }) => !isAddition);
  const isExtended = isOwnBean(is) && acting.some(({ path }) => !path.includes('.'));
  const subject = shortName(is);
  const names = altered.map(({ path, before, after }) => `${subject} ${path} ${before} > ${after}`);
  return { kind: 'bean-altered', subject, names, is, altered, matters, isExtended };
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
