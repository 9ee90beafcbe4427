import client from '@actions/artifact';
import { callApi, listParameters, pagesOf } from '../api.ts';
import type { ActionJob } from '../job.ts';
import { spareName, usualName } from './names.ts';

/** As the REST API describes it. */
export interface Artifact {
  id: number;
  name: string;
  size_in_bytes: number;
  expired: boolean;
  created_at?: string | null;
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

/** Ids are not in time order: a re-run's artifact can have a lower one than the first attempt's. */
export function newestFirst(a: Artifact, b: Artifact): number {
  const time = ({ created_at }: Artifact): number => Date.parse(created_at ?? '') || 0;
  return time(b) - time(a) || b.id - a.id;
}

/** The newest of each name, since a partial re-run leaves copies side by side. Spare names read as the usual ones. */
function newestOfEachName(artifacts: Artifact[]): Artifact[] {
  const newest = new Map<string, Artifact>();
  for (const artifact of artifacts.filter(({ expired }) => !expired).sort(newestFirst)) {
    const name = usualName(artifact.name);
    if (!newest.has(name)) newest.set(name, { ...artifact, name });
  }
  return [...newest.values()].reverse();
}

/** The repository's artifacts of one name, from any run and any fork, in pages of no promised order. */
export async function* artifactsNamed({ api }: ActionJob, usual: string): AsyncGenerator<Artifact[]> {
  for (const name of [usual, spareName(usual)]) {
    yield* pagesOf(MAX_PAGES, async (page) => {
      const request = api.rest.actions.listArtifactsForRepo({ ...listParameters(), name, page });
      return (await callApi('list artifacts', 'actions: read', request)).data.artifacts;
    });
  }
}

export async function artifactsOfRun({ api }: ActionJob, runId: number): Promise<Artifact[]> {
  const request = api.paginate(api.rest.actions.listWorkflowRunArtifacts, { ...listParameters(), run_id: runId });
  return newestOfEachName(await callApi("list a run's artifacts", 'actions: read', request));
}

/** Costs no REST request. The toolkit's own `latest` would choose by id. */
export async function artifactsOfThisRun(): Promise<Artifact[]> {
  const { artifacts } = await client.listArtifacts();
  return newestOfEachName(
    artifacts.map(({ size, createdAt, ...rest }) => ({
      ...rest,
      size_in_bytes: size,
      created_at: createdAt?.toISOString(),
      expired: false,
    })),
  );
}
