import type { Finding } from '../../model/finding.ts';
import type { Measurement } from '../../model/measurement.ts';
import { type Span, spanKey } from '../../model/span.ts';
import { isTiming } from '../sections/importance.ts';
import { qualified } from '../summary.ts';

const LARGEST_OF_NOTE = 5;

export type ChangeLabel = 'slower' | 'unsure' | 'faster' | 'rewired' | 'new' | 'unchanged';
export type ChangeOf = (span: Pick<Span, 'kind' | 'name' | 'context'>) => ChangeLabel;

function timingChange(finding: Finding): ChangeLabel {
  if (finding.unsure) return 'unsure';
  return finding.kind === 'faster' ? 'faster' : 'slower';
}

/** A note on a whole upgrade covers most of the startup. Painting all of that would hide where its time went. */
function colouredSpans({ level, accepted, evidence }: Finding): string[] {
  const spans = evidence.timing?.spans ?? [];
  const isThin = level === 'note' && !accepted && spans.length > LARGEST_OF_NOTE;
  return isThin ? spans.filter((key) => !key.startsWith('phase:')).slice(0, LARGEST_OF_NOTE) : spans;
}

/** Colour follows the findings, never the raw times: those differ on every boot, and would paint noise. */
export function changes(findings: Finding[], base: Measurement | undefined): ChangeOf {
  const timed = new Map(
    findings
      .filter(isTiming)
      .toReversed()
      .flatMap((finding) => colouredSpans(finding).map((key) => [key, timingChange(finding)] as const)),
  );
  const rewired = new Set(
    findings
      .flatMap((finding) => [finding, ...(finding.explainedBy ?? [])])
      .filter(({ kind }) => /^(bean-(replaced|displaced|overridden|moved)|proxy-lost)$/.test(kind))
      .map(({ subject }) => subject),
  );
  const known = new Set(base?.boots.flatMap((boot) => boot.spans.map(spanKey)));
  for (const bean of base?.wiring?.beans ?? []) known.add(spanKey({ ...bean, kind: 'bean' }));
  // What a baseline did not get to, or did not record, is unknown rather than absent.
  const complete = base !== undefined && !base.failure && base.missingHooks.length === 0;
  return (span) => {
    const key = spanKey(span);
    const isRewired = span.kind === 'bean' && rewired.has(qualified(span));
    return timed.get(key) ?? (isRewired ? 'rewired' : complete && !known.has(key) ? 'new' : 'unchanged');
  };
}
