import { context } from '@actions/github';
import { ApiError, callApi } from '../api.ts';
import { type Artifact, artifactsNamed, newestFirst } from '../artifacts/list.ts';
import { BASELINE_EVENTS } from '../event.ts';
import type { ActionJob } from '../job.ts';
import { Ancestry } from './ancestry.ts';

export interface ArtifactSearch {
  name: string;
  commit: string;
  branch?: string;
  /** The search ends at the first artifact that is no further behind than this. */
  closeEnough: number;
}

interface Candidate {
  artifact: Artifact;
  runId: number;
  commit: string;
  branch?: string;
}

export interface TrustedArtifact extends Candidate {
  behind: number;
  run: { event: string; workflow_id: number };
}

/** Each needs a request to learn its event. */
const MAX_RUNS_CHECKED = 30;

function repositoryId(): number {
  return Number(process.env.GITHUB_REPOSITORY_ID ?? context.payload.repository?.id);
}

/** A fork's run belongs to this repository too, and its branch may be called anything. */
function candidateOf(artifact: Artifact): Candidate[] {
  const run = artifact.workflow_run;
  const own = run?.repository_id === repositoryId() && run.head_repository_id === repositoryId();
  if (artifact.expired || !own || !run.id || !run.head_sha) return [];
  return [{ artifact, runId: run.id, commit: run.head_sha, branch: run.head_branch }];
}

/** Undefined for a run whose event may not store baselines. */
async function trustedRun({ api }: ActionJob, runId: number): Promise<TrustedArtifact['run'] | undefined> {
  try {
    const request = api.rest.actions.getWorkflowRun({ ...context.repo, run_id: runId });
    const { data } = await callApi("read the baseline's run", 'actions: read', request);
    return BASELINE_EVENTS.includes(data.event) ? data : undefined;
  } catch (error) {
    if (error instanceof ApiError && error.status === 404) return undefined;
    throw error;
  }
}

/**
 * The trusted artifact that is nearest to a commit in its history. Trust rests on the commit and not on the name of
 * the branch: a run of an ancestor ran code that the base holds, which a tag called `main` cannot fake, and a release
 * branch or a stacked pull request finds the baseline of the branch that it was cut from.
 */
export async function findNearest(
  job: ActionJob,
  search: ArtifactSearch,
  gone = new Set<number>(),
): Promise<TrustedArtifact | undefined> {
  const ancestry = new Ancestry(job, search.commit);
  const longLived = [search.branch, context.payload.repository?.default_branch];
  const candidates: Candidate[] = [];
  const untrusted = new Set<number>();

  const nearest = async (maxBehind: number): Promise<TrustedArtifact | undefined> => {
    const placed = candidates.flatMap((candidate) => {
      const position = ancestry.positionOf(candidate.commit);
      if (!position || position.behind > maxBehind) return [];
      return position.mainline || longLived.includes(candidate.branch) ? [{ ...candidate, ...position }] : [];
    });
    const onBranch = (candidate: Candidate): number => Number(candidate.branch === search.branch);
    placed.sort((a, b) => a.behind - b.behind || onBranch(b) - onBranch(a) || newestFirst(a.artifact, b.artifact));
    for (const candidate of placed) {
      if (untrusted.has(candidate.runId) || untrusted.size >= MAX_RUNS_CHECKED) continue;
      const run = await trustedRun(job, candidate.runId);
      if (run) return { ...candidate, run };
      untrusted.add(candidate.runId);
    }
    return undefined;
  };

  if (search.closeEnough > 0) await ancestry.readMore();
  for await (const page of artifactsNamed(job, search.name)) {
    candidates.push(...page.filter(({ id }) => !gone.has(id)).flatMap(candidateOf));
    const found = await nearest(search.closeEnough);
    if (found) return found;
  }
  if (candidates.length === 0) return undefined;
  do {
    const found = await nearest(Infinity);
    if (found) return found;
  } while (await ancestry.readMore());
  return undefined;
}
