import type { ClassCache } from '../../model/launch.ts';
import type { PlainChange } from '../change.ts';
import type { Comparison } from '../comparison.ts';

export interface RejectedCache extends PlainChange<'cache-rejected'> {
  cache: ClassCache;
}

/** Nothing when the rejection is not the change's doing, or the baseline does not tell. */
export function cacheChanges(comparison: Comparison): RejectedCache[] {
  const [base, head] = [comparison.base.environment, comparison.head.environment];
  const cache = head.classCache;
  if (!cache?.rejected || cache.rejected === 'agent' || base.classCache === undefined || base.classCache?.rejected)
    return [];
  // A runner takes a new JDK without any change to the repository.
  const wasInUse = base.classCache && base.javaVersion === head.javaVersion && base.javaVendor === head.javaVendor;
  const id = `cache-rejected:${cache.kind}`;
  return [{ kind: 'cache-rejected', id, subject: cache.file, cache, stakes: wasInUse ? ['was-in-use'] : [] }];
}
