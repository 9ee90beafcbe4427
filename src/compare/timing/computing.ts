import { median } from '../../model/stats.ts';
import { excess, leastExcess, type Series, usual } from './series.ts';
import type { Setting } from './setting.ts';
import type { Side } from './sides.ts';

/** CPU time with no more work behind it must rise by this share, and by `NOISE_MS`, in every boot. */
export const CPU_MARGIN = 0.4;
const NOISE_MS = 1;
/** What a second CPU model or runtime can do to one span, over and above the machine factor. */
const HARDWARE_RATIO = 2.5;

const WORK_MARGIN = 0.04;
const OTHER_RUNTIME_WORK_MARGIN = 0.5;
const NOISE_BYTES = 40_000;
const NOISE_CLASSES = 5;
/** New work may cost this many times what the span's old work does, before the clock alone has to show it. */
const WORK_PRICE_RATIO = 1.5;

export interface Computing {
  /** 0 when the rise is within noise. */
  ms: number;
  countedMs: number;
  /** What the added work should cost. The clock may miss it in one boot. */
  expectedMs: number;
  bytes: number;
  classes: number;
}

/** How much more one span computes in `to` than in `from`. */
export function extraComputing(from: Series, to: Series, sides: { from: Side; to: Side }, setting: Setting): Computing {
  const before = usual(from.cpu);
  const work = extraWork(from, to, setting);
  const rises = excess(from.cpu, to.cpu);
  const typical = Math.max(0, usual(rises));

  // A loop that the slower machine did not slow down would rise when scaled, so the raw clock must agree.
  const raw = leastExcess(unscaled(from, sides.from), unscaled(to, sides.to));
  const margin = NOISE_MS + before * CPU_MARGIN * (sides.from.boots.length < 3 ? 1.5 : 1);
  const clockShows = Math.min(...rises) > margin && raw > NOISE_MS + before * CPU_MARGIN * 0.5;

  const expectedMs = work.share * before;
  const ms = clockShows ? typical : Math.min(typical, expectedMs * WORK_PRICE_RATIO);
  const doubtful = (setting.otherCpu || setting.otherRuntime) && !setting.paired;
  const beyondHardware = ms > before * (HARDWARE_RATIO - 1) && (!setting.otherRuntime || work.share > 0 || before < 5);
  const countedMs = !doubtful || beyondHardware || work.share > 0 ? ms : 0;
  return { ms, countedMs, expectedMs, bytes: work.bytes, classes: work.classes };
}

function extraWork(
  from: Series,
  to: Series,
  { otherRuntime }: Setting,
): { bytes: number; classes: number; share: number } {
  const margin = otherRuntime ? OTHER_RUNTIME_WORK_MARGIN : WORK_MARGIN;
  const rise = (figure: 'bytes' | 'classes', noise: number): number => {
    const least = leastExcess(from[figure], to[figure]);
    return least > noise + margin * usual(from[figure]) ? least : 0;
  };
  const bytes = rise('bytes', NOISE_BYTES);
  const classes = rise('classes', NOISE_CLASSES);
  const share = Math.max(bytes / (usual(from.bytes) + NOISE_BYTES), classes / (usual(from.classes) + NOISE_CLASSES));
  return { bytes, classes, share };
}

function unscaled({ cpu }: Series, { factors }: Side): number[] {
  return cpu.map((ms, boot) => ms * (factors[boot] ?? median(factors)));
}
