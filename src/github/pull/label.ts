import { context } from '@actions/github';
import type { Result } from '../../model/result.ts';
import { say } from '../../model/text.ts';
import { callApi, listParameters } from '../api.ts';
import { download, unlessGone } from '../artifacts/download.ts';
import { JSON_FILE, readJson } from '../artifacts/json.ts';
import { type Artifact, artifactsNamed, newestFirst } from '../artifacts/list.ts';
import { artifactName } from '../artifacts/names.ts';
import { artifactsAvailable } from '../artifacts/upload.ts';
import { excuse } from '../excuse.ts';
import type { ActionJob } from '../job.ts';
import { checkOutcomeSchema, type Part } from '../outcome.ts';
import { covers, isOpen, type Ledger, type ReportedFindings, reportBefore, reportOf, secondsOf } from './ledger.ts';
import type { Pull } from './state.ts';

const MAX_OUTCOMES_READ = 3;

export interface LabelAcceptance {
  label: string;
  by: string;
  /** What had been reported when the label was applied. */
  report?: ReportedFindings;
}

interface LabelledPull {
  pull: Pull;
  key: string;
  results: Result[];
  /** The comment's, if there is one. */
  ledger?: Ledger;
}

async function lastApplied(
  { api }: ActionJob,
  pull: number,
  label: string,
): Promise<{ at: number; by: string } | undefined> {
  const request = api.paginate(api.rest.issues.listEvents, { ...listParameters(), issue_number: pull });
  const events = await callApi("read the pull request's labels", 'pull-requests: read', request);
  const event = events.findLast((each) => each.event === 'labeled' && 'label' in each && each.label.name === label);
  return event && { at: secondsOf(event.created_at), by: event.actor?.login ?? 'a deleted user' };
}

/** Without a comment, the pull request's earlier runs tell what they reported. */
async function fromArtifacts(
  job: ActionJob,
  { pull, key }: LabelledPull,
  time: number,
): Promise<ReportedFindings | undefined> {
  const name = artifactName('outcome', key);
  const isOfPull = ({ expired, workflow_run: run }: Artifact): boolean =>
    !expired && run?.head_branch === pull.headBranch && run.head_repository_id === pull.headRepositoryId;
  const outcomes: Artifact[] = [];
  for await (const page of artifactsNamed(job, name)) outcomes.push(...page.filter(isOfPull));
  for (const artifact of outcomes.sort(newestFirst).slice(0, MAX_OUTCOMES_READ)) {
    const file = await unlessGone(download(job, artifact, JSON_FILE));
    const outcome = file ? await readJson(file, name, checkOutcomeSchema) : undefined;
    const report = outcome?.pull === pull.number ? reportBefore(outcome.ledger, time) : undefined;
    if (report) return report;
  }
  return undefined;
}

/** "Re-run all jobs" deletes the run's artifacts. Its first attempt checked this same commit, though. */
async function fromFirstAttempt(
  { api }: ActionJob,
  { results }: LabelledPull,
  time: number,
): Promise<ReportedFindings | undefined> {
  if (context.runAttempt === 1) return undefined;
  const request = api.rest.actions.getWorkflowRunAttempt({ ...context.repo, run_id: context.runId, attempt_number: 1 });
  const ended = secondsOf((await callApi("read the run's first attempt", 'actions: read', request)).data.updated_at);
  return ended <= time ? reportOf(results, ended, context.runId) : undefined;
}

async function reportedAt(job: ActionJob, subject: LabelledPull, time: number): Promise<ReportedFindings | undefined> {
  if (subject.ledger) return reportBefore(subject.ledger, time);
  const stored = artifactsAvailable() ? await fromArtifacts(job, subject, time) : undefined;
  if (stored && stored.run >= context.runId) return stored;
  return (await fromFirstAttempt(job, subject, time)) ?? stored;
}

export function acceptLabelOf({ inputs }: ActionJob, pull: Pull): string | undefined {
  return pull.labels.find((label) => label.toLowerCase() === inputs.acceptLabel?.toLowerCase());
}

export async function readAcceptance(
  job: ActionJob,
  label: string,
  subject: LabelledPull,
): Promise<LabelAcceptance | undefined> {
  const applied = await lastApplied(job, subject.pull.number, label);
  return applied && { label, by: applied.by, report: await reportedAt(job, subject, applied.at) };
}

export function applyLabel({ result, limits }: Part, { label, by, report }: LabelAcceptance): Result {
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
