import type { TimingLimits } from '../../model/limits.ts';
import type { Environment } from '../../model/measurement.ts';
import { listOf, say, type Text } from '../../model/text.ts';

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
  /** Only the clock can show more work. */
  noAllocationCounter: boolean;
  /** Only one side took its classes from a CDS archive or AOT cache, so loading one does not cost the same. */
  otherClassCache: boolean;
  notices: Text[];
}

export function circumstancesOf(
  base: Environment,
  head: Environment,
  limits: TimingLimits,
  paired: boolean,
): Circumstances {
  const runtime = runtimeDifferences(base, head);
  const otherCpu = base.cpuModel !== head.cpuModel;
  const noSchedulerClock = !base.schedulerClock || !head.schedulerClock;
  const noAllocationCounter = !countsAllocation(base, head);
  const otherClassCache = usesClassCache(base) !== usesClassCache(head);
  const notices = runtime.map((difference) => say`${difference}, so a slowdown fails only if that cannot explain it.`);
  if (otherCpu) {
    notices.push(
      say`The baseline ran on ${base.cpuModel} and this on ${head.cpuModel}, so extra CPU time fails only if the work grew too, or far beyond what hardware explains.`,
    );
  }
  if (noSchedulerClock) {
    notices.push(
      say`Linux's scheduler clock was not available, so a busy machine looks like waiting. A wait fails only if that cannot explain it.`,
    );
  }
  return {
    limits,
    paired,
    otherRuntime: runtime.length > 0,
    otherCpu,
    noSchedulerClock,
    noAllocationCounter,
    otherClassCache,
    notices,
  };
}

function usesClassCache({ classCache }: Environment): boolean {
  return !!classCache && !classCache.rejected;
}

export function countsAllocation(...environments: Environment[]): boolean {
  return environments.every(({ allocationCounter }) => allocationCounter !== false);
}

function runtimeDifferences(base: Environment, head: Environment): Text[] {
  const facts: [string, (environment: Environment) => string][] = [
    ['JDK', ({ javaVendor, javaVersion }) => `${javaVendor} ${featureRelease(javaVersion)}`],
    ['system', ({ os, arch }) => `${os} ${arch}`],
    ['collector', ({ collector }) => collector],
    ['processor count', ({ processors }) => `${processors}`],
  ];
  const differences = facts
    .filter(([, of]) => of(base) !== of(head))
    .map(([what, of]) => say`The baseline's ${[what]} was ${of(base)} and this one is ${of(head)}`);
  const flags = [...onlyIn(base.jvmFlags, head.jvmFlags), ...onlyIn(head.jvmFlags, base.jvmFlags)];
  const names = [...new Set(flags.map((flag) => flag.replace(/=.*/s, '')))];
  if (names.length > 0) differences.push(say`The JVM flags differ from the baseline's in ${listOf(names)}`);
  return differences;
}

/** Runner images take patch releases all the time, and those do the same work. */
function featureRelease(version: string): string {
  return /^(?:1\.)?(\d+)/.exec(version)?.[1] ?? version;
}

function onlyIn(these: string[], others: string[]): string[] {
  return these.filter((flag) => !others.includes(flag));
}
