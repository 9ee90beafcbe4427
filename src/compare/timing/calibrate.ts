/** Stage 1: puts both builds' CPU times on the baseline's machine, and says how well that worked. */
import type { Boot, Measurement } from '../../model/measurement.ts';
import { mean, median, standardDeviation, sumOf } from '../../model/stats.ts';
import { countsAllocation } from './circumstances.ts';
import { type Series, type SpanTable, tableOf, totalOf, totals, usual, usualMs } from './series.ts';
import { CALIBRATION, CPU } from './tuning.ts';
import { calibratedWait } from './waiting.ts';
import type { Witness } from './witness.ts';

/** One measurement, with the CPU times that the baseline's machine would have taken. */
export interface CalibratedBuild {
  boots: Boot[];
  table: SpanTable;
  /** The same spans by the plain clock. */
  measured: SpanTable;
  /** What each boot's CPU time was divided by. */
  factors: number[];
  /** The usual CPU time plus waiting. */
  totalMs: number;
  /** The wall time that a calibrated millisecond of CPU time took, queueing included. */
  pace: number;
  /** The classes that other threads loaded; not a number when the measurement does not say. */
  backgroundClasses: number;
}

export interface Calibration {
  base: CalibratedBuild;
  head: CalibratedBuild;
  /** The share by which one span's calibrated CPU time may be off. */
  uncertainty: number;
  witness: Witness;
  /** The baseline's CPU time for each class that it loads. */
  msPerClass: number;
}

/** A comparison read one way. A speed-up is a rise from the head to the baseline, so both meet one standard. */
export interface Direction extends Pick<Calibration, 'uncertainty' | 'witness' | 'msPerClass'> {
  from: CalibratedBuild;
  to: CalibratedBuild;
}

/** A span that shows the machine's speed: what it took in each boot, over what its work takes on the reference's. */
type Sample = number[];

/** `renames` gives the head's key for a span that the baseline has under another. */
export function calibrate(
  base: Measurement,
  head: Measurement,
  witness: Witness = 'bytes',
  renames?: ReadonlyMap<string, string>,
): Calibration {
  const missingHooks = [...base.missingHooks, ...head.missingHooks];
  const comparable = countsAllocation(base.environment, head.environment) ? completeBoots : withoutAllocation;
  const [baseBoots, headBoots] = [comparable(base), comparable(head)];
  const baseTable = renamed(tableOf(baseBoots, missingHooks), renames);
  const calibratedBase = scaled({ ...base, boots: baseBoots }, baseTable, samplesOf(baseTable, baseTable, witness));
  const msPerClass = totalOf(calibratedBase.table, 'cpu') / (totalOf(baseTable, 'classes') || 1);
  if (base === head) return { base: calibratedBase, head: calibratedBase, uncertainty: 0, witness, msPerClass };

  const headTable = tableOf(headBoots, missingHooks);
  const samples = samplesOf(headTable, calibratedBase.table, witness);
  const calibratedHead = scaled({ ...head, boots: headBoots }, headTable, samples);
  const otherCpu = base.environment.cpuModel === head.environment.cpuModel ? 0 : CALIBRATION.otherCpuUncertainty;
  const uncertainty = Math.hypot(loadShift(samples, calibratedHead.factors), otherCpu);
  return { base: calibratedBase, head: calibratedHead, uncertainty, witness, msPerClass };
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

/** In the order of the boot. Each span is held against the time that its present work would have taken. */
function samplesOf(table: SpanTable, reference: SpanTable, witness: Witness): Sample[] {
  const work = (series: Series): number => usual(series[witness]) + CPU.floor[witness];
  const samples: Sample[] = [];
  for (const [key, before] of reference) {
    const ms = usual(before.cpu);
    const now = ms < CALIBRATION.shortestSampleMs ? undefined : table.get(key);
    if (!now) continue;
    const workRatio = work(now) / work(before);
    samples.push(now.cpu.map((cpu) => cpu / (ms * workRatio)));
  }
  return samples;
}

function factorOf(samples: readonly Sample[], boot: number): number {
  if (samples.length < CALIBRATION.fewestSamples) return 1;
  return median(samples.map((ratios) => ratios[boot] ?? 0)) || 1;
}

function scaled({ boots, wiring }: Measurement, measured: SpanTable, samples: readonly Sample[]): CalibratedBuild {
  const factors = boots.map((_, boot) => factorOf(samples, boot));
  const [queue, cpu] = [totals({ boots, table: measured }, 'queue'), totals({ boots, table: measured }, 'cpu')];
  const loads = factors.map((factor, boot) => ({ factor, queuePerCpu: (queue[boot] ?? 0) / (cpu[boot] || 1) }));
  const table: SpanTable = new Map();
  for (const [key, series] of measured) {
    const cpu = series.cpu.map((ms, boot) => ms / (factors[boot] ?? 1));
    table.set(key, { ...series, cpu, wait: calibratedWait(series, loads) });
  }
  return {
    ...{ boots, table, measured, factors },
    totalMs: sumOf([...table.values()], usualMs),
    pace: median(loads.map(({ factor, queuePerCpu }) => factor * (1 + queuePerCpu))) || 1,
    backgroundClasses: (sumOf(wiring?.jars ?? [], ({ loaded }) => loaded) || Number.NaN) - totalOf(table, 'classes'),
  };
}

/** One factor serves a whole boot. Where its parts would each ask for another, the load shifted while it ran. */
function loadShift(samples: readonly Sample[], factors: readonly number[]): number {
  const size = Math.max(CALIBRATION.fewestSamples, Math.floor(samples.length / CALIBRATION.parts));
  const parts = Array.from({ length: Math.floor(samples.length / size) }, (_, part) =>
    samples.slice(part * size, (part + 1) * size),
  );
  return mean(factors.map((_, boot) => standardDeviation(parts.map((part) => Math.log(factorOf(part, boot))))));
}
