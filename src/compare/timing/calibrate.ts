/** Stage 1: puts both builds' CPU times on the baseline's machine, and says how well that worked. */
import type { Boot, Measurement } from '../../model/measurement.ts';
import { mean, median, standardDeviation, sumOf } from '../../model/stats.ts';
import { discountCheapAllocation } from './cheap-allocation.ts';
import { countsAllocation } from './circumstances.ts';
import { type Joins, joinsOf, withNewJoins } from './joins.ts';
import { type Series, type SpanTable, tableOf, totals, usual, usualMs, workOf } from './series.ts';
import { heldAt, type ThreadMove, threadMoveBetween } from './thread-move.ts';
import { CALIBRATION, CPU } from './tuning.ts';

/** One measurement, with the CPU times that the baseline's machine would have taken. */
export interface CalibratedBuild {
  boots: Boot[];
  table: SpanTable;
  /** What each boot's CPU time was divided by. */
  factors: number[];
  /** The usual CPU time plus waiting. */
  totalMs: number;
  /** The wall time that a calibrated millisecond of CPU time took, queueing included. */
  pace: number;
}

export interface Calibration {
  base: CalibratedBuild;
  head: CalibratedBuild;
  /** The share by which one span's calibrated CPU time may be off, beyond the noise of an idle machine. */
  uncertainty: number;
  /** Its spans have the baseline's times in the head too. */
  threadMove?: ThreadMove;
}

/** A comparison read one way. A speed-up is a rise from the head to the baseline, so both meet one standard. */
export interface Direction {
  from: CalibratedBuild;
  to: CalibratedBuild;
  uncertainty: number;
}

/** A span that shows the machine's speed: what it took in each boot, over what its work takes on the reference's. */
type Sample = number[];

/** `renames` gives the head's key for a span that the baseline has under another. */
export function calibrate(base: Measurement, head: Measurement, renames?: ReadonlyMap<string, string>): Calibration {
  const missingHooks = [...base.missingHooks, ...head.missingHooks];
  const comparable = countsAllocation(base.environment, head.environment) ? completeBoots : withoutAllocation;
  const [baseBoots, headBoots] = [comparable(base), comparable(head)];
  const baseTable = renamed(tableOf(baseBoots, missingHooks), renames);
  const joins = joinsOf(baseTable);
  const calibratedBase = scaled(baseBoots, baseTable, samplesOf(baseTable, baseTable), joins);
  if (base === head) return { base: calibratedBase, head: calibratedBase, uncertainty: 0 };

  const measuredHead = tableOf(headBoots, missingHooks);
  const threadMove = threadMoveBetween(
    { measurement: base, table: baseTable },
    { measurement: head, table: measuredHead },
  );
  const [before, now] = [base.wiring?.bootVersion, head.wiring?.bootVersion];
  const headTable =
    before && now && before !== now ? discountCheapAllocation(measuredHead, baseTable, [before, now]) : measuredHead;
  const samples = samplesOf(headTable, calibratedBase.table);
  const scaledHead = scaled(headBoots, headTable, samples, withNewJoins(joins, baseTable, headTable));
  const table = heldAt(scaledHead.table, calibratedBase.table, threadMove?.keys ?? [], headBoots.length);
  const calibratedHead = { ...scaledHead, table, totalMs: sumOf([...table.values()], usualMs) };
  const otherCpu = base.environment.cpuModel === head.environment.cpuModel ? 0 : CALIBRATION.otherCpuUncertainty;
  const uncertainty = Math.hypot(loadShift(samples, calibratedHead.factors), otherCpu);
  return { base: calibratedBase, head: calibratedHead, uncertainty, threadMove };
}

/** A failed boot stopped part-way, and is left out. */
function completeBoots({ boots, failure }: Measurement): Boot[] {
  return failure ? boots.slice(0, -1) : boots;
}

/** What one side could not count must not look like a change on the other. */
function withoutAllocation(measurement: Measurement): Boot[] {
  return completeBoots(measurement).map((boot) => ({
    ...boot,
    spans: boot.spans.map((span) => ({ ...span, bytes: 0 })),
  }));
}

function renamed(table: SpanTable, renames?: ReadonlyMap<string, string>): SpanTable {
  if (!renames?.size) return table;
  const keyOf = (key: string): string => {
    const newKey = renames.get(key);
    return newKey === undefined || table.has(newKey) ? key : newKey;
  };
  return new Map([...table].map(([key, series]) => [keyOf(key), series]));
}

/**
 * In the order of the boot. An upgrade changes the work of nearly every span, so each is held against the time that
 * its present allocation would have taken, and only those that changed beyond recognition are left out.
 */
function samplesOf(table: SpanTable, reference: SpanTable): Sample[] {
  const work = (series: Series): number => usual(workOf(series)) + CPU.bytesMargin.floor;
  const samples: Sample[] = [];
  for (const [key, before] of reference) {
    const ms = usual(before.cpu);
    const now = ms < CALIBRATION.shortestSampleMs ? undefined : table.get(key);
    if (!now) continue;
    const workRatio = work(now) / work(before);
    if (Math.max(workRatio, 1 / workRatio) > CALIBRATION.mostWorkRatio) continue;
    samples.push(now.cpu.map((cpu) => cpu / (ms * workRatio)));
  }
  return samples;
}

function factorOf(samples: readonly Sample[], boot: number): number {
  if (samples.length < CALIBRATION.fewestSamples) return 1;
  return median(samples.map((ratios) => ratios[boot] ?? 0)) || 1;
}

/** Waiting is scaled only in the `joins`. */
function scaled(boots: Boot[], measured: SpanTable, samples: readonly Sample[], joins: Joins): CalibratedBuild {
  const factors = boots.map((_, boot) => factorOf(samples, boot));
  const table: SpanTable = new Map();
  for (const [key, series] of measured) {
    table.set(key, { ...series, cpu: series.cpu.map((ms, boot) => ms / (factors[boot] ?? 1)) });
  }
  const queue = totals({ boots, table }, 'queue');
  const queuePerCpu = totals({ boots, table: measured }, 'cpu').map((cpu, boot) => (queue[boot] ?? 0) / (cpu || 1));
  const paces = factors.map((factor, boot) => factor * (1 + (queuePerCpu[boot] ?? 0)));
  for (const [key, joinedMs] of joins) {
    const series = table.get(key);
    if (!series) continue;
    const joined = joinedMs(series, queuePerCpu);
    const wait = series.wait.map((ms, boot) => ms - (joined[boot] ?? 0) * (1 - 1 / (paces[boot] ?? 1)));
    table.set(key, { ...series, wait, measuredWait: series.wait });
  }
  return { boots, table, factors, totalMs: sumOf([...table.values()], usualMs), pace: median(paces) || 1 };
}

/** One factor serves a whole boot. Where its parts would each ask for another, the load shifted while it ran. */
function loadShift(samples: readonly Sample[], factors: readonly number[]): number {
  const size = Math.max(CALIBRATION.fewestSamples, Math.floor(samples.length / CALIBRATION.parts));
  const parts = Array.from({ length: Math.floor(samples.length / size) }, (_, part) =>
    samples.slice(part * size, (part + 1) * size),
  );
  const spread = mean(factors.map((_, boot) => standardDeviation(parts.map((part) => Math.log(factorOf(part, boot))))));
  return Math.sqrt(Math.max(0, spread ** 2 - CALIBRATION.idleSpread ** 2));
}
