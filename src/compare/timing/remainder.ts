import type { Finding } from '../../model/finding.ts';
import { sumOf } from '../../model/stats.ts';
import { say } from '../../model/text.ts';
import { addsWork, type Change, sizeOf } from './changes.ts';
import { findingOfGroup, timingFinding } from './findings.ts';
import { leastExcess } from './series.ts';
import type { Sides } from './sides.ts';
import { totals } from './sides.ts';

/** Small changes with no work behind them add up to this share of the startup by chance. */
const CHANCE_SHARE = 0.04;
/** The corrected total strays by this share between two machines. */
const TOTAL_NOISE_SHARE = 0.15;

/** What the changes too small to name add up to, less the like changes in the other direction. */
export function spreadFinding(
  kind: 'slower' | 'faster',
  rest: { these: Change[]; opposite: Change[] },
  sides: Sides,
  noticeableMs: number,
): Finding | undefined {
  const net = (wanted: (change: Change) => boolean): number =>
    sumOf(rest.these.filter(wanted), sizeOf) - sumOf(rest.opposite.filter(wanted), sizeOf);
  const all = net(() => true);
  const chanceMs = Math.max(noticeableMs, CHANCE_SHARE * sides.base.totalMs);
  const ms = all >= chanceMs ? all : Math.min(all, net(addsWork));
  if (ms < Math.max(noticeableMs, chanceMs / 2)) return undefined;

  const share = ms / sumOf(rest.these, sizeOf);
  const part = ({ cpu, wait }: Change['ms']): Change['ms'] => ({ cpu: cpu * share, wait: wait * share });
  const changes = rest.these.map((change) => ({ ...change, ms: part(change.ms), countedMs: part(change.countedMs) }));
  return findingOfGroup({ cause: 'spread', changes }, kind, sides);
}

/** CPU time that every boot has over the baseline and no finding accounts for. It has no culprit, so it never fails. */
export function unattributedFinding(
  attributedMs: number,
  { base, head }: Sides,
  noticeableMs: number,
): Finding | undefined {
  const deltaMs = leastExcess(totals(base, 'cpu'), totals(head, 'cpu')) - attributedMs;
  if (deltaMs < Math.max(noticeableMs, TOTAL_NOISE_SHARE * (base.totalMs + Math.abs(attributedMs)))) return undefined;
  return timingFinding({
    kind: 'slower',
    subject: 'unattributed',
    title: say`not attributed`,
    why: say`computes longer in total, though no span stands out`,
    timing: {
      baseMs: base.totalMs,
      headMs: base.totalMs + deltaMs,
      deltaMs,
      countedMs: 0,
      nature: 'computes',
      spans: [],
    },
  });
}
