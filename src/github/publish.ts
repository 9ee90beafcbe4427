import { join } from 'node:path';
import { info, setFailed, setOutput, summary } from '@actions/core';
import type { GateOutcome } from '../gate/gate.ts';
import { writeWhole } from '../measure/disk.ts';
import { writeResult } from '../measure/store.ts';
import type { Launch } from '../model/launch.ts';
import type { Result } from '../model/result.ts';
import { oneLine } from '../report/escape.ts';
import { renderHtml } from '../report/html.ts';
import { renderText } from '../report/terminal.ts';
import { annotate } from './annotations.ts';
import { artifactName, keyOf } from './artifacts/names.ts';
import { artifactsAvailable, upload } from './artifacts/upload.ts';
import type { ActionJob } from './job.ts';
import { bestEffort } from './log.ts';
import { type CheckOutcome, outcomeOf, passes, renderOutcome, withoutOutput } from './outcome.ts';

/** The runner drops a summary of more than 1 MiB, and a character takes up to three bytes. */
const MAX_SUMMARY_CHARS = Math.floor((1 << 20) / 3);

async function uploadHtml(job: ActionJob, gate: GateOutcome): Promise<string | undefined> {
  const key = `${keyOf(gate.result.name)}.html`;
  const path = join(job.temp, artifactName('report', key));
  const head = { ...gate.head, failure: withoutOutput(gate.result).failure };
  await writeWhole(path, renderHtml({ ...gate, head, result: withoutOutput(gate.result) }));
  setOutput('report-file', path);
  const { reportArtifact } = job.inputs;
  if (reportArtifact === 'none' || !artifactsAvailable()) return undefined;
  return upload(job, 'report', key, path, { skipArchive: reportArtifact === 'unzipped' });
}

async function writeSummary(markdown: string): Promise<void> {
  await summary.addRaw(markdown).write();
}

/** The job summary and the outputs that one service and a merged result have in common. */
export async function publishOutcome(
  job: ActionJob,
  outcome: CheckOutcome,
  reportUrl: string | undefined,
): Promise<void> {
  const options = { reportUrl, acceptLabel: job.inputs.acceptLabel, maxChars: MAX_SUMMARY_CHARS };
  await bestEffort(writeSummary(renderOutcome(outcome, { ...options, audience: 'summary' })));
  const markdownFile = join(job.temp, 'report.md');
  await writeWhole(markdownFile, renderOutcome(outcome, { ...options, audience: 'comment' }));
  setOutput('markdown-file', markdownFile);
  setOutput('verdict', passes(outcome) ? 'pass' : 'fail');
}

async function setResultOutputs(job: ActionJob, result: Result): Promise<void> {
  const resultFile = join(job.temp, 'result.json');
  await writeResult(resultFile, result);
  setOutput('result-file', resultFile);
  setOutput('compared', result.base !== undefined);
  setOutput('baseline-commit', result.base?.commit ?? '');
  setOutput('delta-ms', result.headline ? Math.round(result.headline.deltaMs) : '');
}

/** Shows one service's result everywhere but in the comment. Returns the address of its HTML report. */
export async function publishService(job: ActionJob, gate: GateOutcome, launch: Launch): Promise<string | undefined> {
  const { result } = gate;
  const reportUrl = await bestEffort(uploadHtml(job, gate));
  info(renderText(result));
  await bestEffort(annotate(job, result, launch));
  await setResultOutputs(job, result);
  await publishOutcome(job, outcomeOf({ results: [result] }), reportUrl);
  return reportUrl;
}

/** The step's result is the gate. */
export function enforce({ results, missing }: CheckOutcome): void {
  const failed = results.filter(({ verdict }) => verdict === 'fail').map(({ name }) => name);
  const problems = [
    failed.length > 0 && `The gate failed for ${failed.join(', ')}.`,
    missing.length > 0 && `No result arrived for ${missing.join(', ')}.`,
  ].filter(Boolean);
  if (problems.length > 0) setFailed(oneLine(`${problems.join(' ')} See the job summary.`));
}
