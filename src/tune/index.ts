/** `bootgate tune`: finds what would make a service start faster, and proves it on temporary copies of its jar. */
import { basename, isAbsolute, join, relative, sep } from 'node:path';
import { CLASS_CACHE_FLAG, launchFactsOf } from '../advise/launch/advice.ts';
import { ServiceIndex } from '../advise/service.ts';
import { hasLaunchScript } from '../measure/archive.ts';
import { bootOnce } from '../measure/boot.ts';
import { BootgateError } from '../model/errors.ts';
import type { Launch, Progress } from '../model/launch.ts';
import type { Failure } from '../model/measurement.ts';
import { withOwnership } from '../model/ownership.ts';
import { defaultPolicy, type Policy } from '../model/policy.ts';
import { formatDuration, say } from '../model/text.ts';
import { DEFAULT_TUNING_BUDGET_SECONDS, TUNING_FORMAT, type TuneResult } from '../model/tuning.ts';
import { containedIn } from './boot/plain-boot.ts';
import { withReadyListener } from './boot/ready-listener.ts';
import { Workspace } from './boot/workspace.ts';
import { firstTrialNotice } from './budget.ts';
import { candidatesFor, proposalsToTune } from './candidates.ts';
import { Compiler } from './jar/compiler.ts';
import { ServiceJar } from './jar/service-jar.ts';
import { JvmLab, type Lab, type LabSetup } from './lab.ts';
import { reportOn } from './result.ts';
import { Search } from './search.ts';
import { Stopwatch } from './stopwatch.ts';

export interface TuneOptions {
  budgetSeconds?: number;
  /** Rounds of the last comparison. Unset: up to five, as the budget allows. */
  rounds?: number;
  policy?: Policy;
  progress?: Progress;
  /** What builds and times the copies. */
  createLab?: (setup: LabSetup) => Lab;
}

/** The path as it would be typed here, which is how the printed commands name the jar. */
function typedPath(path: string): string {
  const fromHere = relative(process.cwd(), path);
  const typed = fromHere.startsWith('..') || isAbsolute(fromHere) ? path : fromHere;
  return typed.split(sep).join('/').replace(/^-/, './-');
}

/** Gives the failure when the service does not start as it is. */
export async function tune(launch: Launch, options: TuneOptions = {}): Promise<TuneResult | { failure: Failure }> {
  const { budgetSeconds = DEFAULT_TUNING_BUDGET_SECONDS, policy = defaultPolicy, progress = () => {} } = options;
  if (!('jar' in launch.target)) {
    throw new BootgateError("tune changes copies of the service's jar, so it cannot use --command. Give the jar.");
  }
  const watch = new Stopwatch(performance.now() + budgetSeconds * 1000);
  const path = launch.target.jar;
  const original = await ServiceJar.read(path);
  const workspace = new Workspace(launch);
  try {
    progress(
      `Every trial really runs ${launch.name}, with its migrations, runners and connections. Your files are not changed. One trial is always made, and more as a budget of ${formatDuration(budgetSeconds * 1000)} allows. Ctrl-C stops at once.`,
    );
    const compiler = await Compiler.create(original, workspace);
    const jar = await withReadyListener(original, compiler, workspace);
    const target = { jar: join(workspace.newDirectory(), basename(path)) };
    await jar.write(target.jar);
    const javaArgs = launch.javaArgs.filter((flag) => !CLASS_CACHE_FLAG.test(flag));
    const copy = containedIn(workspace, { ...launch, target, javaArgs });

    progress('the original, under the agent: starting');
    const bootStart = watch.now();
    const measurement = await bootOnce(copy, {
      progress: (line) => progress(`the original, under the agent: ${line}`),
    });
    const bootMs = watch.now() - bootStart;
    if (measurement.failure) return { failure: measurement.failure };
    const { head } = withOwnership({ head: measurement }, policy.ownJars);
    if (!head.wiring) {
      throw new BootgateError(
        'The agent could not list the beans, so no trial can be checked. Run bootgate report to see why.',
      );
    }

    const service = new ServiceIndex(head, head.wiring);
    const facts = {
      ...launchFactsOf(service, typedPath(path)),
      isWar: original.nesting === 'WEB-INF',
      isExtractedAlready: original.outsideJars.length > 0,
      hasLaunchScript: await hasLaunchScript(path),
    };
    const proposals = proposalsToTune(service, jar);
    const usesSpringAot = head.wiring.aot;
    const candidates = candidatesFor(proposals, jar, facts, service);
    const { createLab = (setup) => new JvmLab(setup), rounds } = options;
    const lab = createLab({ workspace, compiler, jar, launch: copy, measurement, facts, policy });
    const settings = { rounds, usesSpringAot, trainingSeconds: facts.trainingSeconds, progress };
    const first = candidates.find(({ role }) => !role);
    if (first) progress(firstTrialNotice(first.launch, bootMs, settings, watch));
    const outcome = await new Search(lab, watch, settings).run(candidates);

    const result = reportOn(outcome, proposals, facts, watch.noise, service.dialect);
    if (javaArgs.length < launch.javaArgs.length) {
      result.notices.push(say`Your class cache fits no copy of the jar, so the original was timed without it.`);
    }
    return { format: TUNING_FORMAT, name: launch.name, ...result };
  } finally {
    workspace.close();
  }
}
