/** Times copies of the service against each other, in shuffled turns and within the budget. */
import type { Progress } from '../model/launch.ts';
import { shuffled } from '../model/random.ts';
import { mean } from '../model/stats.ts';
import { formatDuration } from '../model/text.ts';
import { type PlainBoot, PlainBootFailure } from './boot/plain-boot.ts';
import type { TrialCopy } from './lab.ts';
import { type BootNoise, bootNoiseOf } from './saving.ts';

/** One side of a comparison. */
export interface Contender {
  label: string;
  copy: TrialCopy;
  boots: PlainBoot[];
}

export const timesOf = ({ boots }: Pick<Contender, 'boots'>): number[] => boots.map(({ readyMs }) => readyMs);

export class Stopwatch {
  private readonly boots = new Map<TrialCopy, PlainBoot[]>();
  /** What each boot took from the budget, with the shutdown and the `before-boot` command. */
  private readonly spent = new Map<TrialCopy, number[]>();

  /** `deadline` is a time of `now`, in milliseconds. */
  constructor(
    private readonly deadline: number,
    readonly now: () => number = () => performance.now(),
  ) {}

  allows(ms: number): boolean {
    return this.now() + ms <= this.deadline;
  }

  /** Of one more boot. */
  costOf(copy: TrialCopy): number {
    return mean(this.spent.get(copy) ?? []);
  }

  bootsOf(copy: TrialCopy): PlainBoot[] {
    return this.boots.get(copy) ?? [];
  }

  get noise(): BootNoise {
    return bootNoiseOf([...this.boots.values()].map((boots) => timesOf({ boots })));
  }

  /** Boots each contender once, in random order, so that a drift of the machine falls on all alike. */
  async round(contenders: Contender[], progress: Progress): Promise<void> {
    for (const { label, copy, boots } of shuffled(contenders, Math.random)) {
      const start = this.now();
      const boot = await copy.time().catch((error: unknown) => {
        // A copy that has started before gets another chance, so that one hiccup does not cost a trial or the whole run.
        if (error instanceof PlainBootFailure && this.boots.has(copy)) return copy.time();
        throw error;
      });
      boots.push(boot);
      this.boots.set(copy, [...this.bootsOf(copy), boot]);
      this.spent.set(copy, [...(this.spent.get(copy) ?? []), this.now() - start]);
      progress(`${label}: ready in ${formatDuration(boot.readyMs)}`);
    }
  }
}
