import { compareTiming } from '../../src/compare/timing/index.ts';
import { settle } from '../../src/gate/settle.ts';
import type { Finding } from '../../src/model/finding.ts';
import { defaultLimits } from '../../src/model/limits.ts';
import type { Boot, Measurement } from '../../src/model/measurement.ts';
import { shuffled } from '../../src/model/random.ts';
import { median } from '../../src/model/stats.ts';
import { type Condition, conditions } from './conditions.ts';
import type { Recordings } from './recordings.ts';
import { type VariantName, variantNames } from './variants.ts';

const BASELINE_BOOTS = 5;

/** For each pair of conditions. With fewer, a handful of misses decides a 95% target. */
export const DRAWS = 12;

/** One run of the gate over recorded boots. */
export interface Trial {
  service: string;
  variant: VariantName;
  from: Condition;
  to: Condition;
  culprits: string[];
  findings: Finding[];
  baseline: Boot[];
  /** The boots that the gate asked for. */
  head: Boot[];
  /** The head's first wall time, and the baseline's median. */
  wallMs: { base: number; head: number };
}

/** Repeatable numbers from 0 up to 1 (a Lehmer generator). */
export function seeded(seed: number): () => number {
  let state = seed;
  return () => {
    state = (state * 48_271) % 2_147_483_647;
    return state / 2_147_483_647;
  };
}

export function measurementOf({ service, environment }: Recordings, boots: Boot[]): Measurement {
  return { name: service, createdAt: '', environment, boots, missingHooks: [] };
}

/** Draws a baseline under each condition and a head under each, `draws` times. No boot is ever on both sides. */
export async function replay(recordings: Recordings, draws: number): Promise<Trial[]> {
  const random = seeded(20_261_220);
  const drawn = (variant: VariantName, condition: Condition): Boot[] =>
    shuffled(recordings.boots, random)
      .filter((one) => one.variant === variant && one.condition === condition)
      .map(({ boot }) => boot);
  const baselines = variantNames.slice(0, 2).filter((variant) => variant in recordings.culprits);
  const pairs = conditions.flatMap((from) => conditions.map((to) => ({ from, to })));

  const trials: Trial[] = [];
  for (const variant of variantNames) {
    for (const { from, to } of pairs) {
      for (let draw = 0; draw < draws; draw++) {
        const pool = drawn(baselines[draw % baselines.length] ?? 'unchanged', from);
        const candidates = drawn(variant, to);
        // A head drawn from the baseline's own pool keeps two boots, so that it can be confirmed.
        const shared = candidates.some((boot) => pool.includes(boot));
        const baseline = pool.slice(0, Math.min(BASELINE_BOOTS, shared ? pool.length - 2 : pool.length));
        const supply = candidates.filter((boot) => !baseline.includes(boot));
        if (baseline.length < 2 || supply.length < 2) continue;
        const culprits = recordings.culprits[variant] ?? [];
        trials.push({
          service: recordings.service,
          variant,
          from,
          to,
          culprits,
          ...(await gate(measurementOf(recordings, baseline), measurementOf(recordings, supply))),
        });
      }
    }
  }
  return trials;
}

/** Unchanged baselines from one machine against unchanged heads from another, under whatever load. */
export async function replayAcross(from: Recordings, to: Recordings, draws: number): Promise<Trial[]> {
  const random = seeded(20_261_221);
  const drawn = (recordings: Recordings): [Condition, Measurement] => {
    const unchanged = shuffled(recordings.boots, random).filter(({ variant }) => variant === 'unchanged');
    const condition = unchanged[0]?.condition ?? 'idle';
    const boots = unchanged.filter((one) => one.condition === condition).map(({ boot }) => boot);
    return [condition, measurementOf(recordings, boots.slice(0, BASELINE_BOOTS))];
  };
  const trials: Trial[] = [];
  while (trials.length < draws) {
    const [[baseLoad, baseline], [headLoad, supply]] = [drawn(from), drawn(to)];
    const trial = { service: to.service, from: baseLoad, to: headLoad, culprits: [] };
    trials.push({ ...trial, variant: 'unchanged', ...(await gate(baseline, supply)) });
  }
  return trials;
}

/** The head takes its boots from the supply, one at a time. */
async function gate(
  stored: Measurement,
  supply: Measurement,
): Promise<Pick<Trial, 'findings' | 'baseline' | 'head' | 'wallMs'>> {
  const limits = defaultLimits;
  let used = 0;
  const { base, head } = await settle(
    {
      base: stored,
      head: async () => ({ ...supply, boots: supply.boots.slice(used, ++used) }),
    },
    { limits, mostBoots: supply.boots.length },
  );
  const { boots: baseline } = stored;
  const wallMs = { base: median(baseline.map((boot) => boot.wallMs)), head: head.boots[0]?.wallMs ?? 0 };
  return { findings: compareTiming(base, head, { limits }).findings, baseline, head: head.boots, wallMs };
}
