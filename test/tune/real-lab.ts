import type { Launch } from '../../src/model/launch.ts';
import type { Measurement } from '../../src/model/measurement.ts';
import type { TuneResult } from '../../src/model/tuning.ts';
import type { Combination } from '../../src/tune/candidates.ts';
import { tune } from '../../src/tune/index.ts';
import { JvmLab, type Lab, type LabSetup } from '../../src/tune/lab.ts';
import { TrialRefusal } from '../../src/tune/refusal.ts';

export interface RealTrial {
  result: TuneResult;
  original: Measurement;
  /** Why the combination of all kept changes was refused; '' when it started and lost nothing. */
  refusal: string;
}

/**
 * Runs `tune` with scripted times, so that a test holds on a busy machine: each change helps as long as `helps` says so.
 * The others are refused as `otherwise`, and only `harmful` has a fallback tried.
 * The best combination is then really built and checked, which takes one boot in place of several for each change.
 */
export async function tuneWithScriptedTimes(
  launch: Launch,
  helps: (combination: Combination) => boolean,
  otherwise: TrialRefusal['outcome'] = 'not-faster',
): Promise<RealTrial> {
  const trial = { refusal: 'Nothing was kept.' } as RealTrial;
  const createLab = (setup: LabSetup): Lab => {
    trial.original = setup.measurement;
    let best: Combination | undefined;
    let kept = 0;
    const copy = (time: () => Promise<number>) => ({ time: async () => ({ readyMs: await time() }), discard() {} });
    const check = (combination: Combination) =>
      new JvmLab(setup)
        .prepare(combination, () => {})
        .then(
          () => '',
          (error) => (error instanceof TrialRefusal ? error.message : Promise.reject(error)),
        );
    let bootsOfOriginal = 0;
    return {
      // The original is booted once at first, once in the first trial that is timed, and then in the last comparison.
      original: copy(async () => {
        if (++bootsOfOriginal === 3 && best) trial.refusal = await check(best);
        return 100_000;
      }),
      async prepare(combination) {
        if (!helps(combination)) throw new TrialRefusal(otherwise, []);
        best = combination;
        const readyMs = 100_000 * 0.7 ** ++kept;
        return copy(async () => readyMs);
      },
    };
  };
  trial.result = (await tune(launch, { rounds: 1, budgetSeconds: 3600, createLab })) as TuneResult;
  return trial;
}
