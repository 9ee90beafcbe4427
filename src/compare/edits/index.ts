/** What the pull request edited, as far as the two builds show it. Blame, timing and the wording all read this. */
import type { Measurement } from '../../model/measurement.ts';
import type { Wiring } from '../../model/wiring.ts';
import { type DependencyChange, dependencyChanges, dependencyOf } from './dependencies.ts';
import { changesBootLine } from './jars.ts';
import { classEdits, fileEdits, keyEdits, type OwnEdit } from './own.ts';

export interface Edits {
  /** The wiring of both builds; an empty one for both unless both have one. */
  base: Wiring;
  head: Wiring;
  dependencies: DependencyChange[];
  /** Boot's upgrade, when it is more than a patch. */
  bootUpgrade?: DependencyChange;
  /** The active profiles before and after, when they differ. */
  profiles?: [string, string];
  /** Each is absent unless both builds recorded it. */
  classes?: OwnEdit[];
  keys?: OwnEdit[];
  files?: OwnEdit[];
  /** Whether these are all the edits: the JVM, its flags and every jar that has no telling version are the same too. */
  isComplete: boolean;
}

const NO_WIRING: Wiring = {
  ...{ mainClass: '', bootVersion: '', aot: false, ownClasses: 0, profiles: [], beans: [], conditions: [], jars: [] },
  ...{ autoConfigurations: [], exclusions: [], configurations: [], scans: [], unscanned: [], overrides: [] },
};

export function editsBetween(before: Measurement, after: Measurement): Edits {
  const [base, head] = before.wiring && after.wiring ? [before.wiring, after.wiring] : [NO_WIRING, NO_WIRING];
  const dependencies = dependencyChanges(base, head);
  const [from = '', to = ''] = [base, head].map(({ profiles }) => profiles.join(', ') || 'default');
  return {
    base,
    head,
    dependencies,
    bootUpgrade: changesBootLine(base, head) ? dependencies[0] : undefined,
    profiles: from === to ? undefined : [from, to],
    classes: classEdits(before, after),
    keys: keyEdits(before, after),
    files: fileEdits(before, after),
    isComplete: [before, after].every(showsEveryEdit) && circumstancesOf(before) === circumstancesOf(after),
  };
}

/** A config server may have given the two builds other values. */
function showsEveryEdit({ contents, settings }: Measurement): boolean {
  return (
    !!contents && settings?.configServer === 'none' && !!settings?.keys.every(({ checksum }) => checksum !== undefined)
  );
}

/** What can make a service differ without being one of its edits. */
function circumstancesOf({ environment, wiring, settings }: Measurement): string {
  const { javaVersion, os, processors, jvmFlags } = environment;
  const snapshots = wiring?.jars.flatMap(({ digest, own }) => (!own && digest) || []).sort();
  const overridden = settings?.keys?.flatMap(({ key, overriddenBy }) => (overriddenBy ? key : [])).sort();
  return JSON.stringify([
    Number.parseInt(javaVersion, 10),
    os,
    processors > 1,
    jvmFlags,
    snapshots,
    overridden,
    wiring?.aot,
  ]);
}

/** Whether the change goes from before this major version of Boot to it or beyond. */
export function reachesBoot(major: number, { base, head }: Edits): boolean {
  return Number.parseInt(base.bootVersion, 10) < major && Number.parseInt(head.bootVersion, 10) >= major;
}

/** The upgrade that changed, brought or dropped the jar, if one did. */
export function upgradeBehind(jar: string | undefined, { dependencies }: Edits): DependencyChange | undefined {
  const change = dependencyOf(jar, dependencies);
  return change?.kind === 'boot' || change?.kind === 'upgraded' ? change : undefined;
}

/** The dependency that the author added or removed to get that done to the jar, where the build shows it. */
export function declaredFor(jar: string, added: boolean, { dependencies }: Edits): string | undefined {
  const dependency = dependencyOf(jar, dependencies);
  return dependency?.kind === (added ? 'added' : 'removed') && !dependency.guessed ? dependency.name : undefined;
}

export function hasJar({ jars }: Wiring, jar: string | undefined): boolean {
  return jars.some(({ name }) => name === jar);
}
