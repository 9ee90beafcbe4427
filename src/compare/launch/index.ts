/** What the JVM did with the launch settings, and what it could not count. */
import type { Finding, Level } from '../../model/finding.ts';
import type { Environment, Measurement } from '../../model/measurement.ts';
import type { Text } from '../../model/text.ts';
import { cacheInUse, cacheRejected, cacheRejectedNotice, noAllocationCounter } from './wording.ts';

export interface LaunchComparison {
  findings: Finding[];
  notices: Text[];
}

export function compareLaunch(base: Measurement | undefined, head: Measurement): LaunchComparison {
  const cache = head.environment.classCache;
  const level = base && levelOfRejection(base.environment, head.environment);
  const uncounted = [
    ...(base?.environment.allocationCounter === false ? ['the baseline'] : []),
    ...(head.environment.allocationCounter === false ? ['this build'] : []),
  ];
  const notices = uncounted.length > 0 ? [noAllocationCounter(uncounted)] : [];
  if (!cache) return { findings: [], notices };
  if (level) return { findings: [cacheRejected(cache, level, base.environment.classCache !== null)], notices };
  if (cache.rejected) notices.push(cacheRejectedNotice(cache));
  // Said where it is news: in a first report, and when the baseline had no cache in use.
  else if (!base?.environment.classCache || base.environment.classCache.rejected) notices.push(cacheInUse(cache));
  return { findings: [], notices };
}

/** Nothing when the rejection is not the change's doing, or the baseline does not tell. */
function levelOfRejection(base: Environment, head: Environment): Level | undefined {
  const rejected = head.classCache?.rejected;
  if (!rejected || rejected === 'agent' || base.classCache === undefined || base.classCache?.rejected) return undefined;
  // A runner takes a new JDK without any change to the repository.
  const sameJdk = base.javaVersion === head.javaVersion && base.javaVendor === head.javaVendor;
  return base.classCache && sameJdk ? 'fail' : 'warn';
}
