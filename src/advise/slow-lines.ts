import { estimateBoot } from '../compare/timing/estimated-boot.ts';
import type { Finding } from '../model/finding.ts';
import type { Measurement } from '../model/measurement.ts';
import type { Activity, Profile } from '../model/profile.ts';
import { type SpanKind, spanKey } from '../model/span.ts';
import { plain, say, type Text, words } from '../model/text.ts';
import { Costs, SLOW_MS } from './costs.ts';
import { CALLBACK_KINDS } from './defer/callbacks.ts';
import { describeHotspot, type Hotspot, hotspotOf } from './hotspot.ts';

/** The number of classes that a scan reads explains its time, so it needs no stack samples. */
const EXPLAINED_BY_COUNTS: SpanKind[] = ['scan', 'entity-scan'];

const RUNS_A_BEAN: SpanKind[] = ['bean', 'product', ...CALLBACK_KINDS];

const NEVER_WAITS: Activity[] = ['computing', 'class-loading'];

/** These findings name their cause already, and their slow line would be a library's. */
const NAMES_ITS_CAUSE = /^slower:(aspect|jar):/;

function spansToExplain({ id, kind, level, evidence }: Finding): string[] {
  if (level === 'note' || !['slower', 'budget'].includes(kind) || NAMES_ITS_CAUSE.test(id)) return [];
  const keys = evidence.timing?.spans ?? [];
  return keys.filter((key) => !EXPLAINED_BY_COUNTS.some((scan) => key.startsWith(`${scan}:`)));
}

/** Whether an extra boot would have something to explain: a slowdown or, on a first report, a slow span. */
export function worthSampling(findings: Finding[], head: Measurement, compared = false): boolean {
  if (head.failure) return false;
  if (findings.some((finding) => spansToExplain(finding).length > 0)) return true;
  if (compared) return false;
  const costs = new Costs(estimateBoot(head));
  return (head.boots[0]?.spans ?? []).some(
    (span) => RUNS_A_BEAN.includes(span.kind) && costs.of(spanKey(span)) >= SLOW_MS,
  );
}

/** The openings of a slowdown's reason that only say whether it is CPU time or waiting, which the slow line says better. */
const GENERAL_REASON = /^(computes|waits|uses more CPU time|waits longer)$/;

function withHotspot({ why = [], evidence }: Finding, hotspot: Hotspot): Text {
  const where = describeHotspot(hotspot);
  const [opening, ...rest] = why;
  const { deltaMs = 0, headMs = 0 } = evidence.timing ?? {};
  // Only the head is sampled, so the hottest line of a span that was slow already may not be the line that changed.
  if (deltaMs < headMs / 2) {
    return say`${why}${words(opening ? '; ' : '')}old and new time together, it mostly ${where}`;
  }
  if (opening === undefined) return where;
  const standsAlone = rest.length === 0 || plain(rest).startsWith(';');
  const isGeneral = typeof opening === 'string' && GENERAL_REASON.test(opening) && standsAlone;
  return isGeneral ? [...where, ...rest] : say`${where}; ${why}`;
}

/** Adds to each slowdown where in the code its time goes, and what the code does there. */
export function addSlowLines(findings: Finding[], profile: Profile): Finding[] {
  const waiting = { ...profile, stacks: profile.stacks.filter(({ activity }) => !NEVER_WAITS.includes(activity)) };
  return findings.map((finding) => {
    const hotspot = hotspotOf(finding.evidence.timing?.nature === 'waits' ? waiting : profile, spansToExplain(finding));
    if (!hotspot?.frame) return finding;
    return { ...finding, why: withHotspot(finding, hotspot), evidence: { ...finding.evidence, frame: hotspot.frame } };
  });
}
