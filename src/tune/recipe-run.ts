/** Runs the printed launch commands in a shell, with the service's own options added as the reader is told to. */
import { delimiter, dirname, join } from 'node:path';
import which from 'which';
import {
  chained,
  directoryOf,
  type LaunchFacts,
  type LaunchPlan,
  type Recipe,
  recipeOf,
} from '../advise/launch/recipe.ts';
import { runBeforeBoot } from '../measure/before-boot.ts';
import { serviceInvocation } from '../measure/invocation.ts';
import type { Launch } from '../model/launch.ts';
import { say } from '../model/text.ts';
import type { Workspace } from './boot/workspace.ts';
import { TrialRefusal } from './refusal.ts';

/** The JVM writes its cache after the training run, which for an AOT cache is a second process. */
const CACHE_WRITING_SECONDS = 300;

const WHERE_TO_GET = { sh: 'On Windows, Git Bash has it.', timeout: 'It comes with GNU coreutils.' };

function required(program: keyof typeof WHERE_TO_GET): string {
  const path = which.sync(program, { nothrow: true });
  if (path) return path;
  throw new TrialRefusal(
    'untried',
    say`Its commands need ${program}, which is not on the PATH. ${[WHERE_TO_GET[program]]}`,
  );
}

export class RecipeRun {
  readonly recipe: Recipe;

  /** `facts.jarPath` is the trial's copy, and the commands write beside it. */
  constructor(
    plan: LaunchPlan,
    private readonly facts: LaunchFacts,
    private readonly launch: Launch,
    private readonly workspace: Workspace,
  ) {
    this.recipe = recipeOf(plan, facts, {
      directory: join(dirname(facts.jarPath), directoryOf(facts)),
      trainingJavaArgs: launch.javaArgs.filter((flag) => !flag.startsWith('-javaagent:')),
      serviceArgs: launch.serviceArgs,
    });
    if (this.recipe.training.length > 0 && facts.trainingSeconds) required('timeout');
  }

  async layOut(): Promise<void> {
    const { layout } = this.recipe;
    if (layout.length === 0) return;
    const cwd = dirname(this.facts.jarPath);
    const { succeeded } = await this.workspace.run(required('sh'), ['-c', chained(layout)], cwd, this.pathToJdk());
    if (!succeeded) throw new TrialRefusal('harmful', say`The commands that extract or copy the jar failed.`);
  }

  async train(): Promise<void> {
    const { launch, workspace } = this;
    const { cwd, env } = await serviceInvocation({ ...launch, target: { jar: this.recipe.jar } }, []);
    const args = ['-c', chained(this.recipe.training)];
    await runBeforeBoot(launch, workspace.newDirectory());
    const seconds = (this.facts.trainingSeconds ?? launch.timeoutSeconds) + CACHE_WRITING_SECONDS;
    const invocation = { file: required('sh'), args, cwd, env: { ...env, ...this.pathToJdk() } };
    const { succeeded } = await workspace.runToEnd(invocation, seconds * 1000);
    if (!succeeded) throw new TrialRefusal('harmful', say`The training run failed, or wrote no cache.`);
  }

  /** The commands name `java` and `jar` without a path. */
  private pathToJdk(): NodeJS.ProcessEnv {
    return {
      PATH: [dirname(this.workspace.tool('jar')), this.launch.env.PATH, process.env.PATH]
        .filter(Boolean)
        .join(delimiter),
    };
  }
}
