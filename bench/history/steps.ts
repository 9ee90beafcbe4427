import { Comparison } from '../../src/compare/comparison.ts';
import { compareTiming, type TimingComparison } from '../../src/compare/timing/index.ts';
import { MOST_BOOTS } from '../../src/gate/boots.ts';
import { type Booter, type Settled, settle } from '../../src/gate/settle.ts';
import { defaultLimits as limits } from '../../src/model/limits.ts';
import type { Boot, Measurement } from '../../src/model/measurement.ts';
import { mean } from '../../src/model/stats.ts';
import { standardError } from '../error.ts';
import type { RecordedCommit, RecordedService } from './corpus.ts';

export const modes = ['stored', 'paired'] as const;
export type Mode = (typeof modes)[number];

/** One run of the gate over recorded boots. */
export interface Trial extends Pick<TimingComparison, 'findings' | 'headline'> {
  service: string;
  label: string;
  mode: Mode;
  /** A `step` is a commit against the one before, and `unchanged` a commit against its own other boots. */
  kind: 'step' | 'other-pair' | 'unchanged';
  isUpgrade: boolean;
  /** With the boots that the gate asked for. */
  sides: Settled;
  /** Without the agent, the head's time over the base's, and its standard error. */
  truth: { ratio: number; error: number };
}

/** Every commit against every other and against itself, in both modes. */
export async function trialsOf({ service, commits }: RecordedService): Promise<Trial[]> {
  const trials: Trial[] = [];
  for (const [index, head] of commits.entries()) {
    for (const [baseIndex, base] of commits.entries()) {
      const [before, now] = [base.measurement, head.measurement];
      if (!before || !now) throw new Error(`${service} has no boots with the agent. Record it again.`);
      const kind = base === head ? 'unchanged' : baseIndex === index - 1 ? 'step' : 'other-pair';
      const label = kind === 'other-pair' ? `${head.label} against ${base.label}` : head.label;
      const { dependencies } = new Comparison(before, now).edits;
      const isUpgrade = dependencies.some((change) => change.kind === 'boot' || change.kind === 'upgraded');
      for (const mode of modes) {
        const draws = base === head ? splitsOf(now.boots, mode) : [drawOf(before.boots, now.boots, mode)];
        for (const [baseBoots, headBoots] of draws) {
          const sides = await gate({ ...before, boots: baseBoots }, { ...now, boots: headBoots }, mode);
          const { findings, headline } = compareTiming(sides.base, sides.head, { limits, paired: sides.paired });
          trials.push({ service, label, mode, kind, isUpgrade, sides, findings, headline, truth: truthOf(base, head) });
        }
      }
    }
  }
  return trials;
}

type Draw = [base: Boot[], head: Boot[]];

/** A stored baseline is the first rounds and its head the last, so that they meet another load. */
function drawOf(base: Boot[], head: Boot[], mode: Mode): Draw {
  return mode === 'paired' ? [base, head] : [base.slice(0, MOST_BOOTS), head.toReversed().slice(0, MOST_BOOTS)];
}

/** One for each round to begin with. No boot is on both sides, and the head has two or more, so that it can be sure. */
function splitsOf(boots: Boot[], mode: Mode): Draw[] {
  return boots.map((_, first): Draw => {
    const all = [...boots.slice(first), ...boots.slice(0, first)];
    const size = Math.min(MOST_BOOTS, all.length - 2);
    const everyOther = (offset: number): Boot[] => all.filter((_, round) => round % 2 === offset);
    return mode === 'paired' ? [everyOther(0), everyOther(1)] : [all.slice(0, size), all.slice(size)];
  });
}

function gate(base: Measurement, head: Measurement, mode: Mode): Promise<Settled> {
  const oneByOne = (supply: Measurement): Booter => {
    let used = 0;
    return async () => ({ ...supply, boots: supply.boots.slice(used, ++used) });
  };
  return settle(
    { base: mode === 'paired' ? oneByOne(base) : base, head: oneByOne(head) },
    { limits, mostBoots: head.boots.length },
  );
}

/** A plain mean of noisy ratios would make a step and its revert both look slower, so this is the geometric one. */
function truthOf(base: RecordedCommit, head: RecordedCommit): Trial['truth'] {
  const logRatios = head.plainMs.map((ms, round) => Math.log(ms / (base.plainMs[round] ?? Number.NaN)));
  const ratio = Math.exp(mean(logRatios));
  return { ratio, error: ratio * standardError(logRatios) };
}
