/** What a trial is expected to take from the budget. */
import type { LaunchPlan } from '../advise/launch/recipe.ts';
import { formatDuration } from '../model/text.ts';
import type { Stopwatch } from './stopwatch.ts';

/** In boots of the best copy so far: one under the agent and three without it, and for a cache its training. A Spring AOT build comes on top. */
export const TRIAL_BOOTS = { plain: 5, withTraining: 9, aotBuild: 6 };
/** The boots without the agent that a clear trial takes. */
export const RACE_BOOTS = 3;
/** The first trial may take this many rounds whatever the budget, so that a small budget still gives an answer. */
export const FIRST_TRIAL_ROUNDS = 4;
const CLEAR_TRIAL_ROUNDS = 2;

export function trialBoots({ cache, aotBuild }: LaunchPlan): number {
  return TRIAL_BOOTS[cache ? 'withTraining' : 'plain'] + (aotBuild ? TRIAL_BOOTS.aotBuild : 0);
}

/** A training run with a timeout takes all of that time, in place of one boot. */
export function trialMs(plan: LaunchPlan, bootMs: number, trainingSeconds = 0): number {
  return trialBoots(plan) * bootMs + (plan.cache ? Math.max(0, trainingSeconds * 1000 - bootMs) : 0);
}

/** Says how long the part of the run will take that no budget stops. `rounds` are those that the user asked for. */
export function firstTrialNotice(
  plan: LaunchPlan,
  bootMs: number,
  { rounds = 0, trainingSeconds }: { rounds?: number; trainingSeconds?: number },
  watch: Stopwatch,
): string {
  // The original is first booted once without the agent.
  const clearMs = bootMs + trialMs(plan, bootMs, trainingSeconds) + 2 * rounds * bootMs;
  const unclearMs = clearMs + 2 * (FIRST_TRIAL_ROUNDS - CLEAR_TRIAL_ROUNDS) * bootMs;
  const what = rounds > 0 ? 'The one required trial and the last comparison' : 'The one required trial';
  const overrun = watch.allows(unclearMs) ? '' : ` That ${watch.allows(clearMs) ? 'may go' : 'goes'} over the budget.`;
  return `${what} should take about ${formatDuration(clearMs)} from now, or ${formatDuration(unclearMs)} if the times are close.${overrun}`;
}
