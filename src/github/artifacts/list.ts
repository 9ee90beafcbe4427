import { ask, listing, pagesOf } from '../api.ts';
import type { Job } from '../job.ts';

/** As the REST API describes it. */
export interface Artifact {
  id: number;
  name: string;
  size_in_bytes: number;
  expired: boolean;
  digest?: string | null;
  workflow_run?: {
    id?: number;
    repository_id?: number;
    head_repository_id?: number;
    head_branch?: string;
    head_sha?: string;
  } | null;
}

/** Anyone can fill the list from a fork, so the search has a bound. */
const MAX_PAGES = 10;

/** The repository's artifacts of one name, from any run and any fork. */
export function artifactsNamed({ api }: Job, name: string): AsyncGenerator<Artifact[]> {
  return pagesOf(MAX_PAGES, async (page) => {
    const request = api.rest.actions.listArtifactsForRepo({ ...listing(), name, page });
    return (await ask('list artifacts', 'actions: read', request)).data.artifacts;
  });
}

/** The newest of each name, since a partial re-run leaves copies side by side. */
export async function artifactsOfRun({ api }: Job, runId: number, name?: string): Promise<Artifact[]> {
  const request = api.paginate(api.rest.actions.listWorkflowRunArtifacts, { ...listing(), run_id: runId, name });
  const all: Artifact[] = await ask("list a run's artifacts", 'actions: read', request);
  const live = all.filter(({ expired }) => !expired).sort((a, b) => a.id - b.id);
  return [...new Map(live.map((artifact) => [artifact.name, artifact])).values()];
}
