/** Says what limits a comparison of timings. */
import type { Environment } from '../../model/measurement.ts';
import { listOf, say, type Text } from '../../model/text.ts';
import { type Circumstances, differingFlags, runtimeDifferences } from '../timing/circumstances.ts';

export const ONE_BOOT = say`One boot cannot confirm a slowdown. Measure the head with ${'--runs 2'} or more.`;

export const HOW_TO_PAIR = say`To time it, boot both builds on one machine: set the Action's ${'base-jar'}, or run ${'bootgate compare base.jar head.jar'}.`;

export const UNTIMED_UPGRADE = say`The upgrade's effect on the startup time is an estimate, and its range reaches past the limit for a failure. ${HOW_TO_PAIR}`;

export function notComparedNotice({ readyAt: before }: Environment, { readyAt: now }: Environment): Text {
  return before === now
    ? say`Timings were not compared: only one side ran with Spring AOT, which does its scanning at build time.`
    : say`Timings were not compared: the baseline was timed up to ${before} and this up to ${now}. Use the same ${'ready-at'} for both.`;
}

export function machineNotices(
  base: Environment,
  head: Environment,
  { otherCpu, noSchedulerClock }: Circumstances,
): Text[] {
  const flags = differingFlags(base, head);
  const runtime = [
    ...runtimeDifferences(base, head).map(
      ([what, from, to]) => say`The baseline's ${[what]} was ${from} and this one is ${to}`,
    ),
    ...(flags.length > 0 ? [say`The JVM flags differ from the baseline's in ${listOf(flags)}`] : []),
  ];
  const cpu = say`The baseline ran on ${base.cpuModel} and this on ${head.cpuModel}, so extra CPU time fails only if the work grew too, or far beyond what hardware explains.`;
  const clock = say`Linux's scheduler clock was not available, so a busy machine looks like waiting. A wait fails only if that cannot explain it.`;
  return [
    ...runtime.map((difference) => say`${difference}, so a slowdown fails only if that cannot explain it.`),
    ...(otherCpu ? [cpu] : []),
    ...(noSchedulerClock ? [clock] : []),
  ];
}
