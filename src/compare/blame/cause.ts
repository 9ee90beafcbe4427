import type { Bean } from '../../model/wiring.ts';

/** The edit behind a change, as far as two boots can show it. */
export interface Cause {
  kind: /** `name` is a jar. */
    | 'jar'
    /** `name` is a jar, or `BOOT`. */
    | 'upgrade'
    /** `name` is a scan path, and `owner` the class that carries it. */
    | 'scan'
    /** `name` is one of the service's classes that lies outside the scanned packages. */
    | 'unscanned'
    /** `name` is a class or `@Bean` method that was written or deleted. */
    | 'code'
    /** `name` is an annotation on the class `owner`. */
    | 'annotation'
    /** `name` is an auto-configuration whose jar stays, but which Boot no longer finds. */
    | 'unlisted'
    | 'exclusion'
    | 'profile'
    /** `name` holds the keys that the condition reads. */
    | 'property'
    /** `name` is a condition on `owner` that Bootgate cannot see into. */
    | 'condition'
    /** `name` is a post-processor that has beans created early. */
    | 'processor'
    /** `name` is the class or `@Bean` method that is now lazy or scoped; '' when every bean became lazy. */
    | 'lazy'
    /** `name` is a class or `@Bean` method that no longer asks for a lazy bean during startup. */
    | 'unused'
    /** `name` is a class whose annotations make it a bean with only one of the two builds' libraries. */
    | 'no-component'
    /** `name` is the key, or the own class or file, that is the only edit. */
    | 'key'
    | 'file'
    | 'unknown';
  name: string;
  owner?: string;
  /** Whether the head has the jar, path, code or annotation. */
  added: boolean;
  /** What was done to a `key` or `file`. */
  edit?: 'added' | 'removed' | 'changed';
  /** Picked among the jars that changed, with no condition to prove it. */
  guessed?: boolean;
}

/** How a bean's coming or going follows from a cause. */
export interface Trace {
  cause: Cause;
  /** The source that backs off for a bean in one of the builds. */
  backOff?: { source: string; blocker: Bean };
  /** The annotation on an unchanged `blocker`, for which an upgraded source has begun to back off. */
  blockingAnnotation?: string;
  /** The source that backs off because the new jar is there, and the properties that would make it apply anyway. */
  unwantedJar?: { source: string; properties: string[] };
  /** The source whose condition asks for a class that the jar's other version does not have. */
  missingClass?: { source: string; name: string };
  /** Another library's new version no longer meets a condition of the bean's auto-configuration. */
  switchedOff?: boolean;
  /** The jar made the application another type: servlet, reactive or none. */
  changesWebStack?: boolean;
  /** It follows through a bean that a condition needs, and so is a side effect even of the service's own code. */
  indirect?: boolean;
}

export const BOOT = 'Spring Boot';

export function causeKey({ kind, name, owner }: Cause): string {
  return `${kind} ${name} ${owner ?? ''}`;
}

export function isOwnCode({ kind }: Cause): boolean {
  return kind === 'code' || kind === 'annotation';
}

export function isNewCode(cause: Cause): boolean {
  return cause.added && isOwnCode(cause);
}
