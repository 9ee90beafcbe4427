/** How the builds differ in what the agent observes directly: the JSON sample, the logging system and the executors. */
import { isDeepStrictEqual } from 'node:util';
import type { Executor } from '../../model/state.ts';
import type { Bean } from '../../model/wiring.ts';
import type { Comparison } from '../comparison.ts';
import { hasSameTimeZone, machineCheck } from './machine.ts';

export type Observation =
  | { of: 'json' | 'logging'; before: string; after: string }
  | { of: 'scheduled' | 'async'; before: Executor; after: Executor };

/** A date of the sample's year, as text. */
const WRITTEN_DATE = /("created\w*"\s*:\s*)"[^"]*"/gi;

export function jsonObservation({ base, head }: Comparison): Observation | undefined {
  const [before, after] = [base.state?.json, head.state?.json];
  if (before === undefined || after === undefined) return undefined;
  // A mapper may write dates in the machine's time zone.
  const comparable = (json: string): unknown =>
    membersOf(hasSameTimeZone(base, head) ? json : json.replace(WRITTEN_DATE, '$1""'));
  return isDeepStrictEqual(comparable(before), comparable(after)) ? undefined : { of: 'json', before, after };
}

/** Order and white space mean nothing to a client. A masked word can leave text that is no JSON. */
export function membersOf(json: string): Record<string, unknown> {
  try {
    return { ...JSON.parse(json) };
  } catch {
    return { '': json };
  }
}

export function loggingObservation({ base, head }: Comparison): Observation | undefined {
  const [before, after] = [base.state?.logging, head.state?.logging];
  return before && after && before !== after ? { of: 'logging', before, after } : undefined;
}

/** Whether the bean is, or chooses, an executor. */
export function runsWork({ types }: Bean): boolean {
  return types.some((type) => /\.(Executor|TaskScheduler|AsyncConfigurer|SchedulingConfigurer)$/.test(type));
}

export function executorObservations({ base, head }: Comparison): Observation[] {
  const followsMachine = machineCheck(base, head);
  return (['scheduled', 'async'] as const).flatMap((of) => {
    const [before, after] = [base.state?.executors?.[of], head.state?.executors?.[of]];
    if (!before || !after) return [];
    const hasSameSize =
      before.threads === after.threads || followsMachine(`number:${before.threads}`, `number:${after.threads}`);
    // Which class holds a pool of the same size makes no difference to the work.
    const isAlike = before.virtual === after.virtual && (before.threads !== undefined || before.class === after.class);
    return hasSameSize && isAlike ? [] : { of, before, after };
  });
}
