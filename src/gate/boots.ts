import type { TimingLimits } from '../model/limits.ts';
import type { Measurement } from '../model/measurement.ts';
import { withoutNoise } from '../model/state.ts';
import { sumOf } from '../model/stats.ts';

export const MOST_BOOTS = 5;
/** A change that slows everything alike has only the whole boot to show it, which takes more rounds. */
export const MOST_PAIRED_BOOTS = 8;

/** Whether one more boot fits the budget. A second one always does, so that a slow service can be judged. */
export function canAfford({ boots }: Measurement, { bootBudgetMs }: TimingLimits): boolean {
  const spentMs = sumOf(boots, (boot) => boot.wallMs);
  return boots.length < 2 || spentMs + (boots.at(-1)?.wallMs ?? 0) <= bootBudgetMs;
}

/** The measurement with one more boot. The wiring stays the first boot's, as it is on the other side. */
export function withBoot(measurement: Measurement, next: Measurement): Measurement {
  return {
    ...measurement,
    boots: [...measurement.boots, ...next.boots],
    missingHooks: [...new Set([...measurement.missingHooks, ...next.missingHooks])],
    ...(measurement.state && { state: withoutNoise(measurement.state, next.state) }),
    ...(next.failure && { failure: next.failure }),
  };
}
