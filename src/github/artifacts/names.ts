import { createHash } from 'node:crypto';

/**
 * `failure` marks a commit of the base branch that does not start, `part` is one service's result on its way to the
 * merge job, and `outcome` is what a comment is made from.
 */
export type ArtifactKind = 'baseline' | 'jar' | 'failure' | 'part' | 'outcome' | 'report';

const MAX_KEY_CHARS = 80;
export const KEY_PATTERN = /^[a-z\d._+-]{1,100}$/;

export function digestOf(content: string | Uint8Array): string {
  return createHash('sha256').update(content).digest('hex');
}

/** A name's form in artifact names and comment markers. Two names never share one, even where case is ignored. */
export function keyOf(name: string): string {
  const key = name
    .toLowerCase()
    .replace(/[^a-z\d._]+/g, '-')
    .slice(0, MAX_KEY_CHARS);
  return key === name ? key : `${key}+${digestOf(name).slice(0, 8)}`;
}

/** No service has this key. */
export function mergedKey(name: string | undefined): string {
  return name ? `+all-${keyOf(name)}` : '+all';
}

export function artifactName(kind: ArtifactKind, key: string): string {
  return `bootgate-${kind}-${key}`;
}

/** What an artifact is called when an unfinished upload holds its usual name. */
export function spareName(name: string): string {
  return name.replace(/^bootgate-/, 'bootgate-retry-');
}

export function usualName(name: string): string {
  return name.replace(/^bootgate-retry-/, 'bootgate-');
}
