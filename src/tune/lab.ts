/** Builds, checks and times copies of the service. Every process that `tune` starts is started from here. */
import { basename, join } from 'node:path';
import { type LaunchFacts, recipeOf } from '../advise/launch/recipe.ts';
import { bootOnce } from '../measure/boot.ts';
import { BootgateError, DiskError } from '../model/errors.ts';
import type { Launch, Progress } from '../model/launch.ts';
import type { Measurement } from '../model/measurement.ts';
import type { Policy } from '../model/policy.ts';
import { say, words } from '../model/text.ts';
import { bootPlainly, type PlainBoot } from './boot/plain-boot.ts';
import type { Workspace } from './boot/workspace.ts';
import type { Combination } from './candidates.ts';
import { applyEdits } from './jar/apply-edits.ts';
import type { Compiler } from './jar/compiler.ts';
import type { ServiceJar } from './jar/service-jar.ts';
import { withAotCode } from './jar/spring-aot.ts';
import { harmDone } from './losses.ts';
import { RecipeRun } from './recipe-run.ts';
import { TrialRefusal } from './refusal.ts';

/** A copy of the service that is ready to be timed. */
export interface TrialCopy {
  /** Boots it without the agent. */
  time(): Promise<PlainBoot>;
  discard(): void;
}

export interface Lab {
  original: TrialCopy;
  /** Throws a `TrialRefusal` when the combination cannot be built, or does harm. */
  prepare(combination: Combination, progress: Progress): Promise<TrialCopy>;
}

export interface LabSetup {
  workspace: Workspace;
  compiler: Compiler;
  /** The original with the ready listener, its launch and its measurement. */
  jar: ServiceJar;
  launch: Launch;
  measurement: Measurement;
  facts: LaunchFacts;
  policy: Policy;
}

/** A copy that hangs is given up after a minute more than this many times the original's startup. */
const PATIENCE = 5;

/** A JVM that rejects its cache would otherwise start without it, and say little. */
const REQUIRE_CACHE = { cds: '-Xshare:on', aot: '-XX:AOTMode=on' };

function checkKey({ edits, launch: { extract, springAot } }: Combination): string {
  return JSON.stringify([edits, extract, springAot]);
}

export class JvmLab implements Lab {
  readonly original: TrialCopy;
  /** By edits and layout. A class cache changes neither, so it needs no boot under the agent of its own. */
  private readonly checks = new Map<string, Promise<Measurement>>();

  constructor(private readonly setup: LabSetup) {
    this.original = { time: () => bootPlainly(setup.launch, setup.workspace), discard: () => {} };
    this.checks.set(checkKey({ edits: [], launch: {}, drops: [] }), Promise.resolve(setup.measurement));
  }

  async prepare(combination: Combination, progress: Progress): Promise<TrialCopy> {
    const { workspace } = this.setup;
    const directory = workspace.newDirectory();
    const discard = (): void => workspace.remove(directory);
    try {
      const plan = combination.launch;
      const withoutAot = plan.aotBuild ? await this.checkWithoutAot(combination, progress) : undefined;
      const run = await this.build(combination, directory, progress);
      const { jar, flags } = run.recipe;
      await this.check(combination, jar, progress, withoutAot);
      if (plan.cache) {
        progress('training the class cache');
        await run.train();
      }
      const launch = this.launchOf(jar, [...flags, ...(plan.cache ? [REQUIRE_CACHE[plan.cache]] : [])]);
      return { time: () => bootPlainly(launch, workspace), discard };
    } catch (error) {
      discard();
      throw error;
    }
  }

  private launchOf(jar: string, flags: string[]): Launch {
    const { launch, measurement } = this.setup;
    const patience = 60 + Math.ceil((PATIENCE * (measurement.boots[0]?.wallMs ?? 0)) / 1000);
    const timeoutSeconds = Math.min(launch.timeoutSeconds, patience);
    return { ...launch, target: { jar }, javaArgs: [...launch.javaArgs, ...flags], timeoutSeconds };
  }

  /** Makes the changed jar, and lays it out as the printed commands do. */
  private async build(combination: Combination, directory: string, progress: Progress): Promise<RecipeRun> {
    const { edits, launch: plan, buildFiles } = combination;
    const { workspace, jar, compiler, facts, launch } = this.setup;
    const { aotBuild } = plan;
    const path = join(directory, basename(facts.jarPath));
    const run = new RecipeRun(plan, { ...facts, jarPath: path }, this.launchOf(path, []), workspace);
    const edited = await applyEdits(jar, edits, compiler);
    if (aotBuild) progress('generating the Spring AOT code');
    await (aotBuild ? await withAotCode(edited, launch, workspace, buildFiles) : edited).write(path);
    await run.layOut();
    return run;
  }

  /** Spring AOT declares every bean anew, so edits are checked without it, and it is then held against their result. */
  private async checkWithoutAot(combination: Combination, progress: Progress): Promise<Measurement> {
    const { workspace } = this.setup;
    const without = { ...combination, launch: { extract: combination.launch.extract } };
    const directory = workspace.newDirectory();
    try {
      const known = this.checks.get(checkKey(without));
      return await (known ??
        this.check(without, (await this.build(without, directory, progress)).recipe.jar, progress));
    } finally {
      workspace.remove(directory);
    }
  }

  /** Gives the copy's measurement, and throws a `TrialRefusal` when it lacks something that `original` has. */
  private check(
    combination: Combination,
    jar: string,
    progress: Progress,
    original = this.setup.measurement,
  ): Promise<Measurement> {
    const measure = async (): Promise<Measurement> => {
      progress('checking that nothing is lost');
      const { flags } = recipeOf({ ...combination.launch, cache: undefined }, this.setup.facts);
      const changed = await bootOnce(this.launchOf(jar, flags), { progress }).catch((error: unknown) => {
        if (!(error instanceof BootgateError) || error instanceof DiskError) throw error;
        // Only the first line is Bootgate's own. The service's log follows it.
        throw new TrialRefusal('harmful', say`It could not be checked. ${words(error.message.replace(/\n.*/s, ''))}`);
      });
      const harm = harmDone(original, changed, combination.drops, this.setup.policy);
      const isFromAot = combination.launch.aotBuild && combination.edits.length > 0;
      if (harm) throw new TrialRefusal('harmful', say`${harm}${isFromAot ? [' That is only with Spring AOT.'] : []}`);
      return changed;
    };
    const key = checkKey(combination);
    const checked = this.checks.get(key) ?? measure();
    this.checks.set(key, checked);
    return checked;
  }
}
