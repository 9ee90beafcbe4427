/** Finds the line of the user's code where a span spends its time. */

import { isWithin, libraryPackageOf, simpleSourceName } from '../model/java-names.ts';
import type { Frame } from '../model/measurement.ts';
import type { Activity, Profile, SampledFrame } from '../model/profile.ts';
import { groupBy, sumOf } from '../model/stats.ts';
import { say, type Text, words } from '../model/text.ts';

/** The sampler looks every 5 ms, so less time than this is too few samples to name a line. */
const MIN_MS = 20;
/** The part of a span's time that one method must hold to be blamed for it. */
const MIN_SHARE = 0.25;

const DOING: Record<Activity, string> = {
  sleep: 'sleeps',
  socket: 'waits on a socket',
  jdbc: 'runs JDBC calls',
  file: 'reads or writes files',
  lock: 'waits for a lock or another thread',
  'class-loading': 'loads classes',
  computing: 'uses CPU time',
};

export interface Hotspot {
  activity: Activity;
  /** Absent when the time is spent in the framework, with none of the user's code on the way. */
  frame?: Frame;
  /** The methods of the user's code that lead there. */
  methods: string[];
}

interface Sample {
  activity: Activity;
  ms: number;
  /** Outermost first. */
  code: SampledFrame[];
}

const totalOf = (samples: Sample[]): number => sumOf(samples, (sample) => sample.ms);

function heaviestGroup(samples: Sample[], keyOf: (sample: Sample) => unknown): Sample[] {
  return [...groupBy(samples, keyOf).values()].sort((a, b) => totalOf(b) - totalOf(a))[0] ?? [];
}

const ENTERS_A_SPAN = /^org\.springframework\..*(SpringApplication|BeanFactory|ApplicationContext|EventMulticaster)$/;
const STARTS_WORK = /^(run|refresh|createBean|invokeListener)$/;

/**
 * `main` is on every stack, and a bean that asked for this one may be too. Only frames inside the span count.
 * Where none is the service's own, the library that Spring called stands in.
 */
function userCode(frames: SampledFrame[]): SampledFrame[] {
  const entry = frames.findLastIndex((frame) => ENTERS_A_SPAN.test(frame.class) && STARTS_WORK.test(frame.method));
  const inside = frames.slice(entry + 1);
  const own = inside.filter((frame) => frame.owner === 'own');
  if (own.length > 0) return own;
  const called = inside.find((frame) => frame.owner === 'library');
  return called ? inside.filter((frame) => isWithin(frame.class, libraryPackageOf(called.class))) : [];
}

/** `lambda$preload$0` is a part of `preload`. */
function sourceMethod(method: string): string {
  return /^lambda\$(.+)\$\d+$/.exec(method)?.[1] ?? method;
}

export function hotspotOf(profile: Profile, spanKeys: string[]): Hotspot | undefined {
  const wanted = new Set(spanKeys);
  const samples = profile.stacks
    .filter((stack) => wanted.has(stack.span))
    .map((stack) => ({ ...stack, code: userCode(stack.frames.flatMap((index) => profile.frames[index] ?? [])) }));
  const methodOf = ({ code }: Sample) => `${code.at(-1)?.class}#${code.at(-1)?.method}`;
  const inMethod = heaviestGroup(samples, methodOf);
  if (totalOf(inMethod) < Math.max(MIN_MS, totalOf(samples) * MIN_SHARE)) return undefined;

  const onLine = heaviestGroup(inMethod, ({ code }) => code.at(-1)?.line);
  const [sample] = heaviestGroup(onLine, ({ activity }) => activity);
  if (!sample) return undefined;
  const innermost = sample.code.at(-1);
  return {
    activity: sample.activity,
    frame: innermost && {
      class: innermost.class,
      method: innermost.method,
      file: innermost.file,
      line: innermost.line,
    },
    methods: sample.code.map((frame) => sourceMethod(frame.method)),
  };
}

function placeOf(frame: Frame): Text {
  const className = simpleSourceName(frame.class);
  const method = sourceMethod(frame.method);
  if (method === '<init>' || method === 'new') return say`the constructor of ${className}`;
  if (method === '<clinit>' || method === 'static') return say`the static initialiser of ${className}`;
  return say`${`${className}.${method}`}`;
}

/** "waits on a socket in `PriceCache.preload`, line 31" */
export function describeHotspot({ activity, frame }: Hotspot): Text {
  const doing = words(DOING[activity]);
  if (!frame) return say`${doing} inside the framework`;
  return say`${doing} in ${placeOf(frame)}${words(frame.line ? `, line ${frame.line}` : '')}`;
}
