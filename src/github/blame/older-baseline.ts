import type { GateOutcome } from '../../gate/gate.ts';
import type { Finding } from '../../model/finding.ts';
import type { TimingLimits } from '../../model/limits.ts';
import type { Result } from '../../model/result.ts';
import { counted, plain, say, type Text, words } from '../../model/text.ts';
import { baseFailsAlike } from '../baseline/failure.ts';
import type { Baseline } from '../baseline/load.ts';
import { changedFilesIn, shortSha, type TestedCommits } from '../commits.ts';
import { excuse } from '../excuse.ts';
import type { ActionJob } from '../job.ts';
import { leadsOf, strengthOf } from './trace.ts';

interface OlderBaseline {
  baseline: Baseline;
  tested: TestedCommits;
  limits?: TimingLimits;
}

function asWarning(finding: Finding, reason: Text): Finding {
  const { why = [] } = finding;
  const stop = why.length === 0 ? [] : [/[.!?]$/.test(plain(why)) ? ' ' : '. '];
  return { ...finding, level: 'warn', why: [...why, ...stop, ...reason] };
}

/** Against an older baseline, a finding may come from what others merged since. Only the change's own ones fail. */
export async function blameFairly(
  job: ActionJob,
  { result, head }: GateOutcome,
  situation: OlderBaseline,
): Promise<Result> {
  const { baseline, tested, limits } = situation;
  const { base } = await tested.range();
  const { commit = base } = baseline.measurement;
  const [from, to, side] = baseline.behind > 0 ? [commit, base, 'behind'] : [base, commit, 'ahead of'];
  const range = `${shortSha(from)}..${shortSha(to)}`;
  const distance = say`The baseline is ${counted(Math.abs(baseline.behind), 'commit')} ${words(side)} the base (${range})`;
  const notices = [...result.notices, say`${distance}, so only what traces to this change can fail.`];
  if (!result.findings.some(({ level }) => level === 'fail')) return { ...result, notices };

  const files = await tested.files();
  const merged = await changedFilesIn(job, { base: from, head: to });
  const baseIsBroken = head.failure && baseline.runId && (await baseFailsAlike(job, head, base, baseline));
  const isOwn = (finding: Finding): boolean => {
    // An expectation holds whatever the baseline.
    if (finding.kind === 'expectation') return true;
    const leads = leadsOf(finding, baseline.measurement, head);
    const [own, others] = [strengthOf(leads, files), strengthOf(leads, merged.files)];
    // A service that does not start passes only on evidence that others broke it.
    if (finding.kind === 'boot-failed') return !baseIsBroken && own >= others;
    // A list that GitHub cut short may hide a build file.
    return own > Math.max(others, merged.complete ? 0 : 1);
  };
  const reason = say`Not traced to this change alone: it may come from the commits ${range}.`;
  const judged = excuse(result, limits, (finding) =>
    finding.level === 'fail' && !isOwn(finding) ? asWarning(finding, reason) : undefined,
  );
  const broken = baseIsBroken ? [say`The base branch fails to start in the same way.`] : [];
  return { ...judged, notices: [...notices, ...broken] };
}
