/** Tries the candidates one after another, each on top of those that were kept. */
import type { LaunchPlan } from '../advise/launch/recipe.ts';
import type { Progress } from '../model/launch.ts';
import { sumOf } from '../model/stats.ts';
import { counted, duration, formatDuration, plain, say, type Text } from '../model/text.ts';
import { PlainBootFailure } from './boot/plain-boot.ts';
import { FIRST_TRIAL_ROUNDS, RACE_BOOTS, TRIAL_BOOTS, trialBoots, trialMs } from './budget.ts';
import { type Candidate, combine } from './candidates.ts';
import type { Lab, TrialCopy } from './lab.ts';
import { TrialRefusal } from './refusal.ts';
import { type Saving, savingOf, speedVerdict } from './saving.ts';
import { type Contender, type Stopwatch, timesOf } from './stopwatch.ts';

/** The budget keeps room for this many rounds of the last comparison, which takes more if there is time. */
const FINAL_ROUNDS = { reserved: 2, most: 5 };

export const OUT_OF_TIME: Text = say`The budget ran out before its turn.`;
const FIXED_BY_AOT: Text = say`Spring AOT and a change to the beans can only be tried together after a new build.`;

export interface KeptStep {
  candidate: Candidate;
  saving: Saving;
}

export interface SearchOutcome {
  kept: KeptStep[];
  refused: { candidate: Candidate; refusal: TrialRefusal }[];
  /** The original and the best combination. They are the same when nothing was kept. */
  final: [Contender, Contender];
}

export interface SearchSettings {
  /** Rounds of the last comparison, whatever the budget. */
  rounds?: number;
  /** Whether the service runs with Spring AOT already. */
  usesSpringAot?: boolean;
  /** How long a training run waits for its timeout, where it has one. */
  trainingSeconds?: number;
  progress: Progress;
}

/** For one trial of each candidate, on top of a class cache. */
function bootsToTry(candidates: Candidate[]): number {
  return sumOf(candidates, ({ role, launch }) => (role ? 0 : trialBoots({ cache: 'cds', ...launch })));
}

export class Search {
  private readonly kept: KeptStep[] = [];
  private readonly refused: SearchOutcome['refused'] = [];
  private best: TrialCopy;
  private lastTrial: [Contender, Contender] | undefined;
  private trials = 0;
  /** What it took to build, check and train the best copy. Every later trial does all of that again. */
  private preparationMs = 0;
  /** After a `part`, the whole is tried whatever the budget, since it promises more. */
  private isTrialOwed = false;

  constructor(
    private readonly lab: Lab,
    private readonly watch: Stopwatch,
    private readonly settings: SearchSettings,
  ) {
    this.best = lab.original;
  }

  async run(candidates: Candidate[]): Promise<SearchOutcome> {
    const original: Contender = { label: 'the original, without the agent', copy: this.best, boots: [] };
    await this.watch.round([original], this.settings.progress);
    const groups = [...new Set(candidates.map(({ group }) => group))];
    for (const candidate of candidates) {
      if (!this.isWanted(candidate)) continue;
      const prefix = `${plain(candidate.advice.title).replace(/: .*/s, '')} (${groups.indexOf(candidate.group) + 1} of ${groups.length})`;
      const progress: Progress = (line) => this.settings.progress(`${prefix}: ${line}`);
      // A part only shows its share, so it gets more rounds only with time that no other candidate needs.
      const othersBoots =
        candidate.role === 'part' ? bootsToTry(candidates.slice(candidates.indexOf(candidate) + 1)) : 0;
      try {
        await this.attempt(candidate, othersBoots, progress);
      } catch (error) {
        const refusal =
          error instanceof PlainBootFailure
            ? new TrialRefusal('harmful', say`With it the service ${[error.outcome]}.`)
            : error;
        if (!(refusal instanceof TrialRefusal)) throw error;
        this.refused.push({ candidate, refusal });
        progress(`${refusal.outcome === 'untried' ? 'not tried' : 'rejected'}. ${refusal.message}`);
      }
    }
    original.boots = this.watch.bootsOf(original.copy);
    return {
      kept: this.kept,
      refused: this.refused,
      final: this.kept.length > 0 ? await this.confirm() : [original, original],
    };
  }

  private isWanted(candidate: Candidate): boolean {
    const { group, role, launch } = candidate;
    if (this.kept.some((step) => step.candidate.group === group)) return false;
    if (role === 'part') return this.hasTimeFor(TRIAL_BOOTS.plain, this.costOfTrial({ cache: 'cds' }));
    if (role !== 'fallback') return true;
    const keptLaunch = combine(this.kept.map((step) => step.candidate)).launch;
    if (launch.cache && keptLaunch.extract && !launch.extract) return false;
    return this.refused.findLast((each) => each.candidate.group === group)?.refusal.outcome === 'harmful';
  }

