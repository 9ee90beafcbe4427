/**
 * Every tuned constant of the timing method, by stage. The limits that a user can set are in `model/limits.ts`:
 * its `warnMs` of 50 is why 40 ms pass.
 *
 * "The recorded boots" are those in `test/fixtures/accuracy/`, and "the history" is `test/fixtures/history/`.
 * A share is a fraction of the figure that it applies to.
 */
import { studentT } from '../../model/stats.ts';

/** How far a figure must rise, in every boot, to be more than noise. */
export interface NoiseMargin {
  /** A share of the other side's usual value, above that value. */
  overUsual: number;
  /** A share of the same, above the other side's highest value. */
  overHighest: number;
  /** Added to both, in the figure's own unit. */
  floor: number;
}

export const CALIBRATION = {
  /** Milliseconds. Shorter spans are mostly timer and cache noise, so they do not calibrate. */
  shortestSampleMs: 3,
  /** Count. With fewer spans to go by, the two machines are taken to be alike. */
  fewestSamples: 5,
  /** Ratio. Within this change of allocation, CPU time follows it closely enough to allow for it. */
  mostWorkRatio: 1.5,
  /** Count. The boot is cut into this many parts to see the load shift: in the history it did so every few seconds. */
  parts: 5,
  /** Share. Parts differ by this much on an idle machine, which the noise margins already allow for. */
  idleSpread: 0.1,
  /** Share. Another CPU model favours some code over other: the recorded scan is a third slower on one than the rest. */
  otherCpuUncertainty: 0.2,
  /** Count. The margins widen by this many times the calibration's uncertainty. */
  coverage: 2,
} as const;

export const CPU = {
  /** Milliseconds. One span's CPU time strays by a fifth between the recorded boots, so two sides by twice that. */
  margin: { overUsual: 0.4, overHighest: 0.2, floor: 1 } satisfies NoiseMargin,
  /** Bytes. Allocation strays by a few percent, and the floor is what the agent itself may allocate in a span. */
  bytesMargin: { overUsual: 0.07, overHighest: 0.04, floor: 40_000 } satisfies NoiseMargin,
  /** Classes. Background threads load a few that the startup thread would have. */
  classesMargin: { overUsual: 0.07, overHighest: 0.04, floor: 5 } satisfies NoiseMargin,
  /** Share. Another JDK or other flags allocate and load this differently for the same code. */
  otherRuntimeWork: 0.5,
  /**
   * A change of allocation that most spans share counts by this power, up to `reach` times its median. Two patch
   * upgrades of one service changed allocation by +72% and −37%, and its time without the agent by +17% and −9%.
   */
  commonAllocation: { weight: 0.3, reach: 3 },
  /** Factors on the margin, by the number of boots: fewer than five say less about how far a span strays. */
  fewBootsWidening: [2, 2, 2, 1.5, 1.25],
  /** Share and milliseconds. The JIT compiler can be this late: one scan took 120 to 480 ms for the same allocation. */
  lateCompiler: { share: 2, mostMs: 300 },
  /** Ratio. What another CPU model can do to one span, over and above the machine factor. */
  hardwareRatio: 2.5,
  /** Milliseconds. No other runtime makes a slowdown out of a span this short. */
  trivialMs: 5,
  /** Shares. The clock's error on one span is its range over the boots, within these bounds: a fifth on each side. */
  clockError: { least: 0.3, most: 0.5 },
} as const;

export const WAITING = {
  /** Milliseconds, and a share of the old wait: the jitter of a sleep or a socket read. */
  floorMs: 1,
  jitter: 0.05,
  /** Share. A busy span also waits for safepoints and class-loading locks, the more so the longer it queues. */
  ofBusyTime: 0.1,
  /** Ratio to CPU time. Without the scheduler clock, a saturated machine's queueing passes for this much waiting. */
  unseenQueueing: 4,
  /** Milliseconds. A round trip that grows by less may be the server's doing; the recorded boots add up to 5. */
  latencyMs: 15,
  /** Count. Fewer writes than this are a log line, not a conversation with a server. */
  fewestTrips: 3,
  /** Milliseconds. From here on, a span is taken to have waited for something before. */
  alreadyWaitedMs: 10,
  /** Share of the startup. Boot joins its own helper threads, and waits up to this long for them under load. */
  joinShare: 0.2,
  /** Classes of the JDK, or generated. Hibernate in the background loads about 90 while the startup thread waits. */
  joinClasses: 30,
  /** Share of the rate at which the startup loads them. Hibernate reaches 0.13 to 0.18, and a long sleep next to none. */
  joinClassRate: 0.05,
  /** Milliseconds of other threads' CPU time. The agent reads it every 20 ms, so less is a matter of chance. */
  joinHelperMs: 20,
  /** Share of a wait that they must fill. The readings miss both ends of it, and every thread that ends between two. */
  joinHelperShare: 0.4,
} as const;

export const MOVED = {
  /** Share. Allocation that changed place may differ by this much, since the JIT compiler removes some of it. */
  bytesTolerance: 0.25,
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
  /** Share of the startup. Few spans are this large, and the sample's largest bean, scan or post-processor is one. */
  largeSpanShare: 0.05,
  /** Share of the startup. Small rises with no work behind them add up to this by chance in the recorded boots. */
  chanceShare: 0.04,
  /** Share of the startup. The calibrated total of an unchanged boot strays by up to this in the recorded boots. */
  totalNoise: 0.15,
  /** Share of the startup. An upgrade that costs less is a note: nobody holds one back for it. */
  upgradeNoteShare: 0.05,
} as const;

export const INTERVAL = {
  /** Share of the startup's CPU time. Total allocation strays by 1% in the recorded boots, and time per byte by more. */
  cpuFloor: 0.03,
  /** The same after an upgrade, when other code does the allocating: 12% less of it was 7% less time in the history. */
  upgradeFloor: 0.05,
  /** Share of the startup's waiting that may have changed unseen, below the margins. */
  waitFloor: 0.05,
  /** Share. A change in CPU time is known no better than one span's clock. */
  cpuError: 0.3,
  /** Share of the startup's CPU time. Where allocation says nothing, the calibrated total's own noise is left. */
  clockOnlyFloor: 0.15,
} as const;

export const CONFIDENCE = {
  /** Count. Two boots confirm a slowdown; a slight one, or one that only the clock shows, gets this many. */
  thoroughBoots: 3,
  /** Ratio to the warning limit. A slowdown this large needs no third boot. */
  obviousRatio: 10,
  /** Ratio. A first boot that only takes longer, without this much more allocation, met a noisy machine. */
  firstBootWorkRatio: 1.2,
  /** Share of that extra allocation that the whole first boot must show: halfway between moved work and new work. */
  firstBootNewShare: 0.5,
} as const;

export const PAIRED = {
  /** Share. Smaller differences between two builds' machine factors are everyday noise. */
  smallestShare: 0.08,
  /** Share. A few rounds can agree by luck, but never prove a machine steadier than this. */
  leastDeviation: 0.03,
  /** Student's t that chance passes once in a thousand, from three rounds to eight, to one decimal. */
  sureT: [3, 4, 5, 6, 7, 8].map((rounds) => Number(studentT(0.001, rounds - 1).toFixed(1))),
  /** Student's t from which an unsettled difference is shown as unsure. */
  worthShowingT: 2.5,
} as const;
