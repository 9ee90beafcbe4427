/**
 * Every tuned constant of the timing method, by stage. The limits that a user can set are in `model/limits.ts`:
 * its `warnMs` of 50 is why 40 ms pass.
 *
 * "The recorded boots" are those in `test/fixtures/accuracy/`, and "the history" is `test/fixtures/history/` and
 * `test/fixtures/corpus/tuning/`. A share is a fraction of the figure that it applies to.
 */

/** How far a figure must rise, in every boot, to be more than noise. */
export interface NoiseMargin {
  /** A share of the other side's usual value, above that value. */
  overUsual: number;
  /** A share of the same, above the other side's highest value. */
  overHighest: number;
}

export const CALIBRATION = {
  /** Milliseconds. Shorter spans are mostly timer and cache noise, so they do not calibrate. */
  shortestSampleMs: 3,
  /** Count. With fewer spans to go by, the two machines are taken to be alike. */
  fewestSamples: 5,
  /** Count. The boot is cut into this many parts to see the load shift: in the history it did so every few seconds. */
  parts: 5,
  /** Share. Another CPU model favours some code over other: the recorded scan is a third slower on one than the rest. */
  otherCpuUncertainty: 0.2,
  /** Count. The margins widen by this many times the calibration's uncertainty. */
  coverage: 2,
} as const;

export const CPU = {
  /** One span's CPU time strays by a fifth between the recorded boots, so two sides by twice that. */
  margin: { overUsual: 0.4, overHighest: 0.2 } satisfies NoiseMargin,
  /** Allocation and loaded classes stray by a few percent. */
  workMargin: { overUsual: 0.07, overHighest: 0.04 } satisfies NoiseMargin,
  /** Added to the margins: the timer's jitter, what the agent may allocate in a span, and what other threads load first. */
  floor: { ms: 1, bytes: 40_000, classes: 5 },
  /** Share and milliseconds. The JIT compiler can be this late: one scan took 120 to 480 ms for the same allocation. */
  lateCompiler: { share: 2, mostMs: 300 },
  /** Ratio. The most that another machine does to CPU time. */
  hardwareRatio: 2.5,
  /** Share. The clock's error on one span, and so that of any change in CPU time. */
  clockError: 0.3,
} as const;

export const WAITING = {
  /** Share of the old wait: the jitter of a sleep or a socket read. */
  jitter: 0.05,
  /** Share. A busy span also waits for safepoints and class-loading locks, the more so the longer it queues. */
  ofBusyTime: 0.1,
  /** Ratio to CPU time. Without the scheduler clock, a saturated machine's queueing passes for this much waiting. */
  unseenQueueing: 4,
  /** Milliseconds. A span that waited this long may have waited for a server. No limit moves it: a looser one would fail more. */
  alreadyWaitedMs: 10,
  /** Milliseconds. A round trip that grows by less may be the server's doing; the recorded boots add up to 5. */
  latencyMs: 15,
  /** Count. Fewer writes than this are a log line, not a conversation with a server. */
  fewestTrips: 3,
} as const;

export const MOVED = {
  /** Ratio. Loading and warming up a class may cost this many times the startup's average for one. */
  classCostRatio: 2,
} as const;

export const GROUPS = {
  /** Count. Fewer small beans, scans or repositories are named one by one. */
  fewestMembers: 3,
  /** Classes. Jars that the boot loads this many from do their work all over the startup, not only in their beans. */
  pervasiveClasses: 200,
  /** Share. An aspect or post-processor is the cause of a bean's rise when it accounts for this much of it. */
  culpritShare: 0.5,
  /** Share of the startup. Small rises with no work behind them add up to this by chance in the recorded boots. */
  chanceShare: 0.04,
  /** Share of the startup. A dependency that costs less is a note. */
  slightShare: 0.03,
} as const;

export const INTERVAL = {
  /** Shares of the startup, by the counter that the estimate follows. Total allocation strays by 1%, and time per byte by more. */
  floor: { bytes: 0.03, classes: 0.08 },
} as const;

export const CONFIDENCE = {
  /** Ratio. A first boot that only takes longer, without this much more allocation, met a noisy machine. */
  firstBootWorkRatio: 1.2,
  /** Share of that extra allocation that the whole first boot must show: halfway between moved work and new work. */
  firstBootNewShare: 0.5,
} as const;

export const PAIRED = {
  /** Share. Smaller differences between two builds' CPU times are everyday noise. */
  drift: 0.08,
  /** The chance that the truth lies above the interval, and the same below it. */
  chance: 0.025,
} as const;
