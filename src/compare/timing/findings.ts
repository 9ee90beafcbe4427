import type { Finding, TimingEvidence } from '../../model/finding.ts';
import { spanKey } from '../../model/span.ts';
import { sumOf } from '../../model/stats.ts';
import { duration, listOf, say, type Text } from '../../model/text.ts';
import { awaitedBy } from './background.ts';
import type { Group } from './causes.ts';
import { addsWork, type Change, sizeOf } from './changes.ts';
import type { Moved } from './moved.ts';
import { usual } from './series.ts';
import { type Side, type Sides, usualMs } from './sides.ts';
import { nameOf, titleOf, whyOf } from './wording.ts';

const MOST_LISTED = 20;

interface Parts {
  kind: 'slower' | 'faster' | 'first-boot';
  subject: string;
  /** What the id is made of, where the subject alone is ambiguous. */
  key?: string;
  title: Text;
  why: Text;
  timing: TimingEvidence;
}

/** A slowdown starts as a warning; `levelSlowdowns` raises it. */
export function timingFinding({ kind, subject, key = subject, title, why, timing }: Parts): Finding {
  const { baseMs, headMs, deltaMs, countedMs } = timing;
  const rounded = {
    ...timing,
    baseMs: baseMs === undefined ? undefined : Math.round(baseMs),
    headMs: Math.round(headMs),
    deltaMs: Math.round(deltaMs),
    countedMs: countedMs === undefined ? undefined : Math.round(countedMs),
  };
  const level = kind === 'faster' ? 'note' : 'warn';
  return { id: `${kind}:${key}`, kind, subject, level, title, why, evidence: { timing: rounded } };
}

export function findingOfGroup(group: Group, kind: 'slower' | 'faster', sides: Sides): Finding {
  const { changes, cause, jars } = group;
  const ms = sumOf(changes, sizeOf);
  const nature = sumOf(changes, (change) => change.ms.wait) > ms / 2 ? 'waits' : 'computes';
  const baseMs = sumOf(changes, ({ key }) => timeIn(sides.base, key));
  const deltaMs = kind === 'slower' ? ms : -Math.min(ms, baseMs);
  const single = cause ? undefined : changes[0];
  const awaited = single && kind === 'slower' && nature === 'waits' ? awaitedBy(single, sides) : undefined;
  const span = awaited ?? single?.span;
  const countedMs = kind === 'slower' ? sumOf(changes, ({ countedMs }) => countedMs.cpu + countedMs.wait) : undefined;
  const why = whyOf(group, nature, kind === 'slower' ? 'more' : 'less');

  const finding = timingFinding({
    kind,
    subject: span?.name ?? (cause === 'jars' ? jars?.[0] : cause) ?? '',
    key: span ? spanKey(span) : cause === 'jars' ? `jar:${jars?.[0]}` : cause,
    title: awaited ? say`${nameOf(awaited)}, in the background` : titleOf(group),
    why:
      awaited && single
        ? say`${nameOf(single.span)} waits for it`
        : countedMs === 0 && !changes.some(addsWork)
          ? [...why, ...leniency(nature)]
          : why,
    timing: {
      baseMs: kind === 'slower' && changes.every((change) => change.isNew) ? undefined : baseMs,
      headMs: Math.max(0, baseMs + deltaMs),
      deltaMs,
      countedMs,
      nature,
      spans: [...(awaited ? [spanKey(awaited)] : []), ...changes.map(({ key }) => key)],
    },
  });
  if (cause)
    finding.cascade = changes
      .slice(0, MOST_LISTED)
      .map((change) => say`${nameOf(change.span)}: ${duration(sizeOf(change))}`);
  if (cause === 'jars') finding.evidence.jars = jars;
  return { ...finding, ...(kind === 'faster' && { prominent: true }) };
}

/** The same round trips as before, each slower: shown, but not held against the change. */
export function findingOfLatency({ key, span, latencyMs }: Change, { base }: Sides): Finding {
  const trips = Math.round(usual(base.table.get(key)?.trips ?? []));
  const baseMs = timeIn(base, key);
  const finding = timingFinding({
    kind: 'slower',
    subject: span.name,
    key: `latency:${key}`,
    title: nameOf(span),
    why: say`waits: its ${trips} round trips each take ${duration(latencyMs / trips)} longer, which a slower server or network explains`,
    timing: { baseMs, headMs: baseMs + latencyMs, deltaMs: latencyMs, countedMs: 0, nature: 'waits', spans: [key] },
  });
  return { ...finding, level: 'note' };
}

export function findingOfMove({ ms, from, to }: Moved): Finding {
  const names = (changes: Change[]): Text =>
    changes.length ? listOf(changes.map(({ span }) => span.name)) : say`small spans`;
  return {
    id: 'moved',
    kind: 'moved',
    subject: 'moved',
    level: 'note',
    title: say`About ${duration(ms)} moved from ${names(from)} to ${names(to)}, which is no regression.`,
    evidence: {},
  };
}

function leniency(nature: TimingEvidence['nature']): Text {
  return nature === 'waits'
    ? say`; it waited before too, so a slower server may explain it`
    : say`; the other machine or runtime may explain it`;
}

function timeIn({ table }: Side, key: string): number {
  const series = table.get(key);
  return series ? usualMs(series) : 0;
}
