import { context } from '@actions/github';
import type { Result } from '../../model/result.ts';
import { say } from '../../model/text.ts';
import { ask, listing } from '../api.ts';
import { download, unlessGone } from '../artifacts/download.ts';
import { JSON_FILE, readJson } from '../artifacts/json.ts';
import { type Artifact, artifactsNamed, newestFirst } from '../artifacts/list.ts';
import { artifactName } from '../artifacts/names.ts';
import { artifactsAvailable } from '../artifacts/upload.ts';
import type { Job } from '../job.ts';
import { outcomeSchema, type Part } from '../outcome.ts';
import { excuse } from '../verdict.ts';
import { covers, isOpen, type Ledger, type Report, reportBefore, reportOf, secondsOf } from './ledger.ts';
import type { Pull } from './state.ts';

const MAX_OUTCOMES_READ = 3;

export interface Acceptance {
  label: string;
  by: string;
  /** What had been reported when the label was applied. */
  report?: Report;
}

interface Case {
  pull: Pull;
  key: string;
  results: Result[];
  /** The comment's, if there is one. */
  ledger?: Ledger;
}

async function lastApplied({ api }: Job, pull: number, label: string): Promise<{ at: number; by: string } | undefined> {
  const request = api.paginate(api.rest.issues.listEvents, { ...listing(), issue_number: pull });
  const events = await ask("read the pull request's labels", 'pull-requests: read', request);
  const event = events.findLast((each) => each.event === 'labeled' && 'label' in each && each.label.name === label);
  return event && { at: secondsOf(event.created_at), by: event.actor?.login ?? 'a deleted user' };
}

/** Without a comment, the pull request's earlier runs tell what they reported. */
async function fromArtifacts(job: Job, { pull, key }: Case, time: number): Promise<Report | undefined> {
  const name = artifactName('outcome', key);
  const isOfPull = ({ expired, workflow_run: run }: Artifact): boolean =>
    !expired && run?.head_branch === pull.headBranch && run.head_repository_id === pull.headRepositoryId;
  const outcomes: Artifact[] = [];
  for await (const page of artifactsNamed(job, name)) outcomes.push(...page.filter(isOfPull));
  for (const artifact of outcomes.sort(newestFirst).slice(0, MAX_OUTCOMES_READ)) {
    const file = await unlessGone(download(job, artifact, JSON_FILE));
    const outcome = file ? await readJson(file, name, outcomeSchema) : undefined;
    const report = outcome?.pull === pull.number ? reportBefore(outcome.ledger, time) : undefined;
    if (report) return report;
  }
  return undefined;
}

/** "Re-run all jobs" deletes the run's artifacts. Its first attempt checked this same commit, though. */
async function fromFirstAttempt({ api }: Job, { results }: Case, time: number): Promise<Report | undefined> {
  if (context.runAttempt === 1) return undefined;
  const request = api.rest.actions.getWorkflowRunAttempt({ ...context.repo, run_id: context.runId, attempt_number: 1 });
  const ended = secondsOf((await ask("read the run's first attempt", 'actions: read', request)).data.updated_at);
  return ended <= time ? reportOf(results, ended, context.runId) : undefined;
}

async function reportedAt(job: Job, subject: Case, time: number): Promise<Report | undefined> {
  if (subject.ledger) return reportBefore(subject.ledger, time);
  const stored = artifactsAvailable() ? await fromArtifacts(job, subject, time) : undefined;
  if (stored && stored.run >= context.runId) return stored;
  return (await fromFirstAttempt(job, subject, time)) ?? stored;
}

export function acceptLabelOf({ inputs }: Job, pull: Pull): string | undefined {
  return pull.labels.find((label) => label.toLowerCase() === inputs.acceptLabel?.toLowerCase());
}

export async function readAcceptance(job: Job, label: string, subject: Case): Promise<Acceptance | undefined> {
  const applied = await lastApplied(job, subject.pull.number, label);
  return applied && { label, by: applied.by, report: await reportedAt(job, subject, applied.at) };
}

export function applyLabel({ result, limits }: Part, { label, by, report }: Acceptance): Result {
  const reason = `@${by} added ${label}`;
  const judged = excuse(result, limits, (finding) =>
    report && isOpen(finding) && covers(report, result.name, finding)
      ? { ...finding, level: 'note', accepted: { by: 'label', reason, was: finding.level } }
      : undefined,
  );
  if (!judged.findings.some((finding) => finding.level === 'fail' && isOpen(finding))) return judged;
  const notice = say`The label ${label} accepts only what was reported before it was added. To accept this too, remove the label, add it again and re-run the check.`;
  return { ...judged, notices: [...judged.notices, notice] };
}
