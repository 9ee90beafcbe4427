/** The limits of the timing verdict. Times are estimated milliseconds, as `docs/timing.md` explains. */
export interface TimingLimits {
  /** A sure slowdown of this size in one span is a warning. */
  warnMs: number;
  /** Sure slowdowns fail when their sum passes both `failPercent` of the baseline and `failMs`... */
  failPercent: number;
  failMs: number;
  /** ...or reaches this, whatever the baseline. */
  alwaysFailMs: number;
  /** Growth in a span that already waited fails only above both this ratio and `waitFailMs`. */
  waitFailRatio: number;
  waitFailMs: number;
  /** A new cost of this size that only the first boot pays is a warning. */
  firstBootMs: number;
  /** Wall time for the boots of one measurement. One confirming boot is allowed beyond it. */
  bootBudgetMs: number;
}

export const defaultLimits: TimingLimits = {
  warnMs: 50,
  failPercent: 10,
  failMs: 500,
  alwaysFailMs: 5000,
  waitFailRatio: 2,
  waitFailMs: 1000,
  firstBootMs: 1000,
  bootBudgetMs: 5 * 60_000,
};
