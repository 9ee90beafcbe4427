import { lstatSync, statSync } from 'node:fs';
import { join, resolve } from 'node:path';
import { quote } from 'shlex';
import { policyFileIn } from '../gate/policy/load.ts';
import { policyText, workflowText } from '../init/files.ts';
import { findProject, pathFrom, planProject } from '../init/plan.ts';
import { summaryOf, UNKNOWN_ACTION } from '../init/summary.ts';
import { writeWhole } from '../measure/disk.ts';
import { BootgateError } from '../model/errors.ts';
import { POLICY_FILE } from '../model/policy.ts';
import { EXIT, type ExitCode, print, progress } from './output.ts';

export interface InitFlags {
  force?: boolean;
  java?: string;
  uses?: string;
}

const WORKFLOW_FILE = '.github/workflows/startup.yml';

function policyPathIn(home: string): string {
  return join(home, policyFileIn(undefined, home) ?? POLICY_FILE);
}

function refuseToOverwrite(paths: string[]): void {
  const existing = paths.filter((path) => lstatSync(path, { throwIfNoEntry: false }));
  if (existing.length === 0) return;
  const list = existing.map((path) => pathFrom(process.cwd(), path)).join(', ');
  throw new BootgateError(`Nothing was written, since this would replace ${list}. Add --force to do that.`);
}

/** Fails when a service's dry boot does. The files are written even then, as a place to start from. */
export async function runInit(directory: string | undefined, flags: InitFlags): Promise<ExitCode> {
  if (!statSync(directory ?? '.', { throwIfNoEntry: false })?.isDirectory()) {
    throw new BootgateError(`${directory} is not a directory. Give the project's directory.`);
  }
  const { force, uses = UNKNOWN_ACTION } = flags;
  const project = await findProject(resolve(directory ?? '.'));
  const workflow = join(project.repository.root, WORKFLOW_FILE);
  if (!force) refuseToOverwrite([workflow, ...project.modules.map(({ home }) => policyPathIn(home))]);

  const plan = await planProject(project, { java: flags.java, progress });
  const files = new Map([
    [workflow, workflowText(plan, uses)],
    ...plan.services.map((service) => [policyPathIn(service.home), policyText(service)] as const),
  ]);
  for (const [path, text] of files) await writeWhole(path, text);

  const words = [directory ?? [], flags.uses ? ['--uses', uses] : [], '--force'].flat();
  await print(summaryOf(plan, [...files.keys()], { uses, again: `bootgate init ${words.map(quote).join(' ')}` }));
  const starts = plan.services.every(({ failures }) => failures.every(({ profile }) => profile));
  return starts ? EXIT.passed : EXIT.failed;
}
