import type { Finding } from '../model/finding.ts';
import type { Measurement } from '../model/measurement.ts';
import type { Profile } from '../model/profile.ts';
import { type SpanKind, spanKey } from '../model/span.ts';
import { say } from '../model/text.ts';
import { Costs, SLOW_MS } from './costs.ts';
import { CALLBACK_KINDS } from './defer/callbacks.ts';
import { describeHotspot, hotspotOf } from './hotspot.ts';

/** A scan's cause is its class count, which the measurement has. */
const EXPLAINED_BY_COUNTS: SpanKind[] = ['scan', 'entity-scan'];

const RUNS_A_BEAN: SpanKind[] = ['bean', 'product', ...CALLBACK_KINDS];

function spansToExplain({ kind, level, evidence }: Finding): string[] {
  if (level === 'note' || !['slower', 'budget'].includes(kind)) return [];
  const keys = evidence.timing?.spans ?? [];
  return keys.filter((key) => !EXPLAINED_BY_COUNTS.some((scan) => key.startsWith(`${scan}:`)));
}

/** Whether an extra boot would have something to explain: a slowdown or, on a first report, a slow span. */
export function worthSampling(findings: Finding[], head: Measurement, compared = false): boolean {
  if (head.failure) return false;
  if (findings.some((finding) => spansToExplain(finding).length > 0)) return true;
  if (compared) return false;
  const costs = new Costs(head);
  return (head.boots[0]?.spans ?? []).some(
    (span) => RUNS_A_BEAN.includes(span.kind) && costs.of(spanKey(span)) >= SLOW_MS,
  );
}

/** Adds to each slowdown where in the code its time goes, and what the code does there. */
export function explain(findings: Finding[], profile: Profile): Finding[] {
  return findings.map((finding) => {
    const hotspot = hotspotOf(profile, spansToExplain(finding));
    if (!hotspot?.frame) return finding;
    const why = finding.why ? say`${describeHotspot(hotspot)}; ${finding.why}` : describeHotspot(hotspot);
    return { ...finding, why, evidence: { ...finding.evidence, frame: hotspot.frame } };
  });
}
