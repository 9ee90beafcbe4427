import { dirname } from 'node:path';
import { error, notice, warning } from '@actions/core';
import type { Finding } from '../model/finding.ts';
import type { Launch } from '../model/launch.ts';
import type { Result } from '../model/result.ts';
import { formatDuration, plain } from '../model/text.ts';
import { oneLine } from '../report/escape.ts';
import { locate, sourcesOf, type Target } from './annotation-files.ts';
import { repositoryPath } from './checkout.ts';
import type { ActionJob } from './job.ts';

/** A step shows ten of each level, and the verdict needs one. */
const MAX_ANNOTATIONS = 9;

function messageFor({ title, why, fix, evidence: { timing } }: Finding): string {
  const what = timing ? [...title, ` takes ${formatDuration(timing.deltaMs)} longer`] : title;
  return [what, why, fix].flatMap((text) => (text ? oneLine(plain(text)) : [])).join('\n');
}

/** Of the notes, only one that asks something of the deploy is marked. */
function targetOf({ kind, level, prominent, accepted, evidence }: Finding, { failure }: Result): Target | undefined {
  if (level === 'note') return prominent && !accepted ? evidence.place : undefined;
  return evidence.place ?? evidence.frame ?? (kind === 'boot-failed' ? failure?.frame : undefined);
}

/** Marks the line of code or configuration behind each finding, when its file is in the checkout. */
export async function annotate(job: ActionJob, result: Result, launch: Launch): Promise<void> {
  const placed = result.findings.flatMap((finding) => {
    const target = targetOf(finding, result);
    return target ? [{ finding, target }] : [];
  });
  if (placed.length === 0) return;
  const home = 'jar' in launch.target ? dirname(launch.target.jar) : job.inputs.launch.workingDirectory;
  const targets = placed.map(({ target }) => target);
  const sources = await sourcesOf(job.checkout.root, targets, home);

  const marks = { fail: result.verdict === 'fail' ? error : warning, warn: warning, note: notice };
  const left = new Map([error, warning, notice].map((mark) => [mark, MAX_ANNOTATIONS]));
  for (const { finding, target } of placed) {
    const found = locate(target, sources);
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
