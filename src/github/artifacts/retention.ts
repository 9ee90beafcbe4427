import type { Inputs } from '../inputs.ts';
import type { ArtifactKind } from './names.ts';

/** A report takes about 1 MB of a free account's 500, and nobody reads it once the pull request has moved on. */
const SHORT_RETENTION_DAYS = 7;
const SHORT_LIVED: ArtifactKind[] = ['report', 'part'];

/** Undefined leaves it to the repository's setting. */
export function retentionDaysOf(inputs: Inputs, kind: ArtifactKind): number | undefined {
  if (!SHORT_LIVED.includes(kind)) return inputs.retentionDays;
  // The toolkit warns about more days than the repository allows, which is only right when the user asked for them.
  const allowed = Number(process.env.GITHUB_RETENTION_DAYS) || SHORT_RETENTION_DAYS;
  return inputs.reportRetentionDays ?? inputs.retentionDays ?? Math.min(SHORT_RETENTION_DAYS, allowed);
}
