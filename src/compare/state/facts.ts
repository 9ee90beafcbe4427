/** Tells which facts of one bean differ between two builds. A field that only one of them has is no change. */
import { isDeepStrictEqual } from 'node:util';
import type { BeanState, Fact } from '../../model/state.ts';

export interface FactChange {
  path: string;
  before: string[];
  after: string[];
  /** Whether the values are the elements of one collection. */
  isCollection: boolean;
  /** Nothing went: there is a collaborator where there was none, or a list has grown. */
  isAddition: boolean;
}

/** What is known to differ between the builds, and so is no news about a bean that refers to it. */
export interface Surroundings {
  /** A value of the baseline as the head would call it, which differs for a bean that was renamed or replaced. */
  inHead(value: string): string;
  /** Whether the value is a bean that only one of the builds has. */
  cameOrWent(value: string): boolean;
  followsMachine(before: string, after: string): boolean;
}

const UNSET = /^(none|number:-1)$/;
const COLLABORATOR = /^(bean|class):/;

export function changedFacts(before: BeanState, after: BeanState, around: Surroundings): FactChange[] {
  const changes = Object.entries(before.facts).flatMap(([path, was]) => {
    const is = Object.hasOwn(after.facts, path) ? after.facts[path] : undefined;
    return is === undefined || was === is ? [] : (changeOf(path, was, is, around) ?? []);
  });
  // A bean that only one build has used yet, such as a pool that has connected, fills in its defaults as it starts.
  const isUsedInOne = changes.some(({ path }) => /^~[^.]*$/.test(path));
  const fillsIn = (change: FactChange): boolean => [...change.before, ...change.after].some((it) => UNSET.test(it));
  return changes.filter((change) => !change.path.startsWith('~') && !(isUsedInOne && fillsIn(change)));
}

function changeOf(path: string, was: Fact, is: Fact, around: Surroundings): FactChange | undefined {
  const [before, after] = [valuesOf(was), valuesOf(is)];
  // Which loader an object holds depends on when it was made.
  if ([...before, ...after].some((value) => /^class:.*ClassLoader$/.test(value))) return undefined;
  const isCollection = [was, is].some((fact) => typeof fact !== 'string' && !('each' in fact));
  const counts = (value: string): boolean => !isCollection || (value !== 'none' && !around.cameOrWent(value));
  const [old, now] = [before.map(around.inHead).filter(counts).map(unnumbered), after.filter(counts).map(unnumbered)];
  const went = old.filter((value) => !now.includes(value));
  const came = now.filter((value) => !old.includes(value));
  const change = { path, before, after, isCollection };

  if (isCollection) {
    const isList = [was, is].every((fact) => typeof fact !== 'string' && 'list' in fact);
    const stayed = now.filter((value) => old.includes(value));
    const isAddition = went.length === 0 && (!isList || isDeepStrictEqual([...new Set(old)], stayed));
    return isAddition && came.length === 0 ? undefined : { ...change, isAddition };
  }
  // Values that only came or only went belong to elements that came or went.
  const [first] = went;
  if (first === undefined || came.length === 0) return undefined;
  if (came.every((value) => around.followsMachine(first, value))) return undefined;
  return { ...change, isAddition: went.join() === 'none' && came.every((value) => COLLABORATOR.test(value)) };
}

/** Spring numbers the beans that it names in the order in which it meets them, which differs from boot to boot. */
function unnumbered(value: string): string {
  return value.replace(/#\d+$/, '');
}

function valuesOf(fact: Fact): string[] {
  return typeof fact === 'string' ? [fact] : Object.values(fact).flat();
}
