import { median } from '../../model/stats.ts';
import type { CalibratedBuild, Direction } from './calibrate.ts';
import type { Circumstances } from './circumstances.ts';
import { excess, later, leastExcess, mayExceed, type Series, usual, usualChange, workOf } from './series.ts';
import { CALIBRATION, CPU, type NoiseMargin } from './tuning.ts';

export interface CpuRise {
  /** 0 when the rise is within noise. */
  ms: number;
  /** The part that may count towards a failure. */
  countedMs: number;
  /** The CPU time that the added allocation would take at the span's own rate. */
  expectedMs: number;
  bytes: number;
  classes: number;
  /** With the JDK's and generated ones. Other threads add to these, so they excuse a rise but never prove one. */
  allClasses: number;
}

const NO_RISE: CpuRise = { ms: 0, countedMs: 0, expectedMs: 0, bytes: 0, classes: 0, allClasses: 0 };

/**
 * How much more CPU time one span takes. The clock is noisy and allocation is not, so there are two ways to show a
 * rise: the clock passes a wide margin, or allocation passes a narrow one and the time is estimated from it.
 */
export function cpuRise(from: Series, to: Series, direction: Direction, circumstances: Circumstances): CpuRise {
  const mayRise =
    mayExceed(from.cpu, to.cpu, CPU.margin.floor) ||
    mayExceed(from.bytes, to.bytes, CPU.bytesMargin.floor) ||
    mayExceed(from.classes, to.classes, CPU.classesMargin.floor);
  if (!mayRise) return NO_RISE;

  const before = usual(from.cpu);
  const work = addedWork(from, to, circumstances);
  const hasMoreWork = work.bytes + work.classes > 0 && median(excess(from.bytes, to.bytes)) > 0;
  const expectedMs = hasMoreWork ? Math.max(0, cpuChangeByWork(from, to)) : 0;
  const excesses = excess(from.cpu, to.cpu);
  const clockMs = median(excesses);
  // Allocation can be cheap, so the estimate is cut where every boot's clock contradicts it by more than its error.
  const estimatedMs = Math.max(0, Math.min(expectedMs, Math.max(...excesses) + clockError(from, to)));
  const ms = clockShowsRise(from, to, direction, hasMoreWork) ? clockMs : estimatedMs;

  const { paired, otherCpu, otherRuntime } = circumstances;
  const sameMachine = paired || !(otherCpu || otherRuntime);
  const beyondHardware = ms > before * (CPU.hardwareRatio - 1) && (!otherRuntime || before < CPU.trivialMs);
  const counts = sameMachine || beyondHardware || hasMoreWork;
  // An estimate alone may warn; only time that the clock saw too may fail.
  const countedMs = counts ? Math.max(0, Math.min(ms, clockMs)) : 0;
  const allClasses = Math.max(work.classes, riseBeyond(from.allClasses, to.allClasses, CPU.classesMargin));
  return { ms, countedMs, expectedMs, bytes: work.bytes, classes: work.classes, allClasses };
}

/**
 * The CPU time that a change of allocation stands for, however small, at the rate of both builds together. The sum
 * of these is a far steadier estimate of the whole startup than the clock gives. Loading a class allocates too, so
 * counting classes beside the bytes fits the recorded boots no better.
 */
export function cpuChangeByWork(from: Series, to: Series): number {
  const [before, now] = [workOf(from), workOf(to)];
  const msPerByte = (usual(from.cpu) + usual(to.cpu)) / (usual(before) + usual(now) + 2 * CPU.bytesMargin.floor);
  return usualChange(before, now) * msPerByte;
}

function clockShowsRise(from: Series, to: Series, direction: Direction, hasMoreWork: boolean): boolean {
  const before = usual(from.cpu);
  const widening = CPU.fewBootsWidening[from.cpu.length] ?? 1;
  const calibrationMs = CALIBRATION.coverage * direction.uncertainty * before;
  const compilerMs = hasMoreWork ? 0 : Math.min(CPU.lateCompiler.share * before, CPU.lateCompiler.mostMs);
  const margin = { ...CPU.margin, floor: CPU.margin.floor + calibrationMs };
  // A loop that the slower machine did not slow down would rise when scaled, so the raw clock must agree.
  const rawRise = leastExcess(unscaled(from, direction.from), unscaled(to, direction.to));
  return (
    riseBeyond(from.cpu, to.cpu, margin, widening) > compilerMs + calibrationMs &&
    rawRise > before * CPU.margin.overHighest
  );
}

function clockError(from: Series, to: Series): number {
  const before = usual(from.cpu);
  const { least, most } = CPU.clockError;
  return Math.min(Math.max(rangeOf(from.cpu), rangeOf(to.cpu), least * before), most * before);
}

function addedWork(from: Series, to: Series, { otherRuntime }: Circumstances): { bytes: number; classes: number } {
  const rise = (figure: 'bytes' | 'classes', margin: NoiseMargin): number =>
    riseBeyond(from[figure], to[figure], otherRuntime ? { ...margin, overUsual: CPU.otherRuntimeWork } : margin);
  return { bytes: rise('bytes', CPU.bytesMargin), classes: rise('classes', CPU.classesMargin) };
}

/** The least rise, or 0 when some boot lies within the margin. */
function riseBeyond(from: number[], to: number[], margin: NoiseMargin, widening = 1): number {
  const before = usual(from);
  const least = leastExcess(from, to);
  const aboveUsual = Math.max(...later(from)) - before;
  const needed = Math.max(margin.overUsual * before, aboveUsual + margin.overHighest * before);
  return least > margin.floor + needed * widening ? least : 0;
}

function rangeOf(values: number[]): number {
  return Math.max(...values) - Math.min(...values);
}

function unscaled({ cpu }: Series, { factors }: CalibratedBuild): number[] {
  return cpu.map((ms, boot) => ms * (factors[boot] ?? 1));
}
