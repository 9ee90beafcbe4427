/** Stage 4: one group for each cause, with its rises and falls together, so that a cause has one net figure. */
import type { TimingLimits } from '../../model/limits.ts';
import { groupBy, sumOf } from '../../model/stats.ts';
import type { Wiring } from '../../model/wiring.ts';
import type { Edits } from '../edits/index.ts';
import type { Calibration } from './calibrate.ts';
import { type CauseContext, type CostCause, causeContext, causeOf, isMachinery } from './causes.ts';
import { culpritsOf } from './culprits.ts';
import { byKey, changesWork, negated, type RisesAndFalls, type SpanDelta, scaledBy, sizeOf } from './difference.ts';
import { classCostMs } from './offset.ts';
import { GROUPS } from './tuning.ts';

/** What is behind one row of the report. Without a cause it is one span. */
export interface CostGroup {
  cause?: CostCause;
  /** Falls are negative. The largest in the direction of the net change comes first. */
  members: readonly SpanDelta[];
  /** It is an upgrade's, and holds the estimate of every span that no other group has, however small. */
  isRemainder?: boolean;
}

interface Inputs {
  net: RisesAndFalls;
  estimates: readonly SpanDelta[];
  calibration: Calibration;
  edits: Edits;
  limits: TimingLimits;
}

export function netMs({ members }: Pick<CostGroup, 'members'>): number {
  return sumOf(members, sizeOf);
}

export function groupByCause({ net, estimates, calibration, edits, limits }: Inputs): CostGroup[] {
  const noticeableMs = limits.warnMs;
  const deltas = [...net.rises, ...net.falls.map(negated)].filter((delta) => sizeOf(delta) !== 0);
  const context = causeContext(edits, { noticeableMs, classCostMs: classCostMs(calibration.base) });
  const upgrade = context.upgrade && context.dependencies.get(context.upgrade);
  const isNoticeable = (group: CostGroup): boolean => Math.abs(netMs(group)) >= noticeableMs;

  const byCause = groupBy(deltas, causeFinder(deltas, context, calibration, edits));
  const common = [...byCause].flatMap(([cause, members]) =>
    cause && cause !== upgrade && (!isCollective(cause) || members.length >= GROUPS.fewestMembers)
      ? { cause, members }
      : [],
  );
  const inCommon = new Set([...common.flatMap(({ members }) => members), ...((upgrade && byCause.get(upgrade)) || [])]);
  const grouped = withMachinery(
    common,
    deltas.filter((delta) => !inCommon.has(delta)),
  );
  const taken = new Set([...inCommon, ...grouped.flatMap(({ members }) => members)]);
  const singles = deltas.filter((delta) => !taken.has(delta)).map((delta) => ({ members: [delta] }));

  const named = [...grouped, ...singles].filter(isNoticeable);
  const small = [...grouped, ...singles].filter((group) => !isNoticeable(group)).flatMap(({ members }) => members);
  const spread = spreadOf(upgrade ? small.filter((delta) => !changesWork(delta)) : small, calibration, noticeableMs);
  const groups = [...named, ...(spread ? [spread] : [])];
  return [...groups, ...(upgrade ? [remainderOf(upgrade, estimates, groups)] : [])].map(largestFirst);
}

/** Named after what its members are, not after one thing that the author did. */
function isCollective({ kind }: CostCause): boolean {
  return kind === 'repositories' || kind === 'scans' || kind === 'beans';
}

/** Spring's own post-processors are machinery: they take longer when a bean or a library gives them more to do. */
function causeFinder(
  deltas: readonly SpanDelta[],
  context: CauseContext,
  calibration: Calibration,
  { base, head }: Edits,
): (delta: SpanDelta) => CostCause | undefined {
  const has = (wiring: Wiring, name: string): boolean => wiring.beans.some((bean) => bean.class === name);
  const culprits = culpritsOf(deltas, calibration, (className) => has(base, className) !== has(head, className));
  return (delta) => {
    const culprit = culprits.get(delta);
    const isSprings =
      culprit?.className.startsWith('org.springframework.') && !context.ownClasses.has(culprit.className);
    // A new bean pays for the aspects that were there before it, but it is the bean that the change added.
    const isOldCost = delta.unmatched && culprit && has(base, culprit.className) && has(head, culprit.className);
    return culprit && !isSprings && !isOldCost ? culprit : causeOf(delta, context);
  };
}

/** Spring's own extra work goes to the largest cause in the same direction, which gave it that work. */
function withMachinery(groups: CostGroup[], unclaimed: readonly SpanDelta[]): CostGroup[] {
  const machinery = unclaimed.filter((delta) => changesWork(delta) && isMachinery(delta.span));
  const sorted = groups.toSorted((a, b) => netMs(b) - netMs(a));
  return groups.map((group) => {
    const sign = Math.sign(netMs(group));
    const isLargest = group === (sign > 0 ? sorted[0] : sorted.at(-1));
    const share = isLargest ? machinery.filter((delta) => Math.sign(sizeOf(delta)) === sign) : [];
    return { ...group, members: [...group.members, ...share] };
  });
}

/** What the changes too small to name add up to. Those with no work behind them must add up to more than chance. */
function spreadOf(small: readonly SpanDelta[], { base }: Calibration, noticeableMs: number): CostGroup | undefined {
  const all = sumOf(small, sizeOf);
  const sign = Math.sign(all);
  const chanceMs = Math.max(noticeableMs, GROUPS.chanceShare * base.totalMs);
  const withWork = sign * sumOf(small.filter(changesWork), sizeOf);
  const ms = Math.abs(all) >= chanceMs ? Math.abs(all) : Math.min(Math.abs(all), withWork);
  if (ms < Math.max(noticeableMs, chanceMs / 2)) return undefined;

  const members = small.filter((delta) => Math.sign(sizeOf(delta)) === sign);
  const share = ms / Math.abs(netMs({ members }));
  return { cause: { kind: 'spread' }, members: members.map((delta) => scaledBy(delta, { cpu: share, wait: share })) };
}

/** An upgrade touches nearly every span by a little, so its figure is all of the change that no other row has. */
function remainderOf(cause: CostCause, estimates: readonly SpanDelta[], others: readonly CostGroup[]): CostGroup {
  const claimed = byKey(others.flatMap(({ members }) => members));
  const members = estimates.map((estimate) => {
    const other = claimed.get(estimate.key);
    if (!other) return estimate;
    const ms = { cpu: estimate.ms.cpu - other.ms.cpu, wait: estimate.ms.wait - other.ms.wait };
    return { ...estimate, ms, countedMs: ms, bytes: 0, classes: 0 };
  });
  return { cause, members, isRemainder: true };
}

function largestFirst(group: CostGroup): CostGroup {
  const sign = Math.sign(netMs(group));
  return { ...group, members: group.members.toSorted((a, b) => sign * (sizeOf(b) - sizeOf(a))) };
}
