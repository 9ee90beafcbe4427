import { dependencyChanges } from '../../src/compare/dependencies.ts';
import { runGate } from '../../src/gate/gate.ts';
import { settle } from '../../src/gate/settle.ts';
import type { Measurement } from '../../src/model/measurement.ts';
import { defaultPolicy } from '../../src/model/policy.ts';
import type { Result } from '../../src/model/result.ts';
import { mean } from '../../src/model/stats.ts';
import { standardError } from '../error.ts';
import type { RecordedCommit } from './record.ts';

/** One commit against the one before. */
export interface Step {
  label: string;
  neighbours: string;
  isUpgrade: boolean;
  /** The boots that the gate asked for. */
  boots: number;
  result: Result;
  /** Without the agent, the commit's time over that of the one before. */
  truth: { ratio: number; error: number };
}

export async function gateStep(base: RecordedCommit, head: RecordedCommit): Promise<Step> {
  const supply = head.measurement.boots;
  let used = 0;
  const nextBoot = async (): Promise<Measurement> => ({ ...head.measurement, boots: supply.slice(used, ++used) });
  const settled = await settle(
    { base: base.measurement, head: nextBoot },
    { limits: defaultPolicy.limits, mostBoots: supply.length },
  );
  const { result } = await runGate({
    base: { measurement: settled.base },
    head: { measurement: settled.head },
    policy: defaultPolicy,
  });
  const [before, now] = [base.measurement.wiring, head.measurement.wiring];
  const changes = before && now ? dependencyChanges(before, now) : [];
  // A plain mean of noisy ratios would make a step and its revert both look slower.
  const logRatios = head.plainMs.map((ms, round) => Math.log(ms / (base.plainMs[round] ?? Number.NaN)));
  const ratio = Math.exp(mean(logRatios));
  return {
    label: head.label,
    neighbours: `${base.neighbours} → ${head.neighbours}`,
    isUpgrade: changes.some(({ kind }) => kind === 'boot' || kind === 'upgraded'),
    boots: used,
    result,
    truth: { ratio, error: ratio * standardError(logRatios) },
  };
}
