import type { ClassCache } from '../model/launch.ts';
import type { StartRecord } from '../model/recording.ts';

type Rejection = NonNullable<ClassCache['rejected']>;

/** The lines in which the JVM speaks of a cache. */
const CACHE_LINE =
  /^.*\[(warning|error) *\]\[(cds|aot)[^\]]*\].*$|^.*(shared archive|shared spaces|AOT cache|CDS will be disabled).*$/gim;
const GAVE_UP = /Unable to (use|map) (shared (archive|spaces)|AOT cache)|Loading (dynamic|static) archive failed/i;

/** The JVM's words for each cause. The first that matches counts. */
const REJECTIONS: [Rejection, RegExp][] = [
  ['agent', /jdk\.module\.addmods: java\.instrument specified/],
  ['class-path', /class ?path|shared class paths|jar file is not the one|not the one used while building|has changed/i],
  [
    'jdk',
    /different version or build|wrong version|Cannot handle .* file version|version .* does not match|base archive/i,
  ],
  ['unreadable', /bad magic|truncated|Unable to read|not a valid|invalid (archive )?header/i],
  ['options', /Mismatched values|saved state of|does not equal the current|is different from runtime/i],
];

/** The cache that the JVM was given, with why it did not take it; null when it was given none. */
export function classCacheOf(start: StartRecord | undefined, log: string): ClassCache | null | undefined {
  if (!start) return undefined;
  if (!start.classCache || start.classCache.off) return null;
  const { kind, file, exists, mapped = !GAVE_UP.test(log) } = start.classCache;
  if (!exists) return { kind, file, rejected: 'missing' };
  return mapped ? { kind, file } : { kind, file, rejected: rejectionIn(log) };
}

/** Whether the JVM refused to start because it was told to insist on a cache that it cannot use. */
export function insistedOnCache(log: string): boolean {
  return /Error occurred during initialization of VM/.test(log) && GAVE_UP.test(log);
}

function rejectionIn(log: string): Rejection {
  const lines = log.match(CACHE_LINE)?.join('\n') ?? '';
  return REJECTIONS.find(([, pattern]) => pattern.test(lines))?.[0] ?? 'unknown';
}
