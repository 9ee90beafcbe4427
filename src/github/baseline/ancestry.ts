import { callApi, listParameters, pagesOf } from '../api.ts';
import type { ActionJob } from '../job.ts';

const MAX_PAGES = 10;

export interface Position {
  /** Commits that the tip has and this ancestor lacks. */
  behind: number;
  /** Reached by first parents: a state that the branch was in, and not a step of a branch merged into it. */
  mainline: boolean;
}

/** The history of one commit, read from the newest back as far as it is needed. */
export class Ancestry {
  private readonly parents = new Map<string, string[]>();
  private readonly pages;

  constructor(
    { api }: ActionJob,
    private readonly tip: string,
  ) {
    this.pages = pagesOf(MAX_PAGES, async (page) => {
      const request = api.rest.repos.listCommits({ ...listParameters(), sha: tip, page });
      return (await callApi("read the branch's history", 'contents: read', request)).data;
    });
  }

  /** False when the history, or the bound on it, has ended. */
  async readMore(): Promise<boolean> {
    const { done, value } = await this.pages.next();
    if (done) return false;
    for (const { sha, parents } of value) {
      this.parents.set(
        sha,
        parents.map((parent) => parent.sha),
      );
    }
    return true;
  }

  /** Undefined for a commit that is not among the ancestors read so far. */
  positionOf(sha: string): Position | undefined {
    if (sha === this.tip) return { behind: 0, mainline: true };
    if (!this.parents.has(sha)) return undefined;
    const shared = this.reachable(sha, Infinity);
    const behind = [...this.parents.keys()].filter((commit) => !shared.has(commit)).length;
    return { behind, mainline: this.reachable(this.tip, 1).has(sha) };
  }

  private reachable(from: string, parentsFollowed: number): Set<string> {
    const found = new Set([from]);
    for (const commit of found) {
      for (const parent of this.parents.get(commit)?.slice(0, parentsFollowed) ?? []) found.add(parent);
    }
    return found;
  }
}