  private costOfTrial(plan: LaunchPlan): number {
    const bootMs = this.watch.costOf(this.best);
    return Math.max(trialMs(plan, bootMs, this.settings.trainingSeconds), this.preparationMs + RACE_BOOTS * bootMs);
  }

  private hasTimeFor(boots: number, moreMs = 0): boolean {
    const { watch, lab, best } = this;
    const reserve = (this.settings.rounds ?? FINAL_ROUNDS.reserved) * (watch.costOf(lab.original) + watch.costOf(best));
    return watch.allows(boots * watch.costOf(best) + moreMs + reserve);
  }

  private async attempt(candidate: Candidate, othersBoots: number, progress: Progress): Promise<void> {
    const combination = combine([...this.kept.map((step) => step.candidate), candidate]);
    const { edits, launch } = combination;
    const hasFixedBeans = (launch.springAot && !launch.aotBuild) || this.settings.usesSpringAot;
    if (edits.length > 0 && hasFixedBeans) throw new TrialRefusal('untried', FIXED_BY_AOT);
    // However small the budget, there is one trial.
    const mustTry = this.trials === 0 || this.isTrialOwed;
    if (!mustTry && !this.hasTimeFor(0, this.costOfTrial(launch))) throw new TrialRefusal('untried', OUT_OF_TIME);
    this.isTrialOwed = candidate.role === 'part';
    progress('making a copy');
    const start = this.watch.now();
    const copy = await this.lab.prepare(combination, progress).catch((error: unknown) => {
      if (error instanceof TrialRefusal && error.outcome !== 'untried') this.trials++;
      throw error;
    });
    const preparationMs = this.watch.now() - start;
    this.trials++;
    const saving = await this.race(copy, othersBoots, progress).catch((error: unknown) => {
      copy.discard();
      throw error;
    });
    progress(`kept. It saves ${formatDuration(saving.beforeMs - saving.afterMs)}.`);
    this.kept.push({ candidate, saving });
    this.best.discard();
    this.best = copy;
    this.preparationMs = preparationMs;
  }

  /** Throws a `TrialRefusal` unless the copy is measurably faster than the best so far, whose last boot counts as its first. */
  private async race(copy: TrialCopy, othersBoots: number, progress: Progress): Promise<Saving> {
    const { watch } = this;
    const before: Contender = { label: 'without it', copy: this.best, boots: watch.bootsOf(this.best).slice(-1) };
    const after: Contender = { label: 'with it', copy, boots: [] };
    const verdict = (): string => speedVerdict(timesOf(before), timesOf(after), watch.noise);
    await watch.round([after], progress);
    const leastRounds = this.trials === 1 && othersBoots === 0 ? FIRST_TRIAL_ROUNDS : 0;
    // One boot of each could be a change in the machine's load, so a second round is always taken.
    do await watch.round([before, after], progress);
    while (verdict() === 'unsure' && (this.hasTimeFor(2 + othersBoots) || after.boots.length < leastRounds));

    const saving = savingOf(timesOf(before), timesOf(after), watch.noise);
    if (verdict() === 'faster') {
      this.lastTrial = [before, after];
      return saving;
    }
    const times = say`${duration(saving.beforeMs)} without it and ${duration(saving.afterMs)} with it`;
    const rounds = say`${counted(after.boots.length, 'round')}${verdict() === 'unsure' ? [', all that the budget allowed'] : []}`;
    throw new TrialRefusal(
      'not-faster',
      say`It is not measurably faster: ${times} (± ${duration(saving.errorMs)}, ${rounds}).`,
    );
  }

  /** Fresh boots, since the boots that chose a candidate tend to flatter it. */
  private async confirm(): Promise<[Contender, Contender]> {
    const { watch, lab, settings } = this;
    const sides: [Contender, Contender] = [
      { label: 'original', copy: lab.original, boots: [] },
      { label: 'tuned', copy: this.best, boots: [] },
    ];
    const hasTime = (): boolean => watch.allows(watch.costOf(lab.original) + watch.costOf(this.best));
    // The trial of a single change was this very comparison.
    if (this.kept.length === 1 && this.lastTrial && !hasTime() && !settings.rounds) return this.lastTrial;
    for (let round = 1; round <= (settings.rounds ?? FINAL_ROUNDS.most); round++) {
      if (round > 1 && !settings.rounds && !hasTime()) break;
      await watch.round(sides, (line) => settings.progress(`Last comparison, round ${round}, ${line}`));
    }
    return sides;
  }
}
