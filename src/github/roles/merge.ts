import { join } from 'node:path';
import { setOutput } from '@actions/core';
import { context } from '@actions/github';
import { writeWhole } from '../../measure/disk.ts';
import { downloadOwn } from '../artifacts/download.ts';
import { JSON_FILE, readJson, uploadJson } from '../artifacts/json.ts';
import { type Artifact, artifactsOfThisRun } from '../artifacts/list.ts';
import { artifactName, keyOf, mergedKey } from '../artifacts/names.ts';
import { retentionDaysOf } from '../artifacts/retention.ts';
import { foundRoom, runUrl } from '../artifacts/upload.ts';
import { testedBy } from '../commits.ts';
import { deliver } from '../deliver.ts';
import type { ProposedChange, Push } from '../event.ts';
import type { ActionJob } from '../job.ts';
import { bestEffort, warn } from '../log.ts';
import { outcomeOf, type Part, partSchema, passes } from '../outcome.ts';
import { enforce, publishOutcome } from '../publish.ts';
import { review } from '../pull/review.ts';
import { noticeOfParts } from '../unused-acceptances.ts';

async function readPart(job: ActionJob, artifact: Artifact): Promise<Part> {
  return readJson(await downloadOwn(job, artifact, JSON_FILE), artifact.name, partSchema);
}

/** A result counts even when its service was not selected or listed: a failure must not get lost to a stale list. */
async function collect(job: ActionJob): Promise<{ parts: Part[]; missing: string[]; notSelected: string[] }> {
  const { services, selected = services } = job.inputs;
  const artifacts = await artifactsOfThisRun();
  const prefix = artifactName('part', '');
  const parts: Part[] = [];
  const unreadable: string[] = [];
  for (const artifact of artifacts.filter(({ name }) => name.startsWith(prefix))) {
    const part = await bestEffort(readPart(job, artifact));
    const key = artifact.name.slice(prefix.length);
    if (part) parts.push(part);
    else unreadable.push(services.find((name) => keyOf(name) === key) ?? key);
  }
  const absent = services.filter((name) => !parts.some(({ result }) => result.name === name));
  const missing = [...new Set([...absent.filter((name) => selected.includes(name)), ...unreadable])];
  return { parts, missing, notSelected: absent.filter((name) => !missing.includes(name)) };
}

/** Whether parts could not upload for lack of room, which only an upload of this job can show. */
async function storageIsFull(job: ActionJob, key: string): Promise<boolean> {
  const probe = uploadJson(job, 'outcome', key, outcomeOf({ merged: true }));
  return (await bestEffort(foundRoom(probe))) === false;
}

/** The last job of a matrix: one verdict and one comment for all services. */
export async function mergeParts(job: ActionJob, trigger: ProposedChange | Push): Promise<void> {
  const { parts, missing, notSelected } = await collect(job);
  const key = mergedKey(job.inputs.launch.name);
  if (missing.length > 0 && context.runAttempt > 1) {
    warn(`The results of parts expire after ${retentionDaysOf(job.inputs, 'part')} days. After that, re-run all jobs.`);
  }
  const change = trigger.kind === 'push' ? undefined : trigger;
  const reviewed = change && (await review(job, change, key, parts, testedBy(job, change)));
  const results = reviewed?.results ?? parts.map(({ result }) => result);
  const hasAll = missing.length + notSelected.length === 0;
  const notices = trigger.kind === 'push' && hasAll ? noticeOfParts(parts, trigger) : undefined;
  const outcome = outcomeOf({ merged: true, results, missing, notSelected, notices });

  const reportUrl = `${runUrl()}#artifacts`;
  await publishOutcome(job, outcome, reportUrl);
  const resultFile = join(job.temp, 'result.json');
  await writeWhole(resultFile, JSON.stringify(outcome));
  setOutput('result-file', resultFile);
  if (change && reviewed) await deliver(job, change, { key, outcome, review: reviewed, reportUrl });
  // A part that finds no room fails for itself, so the branch needs no second red job. A pull request's required
  // check is this job, which cannot pass what it has not seen.
  const excused = !change && missing.length > 0 && (await storageIsFull(job, key));
  const enforced = excused ? { ...outcome, missing: [] } : outcome;
  if (excused && passes(enforced)) setOutput('verdict', 'error');
  enforce(enforced);
}
