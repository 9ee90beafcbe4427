import { median } from '../../model/stats.ts';
import { excess, later, leastExcess, mayExceed, type Series, usual } from './series.ts';
import type { Setting } from './setting.ts';
import type { Side } from './sides.ts';

/** A figure must pass the other side's usual value by one share of it, and its highest by another, in every boot. */
interface Margin {
  overUsual: number;
  overHighest: number;
  /** Added to both. */
  noise: number;
}

export const CPU_MARGIN: Margin = { overUsual: 0.4, overHighest: 0.2, noise: 1 };
const BYTES_MARGIN: Margin = { overUsual: 0.07, overHighest: 0.04, noise: 40_000 };
const CLASSES_MARGIN: Margin = { ...BYTES_MARGIN, noise: 5 };
/** Another JDK or other flags allocate and load differently for the same code. */
const OTHER_RUNTIME_WORK_SHARE = 0.5;
/** Fewer than five boots say less about how far a span strays. By their number. */
const FEW_BOOTS_WIDENING = [2, 2, 2, 1.5, 1.25];
/** Hot code runs several times slower until the compiler gets to it, which can be this much later in one boot. */
const COMPILER = { share: 2, mostMs: 300 };
/** What a second CPU model can do to one span, over and above the machine factor. */
const HARDWARE_RATIO = 2.5;
/** No runtime makes a slowdown out of a span this short. */
const TRIVIAL_MS = 5;
/**
 * The clock's doubt about a span, as a share of its time: its range over the boots, within these bounds.
 * Each side strays by a fifth, so their difference strays by about three tenths.
 */
const DOUBT = { least: 0.3, most: 0.5 };

export interface Computing {
  /** 0 when the rise is within noise. */
  ms: number;
  countedMs: number;
  /** What the added work would cost at the span's own rate. */
  expectedMs: number;
  bytes: number;
  classes: number;
  /** With the JDK's and generated ones. Other threads add to these, so they excuse a rise but never prove one. */
  allClasses: number;
}

const NOTHING: Computing = { ms: 0, countedMs: 0, expectedMs: 0, bytes: 0, classes: 0, allClasses: 0 };

/** How much more one span computes in `to` than in `from`. */
export function extraComputing(from: Series, to: Series, sides: { from: Side; to: Side }, setting: Setting): Computing {
  const mayRise =
    mayExceed(from.cpu, to.cpu, CPU_MARGIN.noise) ||
    mayExceed(from.bytes, to.bytes, BYTES_MARGIN.noise) ||
    mayExceed(from.classes, to.classes, CLASSES_MARGIN.noise);
  if (!mayRise) return NOTHING;

  const before = usual(from.cpu);
  const work = extraWork(from, to, setting);
  const expectedMs = work.share * before;
  const clockMs = median(excess(from.cpu, to.cpu));

  // A loop that the slower machine did not slow down would rise when scaled, so the raw clock must agree.
  const widening = FEW_BOOTS_WIDENING[from.cpu.length] ?? 1;
  const compilerMs = work.share > 0 ? 0 : Math.min(COMPILER.share * before, COMPILER.mostMs);
  const clockShows =
    riseBeyond(from.cpu, to.cpu, CPU_MARGIN, widening) > compilerMs &&
    leastExcess(unscaled(from, sides.from), unscaled(to, sides.to)) > before * CPU_MARGIN.overHighest;
  // Work is counted far more exactly than time, so its price is believed as far as the clock allows it.
  const doubtMs = Math.min(Math.max(rangeOf(from.cpu), rangeOf(to.cpu), DOUBT.least * before), DOUBT.most * before);
  const pricedMs = Math.max(0, Math.min(expectedMs, clockMs + doubtMs));
  const ms = clockShows ? clockMs : pricedMs;

  const sameMachine = setting.paired || !(setting.otherCpu || setting.otherRuntime);
  const beyondHardware = ms > before * (HARDWARE_RATIO - 1) && (!setting.otherRuntime || before < TRIVIAL_MS);
  const counts = sameMachine || beyondHardware || work.share > 0;
  // A price alone may warn; only time that the clock saw too may fail.
  const countedMs = counts ? Math.max(0, Math.min(ms, clockMs)) : 0;
  const allClasses = Math.max(work.classes, riseBeyond(from.allClasses, to.allClasses, CLASSES_MARGIN));
  return { ms, countedMs, expectedMs, bytes: work.bytes, classes: work.classes, allClasses };
}

function extraWork(from: Series, to: Series, setting: Setting): { bytes: number; classes: number; share: number } {
  const rise = (figure: 'bytes' | 'classes', margin: Margin): number =>
    riseBeyond(
      from[figure],
      to[figure],
      setting.otherRuntime ? { ...margin, overUsual: OTHER_RUNTIME_WORK_SHARE } : margin,
    );
  const bytes = rise('bytes', BYTES_MARGIN);
  const classes = rise('classes', CLASSES_MARGIN);
  // A span that loads few classes spends its time on something else, so only allocation sets the price.
  const moreBytes = bytes || classes ? Math.max(0, median(excess(from.bytes, to.bytes))) : 0;
  return { bytes, classes, share: moreBytes / (usual(from.bytes) + BYTES_MARGIN.noise) };
}

/** The least rise, or 0 when some boot lies within the margin. */
function riseBeyond(from: number[], to: number[], margin: Margin, widening = 1): number {
  const before = usual(from);
  const least = leastExcess(from, to);
  const aboveUsual = Math.max(...later(from)) - before;
  const needed = Math.max(margin.overUsual * before, aboveUsual + margin.overHighest * before);
  return least > margin.noise + needed * widening ? least : 0;
}

function rangeOf(values: number[]): number {
  return Math.max(...values) - Math.min(...values);
}

function unscaled({ cpu }: Series, { factors }: Side): number[] {
  return cpu.map((ms, boot) => ms * (factors[boot] ?? 1));
}
