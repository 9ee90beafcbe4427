/** Makes a `State` of the agent's `state` and `observed` records, without what must not be stored. */
import { z } from 'zod';
import type { Measurement } from '../model/measurement.ts';
import { isOwnBean, isOwnClass, withOwnership } from '../model/ownership.ts';
import { beanKey, type Fact, type State, stateSchema } from '../model/state.ts';
import type { Wiring } from '../model/wiring.ts';
import type { ExtraRecord } from './recording.ts';

interface RecordedFact {
  path: string;
  value?: string;
  /** For a number: the jar files of the classes that hold it. */
  heldIn?: string[];
}

interface WalkRecord extends Pick<State, 'unread' | 'machine'> {
  beans: { context: string; name: string; facts: RecordedFact[]; limits: string[] }[];
}

const observedSchema = z.object(stateSchema.shape).pick({
  json: true,
  logging: true,
  advice: true,
  executors: true,
  gaps: true,
});

const UNFINISHED = 'the agent failed at it or ran out of time';

/** The state of a boot that has the wiring, which tells the service's own modules from libraries. */
export function storedStateOf(records: ExtraRecord[], boot: Measurement, ownJars?: string[]): State | undefined {
  const { wiring } = withOwnership({ head: boot }, ownJars).head;
  if (!wiring) return undefined;
  const libraries = new Set(wiring.jars.flatMap((jar) => (jar.own ? [] : fileOf(jar))));
  const state = stateOf(records, (jar) => libraries.has(jar));
  const beans = new Map(wiring.beans.map((bean) => [beanKey(bean), bean]));
  return {
    ...state,
    beans: state.beans.filter((bean) => beans.has(beanKey(bean))),
    advice: state.advice?.filter(({ context, bean: name }) => {
      const bean = beans.get(beanKey({ context, name }));
      return bean && (isOwnBean(bean) || isOwnClass(wiring, bean));
    }),
  };
}

/** With every jar taken for a library, it may only be held against a stored state, and is never stored itself. */
export function stateOf(records: ExtraRecord[], isLibrary: (jar: string) => boolean = () => true): State {
  const walk = records.findLast(({ t }) => t === 'state') as WalkRecord | undefined;
  const observed = observedSchema.safeParse(records.findLast(({ t }) => t === 'observed')).data;
  const gaps = [
    ...(walk ? [] : [{ part: 'beans', reason: UNFINISHED }]),
    ...(observed ? (observed.gaps ?? []) : [{ part: 'observations', reason: UNFINISHED }]),
  ];
  const beans = (walk?.beans ?? []).map(({ context, name, facts, limits }) => ({
    context,
    name,
    facts: Object.fromEntries(facts.filter(({ heldIn = [] }) => heldIn.every(isLibrary)).map(entryOf)),
    ...(limits.length > 0 && { limits }),
  }));
  const { unread = 0, machine } = walk ?? {};
  return { boots: 1, beans, unread, machine, ...observed, gaps: gaps.length > 0 ? gaps : undefined };
}

function entryOf({ path, value, heldIn, ...several }: RecordedFact): [string, Fact] {
  // Java writes a duration as `600000.0` or `8.64E7`.
  const plain = (each: string): string => (each.startsWith('ms:') ? `ms:${Number(each.slice(3))}` : each);
  const shapes = Object.entries(several as Record<string, string[]>).map(([shape, all]) => [shape, all.map(plain)]);
  return [path, value === undefined ? Object.fromEntries(shapes) : plain(value)];
}

function fileOf({ name, version }: Wiring['jars'][number]): string {
  return version ? `${name}-${version}.jar` : `${name}.jar`;
}
