import type { TimingLimits } from '../../model/limits.ts';
import type { Environment } from '../../model/measurement.ts';

/** What differs between the two machines, which decides how much a difference proves. */
export interface Circumstances {
  limits: TimingLimits;
  /** Both sides booted in turns on one machine. */
  paired: boolean;
  /** Another JDK, OS, collector, processor count or JVM flags: the same code does other work. */
  otherRuntime: boolean;
  otherCpu: boolean;
  /** Contention looks like waiting. */
  noSchedulerClock: boolean;
  /** Only one side took its classes from a CDS archive or AOT cache, so loading one does not cost the same. */
  otherClassCache: boolean;
}

export function circumstancesOf(
  base: Environment,
  head: Environment,
  limits: TimingLimits,
  paired: boolean,
): Circumstances {
  return {
    limits,
    paired,
    otherRuntime: isOtherRuntime(base, head),
    otherCpu: base.cpuModel !== head.cpuModel,
    noSchedulerClock: !base.schedulerClock || !head.schedulerClock,
    otherClassCache: usesClassCache(base) !== usesClassCache(head),
  };
}

export function isOtherRuntime(base: Environment, head: Environment): boolean {
  return runtimeDifferences(base, head).length + differingFlags(base, head).length > 0;
}

function usesClassCache({ classCache }: Environment): boolean {
  return !!classCache && !classCache.rejected;
}

export function countsAllocation(...environments: Environment[]): boolean {
  return environments.every(({ allocationCounter }) => allocationCounter !== false);
}

export function runtimeDifferences(base: Environment, head: Environment): [what: string, from: string, to: string][] {
  const facts: [string, (environment: Environment) => string][] = [
    ['JDK', ({ javaVendor, javaVersion }) => `${javaVendor} ${featureRelease(javaVersion)}`],
    ['system', ({ os, arch }) => `${os} ${arch}`],
    ['collector', ({ collector }) => collector],
    ['processor count', ({ processors }) => `${processors}`],
  ];
  return facts.filter(([, of]) => of(base) !== of(head)).map(([what, of]) => [what, of(base), of(head)]);
}

export function differingFlags(base: Environment, head: Environment): string[] {
  const flags = [...onlyIn(base.jvmFlags, head.jvmFlags), ...onlyIn(head.jvmFlags, base.jvmFlags)];
  return [...new Set(flags.map((flag) => flag.replace(/=.*/s, '')))];
}

/** Runner images take patch releases all the time, and those do the same work. */
function featureRelease(version: string): string {
  return /^(?:1\.)?(\d+)/.exec(version)?.[1] ?? version;
}

function onlyIn(these: string[], others: string[]): string[] {
  return these.filter((flag) => !others.includes(flag));
}
