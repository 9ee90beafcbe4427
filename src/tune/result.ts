/** Turns the outcome of the trials into what `tune` reports. */

import type { LaunchFacts } from '../advise/launch/recipe.ts';
import { launchSnippets } from '../advise/launch/snippets.ts';
import type { Proposal } from '../advise/proposal.ts';
import type { Dialect } from '../dialect/index.ts';
import type { Advice, Snippet } from '../model/advice.ts';
import { median } from '../model/stats.ts';
import { say, type Text } from '../model/text.ts';
import type { MemoryUse, Tuned, TuneResult } from '../model/tuning.ts';
import { type Candidate, combine } from './candidates.ts';
import { propertiesOf } from './jar/apply-edits.ts';
import { type BootNoise, savingOf, speedVerdict } from './saving.ts';
import { OUT_OF_TIME, type SearchOutcome } from './search.ts';
import { type Contender, timesOf } from './stopwatch.ts';

const NEEDS_SOURCE: Text = say`It cannot be tried without editing source code.`;

/** Commands and properties are printed once, for all of the kept changes together, with the last change that needs them. */
function snippetsFor(candidate: Candidate, kept: Candidate[], facts: LaunchFacts, dialect: Dialect): Snippet[] {
  const { edits, launch } = combine(kept);
  if (candidate.advice.kind === 'launch') {
    return candidate === kept.findLast(({ advice }) => advice.kind === 'launch') ? launchSnippets(launch, facts) : [];
  }
  const [key] = propertiesOf(candidate.edits).keys();
  if (key === undefined) return candidate.advice.snippets;
  const form = candidate.advice.snippets[0]?.form ?? '';
  const isLast = candidate === kept.findLast((each) => propertiesOf(each.edits).has(key));
  return isLast ? [dialect.settingSnippet(form, { key, values: propertiesOf(edits).get(key) ?? [] })] : [];
}

function keptAdvice({ kept }: SearchOutcome, facts: LaunchFacts, dialect: Dialect): Advice[] {
  const candidates = kept.map(({ candidate }) => candidate);
  const hasExtractionStep = candidates.some(({ launch }) => launch.extract && !launch.cache);
  return kept.map(({ candidate, saving }) => {
    const [beforeMs, afterMs, errorMs] = [
      Math.round(saving.beforeMs),
      Math.round(saving.afterMs),
      Math.round(saving.errorMs),
    ];
    const { advice, launch, drops } = candidate;
    return {
      ...advice,
      title: launch.extract && !hasExtractionStep ? say`${advice.title}, from the extracted jar` : advice.title,
      savesMs: beforeMs - afterMs,
      hint: false,
      tried: { beforeMs, afterMs, errorMs, dropped: drops },
      snippets: snippetsFor(candidate, candidates, facts, dialect),
    };
  });
}

function memoryOf({ boots }: Contender): MemoryUse {
  const typical = (field: keyof MemoryUse): number | undefined =>
    Math.round(median(boots.flatMap((boot) => boot[field] ?? []))) || undefined;
  return { heapBytes: typical('heapBytes'), residentBytes: typical('residentBytes') };
}

function tunedOf([before, after]: SearchOutcome['final'], noise: BootNoise): Tuned {
  const { beforeMs, afterMs, errorMs } = savingOf(timesOf(before), timesOf(after), noise);
  return {
    beforeMs: Math.round(beforeMs),
    afterMs: Math.round(afterMs),
    errorMs: before === after ? 0 : Math.round(errorMs),
    rounds: before === after ? 0 : after.boots.length,
    memoryBefore: memoryOf(before),
    memoryAfter: memoryOf(after),
  };
}

export function reportOn(
  outcome: SearchOutcome,
  proposals: Proposal[],
  facts: LaunchFacts,
  noise: BootNoise,
  dialect: Dialect,
): Omit<TuneResult, 'format' | 'name'> {
  const { kept, final } = outcome;
  const isExtracted = kept.some(({ candidate }) => candidate.launch.extract);
  // Extraction that was too small to measure alone may have been kept as a part of the cache.
  const refused = outcome.refused.filter(({ candidate }) => !(candidate.role === 'part' && isExtracted));
  const tried = refused.filter(({ refusal }) => refusal.outcome !== 'untried');
  const untried = new Map<string, TuneResult['untried'][number]>();
  const list = (advice: Advice, reason: Text): void => {
    untried.set(advice.id, { ...advice, savesMs: Math.round(advice.savesMs), reason });
  };
  for (const { advice, fixes, whyUntried = NEEDS_SOURCE } of proposals)
    if (fixes.length === 0) list(advice, whyUntried);
  for (const { candidate, refusal } of refused) {
    if (refusal.outcome !== 'untried' || kept.some((step) => step.candidate.group === candidate.group)) continue;
    // The whole advice would bring back a form that was just rejected.
    const isPartlyTried = tried.some((each) => each.candidate.group === candidate.group);
    const whole = isPartlyTried ? undefined : proposals.find(({ advice }) => advice.id === candidate.group);
    list(whole?.advice ?? candidate.advice, refusal.reason);
  }

  const isConfirmed = kept.length === 0 || speedVerdict(timesOf(final[0]), timesOf(final[1]), noise) === 'faster';
  const notices = [
    refused.some(({ refusal }) => refusal.reason === OUT_OF_TIME) && say`Give a larger ${'--budget'} to try the rest.`,
    !isConfirmed &&
      say`The last comparison was too noisy or too short to confirm the saving. Run it again on a quieter machine, or with more ${'--runs'}.`,
  ];
  return {
    advice: keptAdvice(outcome, facts, dialect),
    tuned: tunedOf(final, noise),
    rejected: tried.map(({ candidate: { advice }, refusal }) => ({
      id: advice.id,
      title: advice.title,
      reason: refusal.reason,
    })),
    untried: [...untried.values()].sort((a, b) => b.savesMs - a.savesMs),
    notices: notices.filter((notice) => notice !== false),
  };
}
