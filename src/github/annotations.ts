import { dirname } from 'node:path';
import { error, notice, warning } from '@actions/core';
import { projectDirectoryOf, readCheckout } from '../measure/dependencies/checkout.ts';
import type { DependencyEvidence, Finding } from '../model/finding.ts';
import type { Launch } from '../model/launch.ts';
import type { Result } from '../model/result.ts';
import { formatDuration, plain } from '../model/text.ts';
import { oneLine } from '../report/escape.ts';
import { locateDependency } from './annotation-dependencies.ts';
import { locate, sourcesOf, type Target } from './annotation-files.ts';
import { repositoryPath } from './checkout.ts';
import type { ActionJob } from './job.ts';

type AnyTarget = Target | DependencyEvidence;

/** A step shows ten of each level, and the verdict needs one. */
const MAX_ANNOTATIONS = 9;

function messageFor({ title, why, fix, evidence: { timing } }: Finding): string {
  const what = timing ? [...title, ` takes ${formatDuration(timing.deltaMs)} longer`] : title;
  return [what, why, fix].flatMap((text) => (text ? oneLine(plain(text)) : [])).join('\n');
}

/** Where a finding may be marked, the best place first. Of the notes, only one that asks something of the deploy is. */
function targetsOf({ kind, level, prominent, accepted, evidence }: Finding, { failure }: Result): AnyTarget[] {
  const { place, dependency, frame } = evidence;
  if (level === 'note') return prominent && !accepted && place ? [place] : [];
  const ofFailure = kind === 'boot-failed' ? failure?.frame : undefined;
  return [place, dependency, frame, ofFailure].filter((target) => target !== undefined);
}

/** Marks the line of code, configuration or build behind each finding, when its file is in the checkout. */
export async function annotate(job: ActionJob, result: Result, launch: Launch): Promise<void> {
  const placed = result.findings.map((finding) => ({ finding, targets: targetsOf(finding, result) }));
  const all = placed.flatMap(({ targets }) => targets);
  if (all.length === 0) return;
  const jar = 'jar' in launch.target ? launch.target.jar : undefined;
  const workingDirectory = launch.workingDirectory ?? job.checkout.root;
  const inSources = all.filter((target): target is Target => !('change' in target));
  const sources = await sourcesOf(job.checkout.root, inSources, jar ? dirname(jar) : workingDirectory);
  const build = await readCheckout((jar && projectDirectoryOf(jar)) ?? workingDirectory, jar);
  const find = async (target: AnyTarget): Promise<ReturnType<typeof locate>> =>
    'change' in target ? build && locateDependency(target, build) : locate(target, sources);

  const marks = { fail: result.verdict === 'fail' ? error : warning, warn: warning, note: notice };
  const left = new Map([error, warning, notice].map((mark) => [mark, MAX_ANNOTATIONS]));
  for (const { finding, targets } of placed) {
    const found = (await Promise.all(targets.map(find))).find(Boolean);
    const mark = marks[finding.level];
    if (!found || !left.get(mark)) continue;
    left.set(mark, (left.get(mark) ?? 0) - 1);
    mark(messageFor(finding), {
      title: 'Bootgate',
      file: repositoryPath(job.checkout, found.path),
      startLine: found.line,
    });
  }
}
