import { median } from '../../model/stats.ts';
import type { CalibratedBuild, Direction } from './calibrate.ts';
import type { Circumstances } from './circumstances.ts';
import { excess, later, leastExcess, mayExceed, type Series, usual, usualChange } from './series.ts';
import { CALIBRATION, CPU, type NoiseMargin } from './tuning.ts';

export interface CpuRise {
  /** 0 when the rise is within noise. */
  ms: number;
  /** The part that may count towards a failure. */
  countedMs: number;
  /** The CPU time that the added work would take. */
  expectedMs: number;
  bytes: number;
  classes: number;
  /** With the JDK's and generated ones. Other threads add to these, so they excuse a rise but never prove one. */
  allClasses: number;
}

const NO_RISE: CpuRise = { ms: 0, countedMs: 0, expectedMs: 0, bytes: 0, classes: 0, allClasses: 0 };

/**
 * How much more CPU time one span takes. The clock is noisy and the counters of work are not, so there are two ways
 * to show a rise: the clock passes a wide margin, or the work passes a narrow one and the time is estimated from it.
 */
export function cpuRise(
  key: string,
  from: Series,
  to: Series,
  sides: Direction,
  circumstances: Circumstances,
): CpuRise {
  const mayRise =
    mayExceed(from.cpu, to.cpu, CPU.floor.ms) ||
    mayExceed(from.bytes, to.bytes, CPU.floor.bytes) ||
    mayExceed(from.classes, to.classes, CPU.floor.classes);
  if (!mayRise) return NO_RISE;

  const before = usual(from.cpu);
  const bytes = riseBeyond(from.bytes, to.bytes, CPU.workMargin, CPU.floor.bytes);
  const classes = riseBeyond(from.classes, to.classes, CPU.workMargin, CPU.floor.classes);
  const hasMoreWork = (sides.witness === 'bytes' ? bytes : classes) > 0;
  const expectedMs = hasMoreWork ? Math.max(0, cpuChangeByWork(from, to, sides)) : 0;
  const excesses = excess(from.cpu, to.cpu);
  const clockMs = median(excesses);
  // Work can be cheap, so the estimate is cut where every boot's clock contradicts it by more than its error.
  const estimatedMs = Math.max(0, Math.min(expectedMs, Math.max(...excesses) + CPU.clockError * before));
  const ms = clockShowsRise(key, from, to, sides, hasMoreWork) ? clockMs : estimatedMs;

  const { paired, otherCpu, otherRuntime } = circumstances;
  const sameMachine = paired || !(otherCpu || otherRuntime);
  const counts = sameMachine || hasMoreWork || ms > before * (CPU.hardwareRatio - 1);
  // An estimate alone may warn; only time that the clock saw too may fail.
  const countedMs = counts ? Math.max(0, Math.min(ms, clockMs)) : 0;
  const allClasses = Math.max(classes, riseBeyond(from.allClasses, to.allClasses, CPU.workMargin, CPU.floor.classes));
  return { ms, countedMs, expectedMs, bytes, classes, allClasses };
}

/**
 * The CPU time that a change of work stands for, however small; for allocation, at the span's rate in both builds
 * together. The sum of these is a far steadier estimate of the whole startup than the clock gives.
 */
export function cpuChangeByWork(from: Series, to: Series, { witness, msPerClass }: Direction): number {
  if (witness === 'classes') return usualChange(from.classes, to.classes) * msPerClass;
  const msPerByte = (usual(from.cpu) + usual(to.cpu)) / (usual(from.bytes) + usual(to.bytes) + 2 * CPU.floor.bytes);
  return usualChange(from.bytes, to.bytes) * msPerByte;
}

function clockShowsRise(key: string, from: Series, to: Series, sides: Direction, hasMoreWork: boolean): boolean {
  const before = usual(from.cpu);
  const calibrationMs = CALIBRATION.coverage * sides.uncertainty * before;
  const compilerMs = hasMoreWork ? 0 : Math.min(CPU.lateCompiler.share * before, CPU.lateCompiler.mostMs);
  // A loop that the slower machine did not slow down would rise when scaled, so the raw clock must agree.
  const measured = ({ measured }: CalibratedBuild, series: Series): number[] => (measured.get(key) ?? series).cpu;
  const rawRise = leastExcess(measured(sides.from, from), measured(sides.to, to));
  return (
    riseBeyond(from.cpu, to.cpu, CPU.margin, CPU.floor.ms + calibrationMs) > compilerMs + calibrationMs &&
    rawRise > before * CPU.margin.overHighest
  );
}

/** The least rise, or 0 when some boot lies within the margin. */
function riseBeyond(from: number[], to: number[], margin: NoiseMargin, floor: number): number {
  const before = usual(from);
  const least = leastExcess(from, to);
  const aboveUsual = Math.max(...later(from)) - before;
  const needed = Math.max(margin.overUsual * before, aboveUsual + margin.overHighest * before);
  return least > floor + needed ? least : 0;
}
