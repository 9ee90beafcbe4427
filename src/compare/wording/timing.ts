/** Turns what the timing's stages decided into findings. Nothing is decided here. */

import type { Finding, TimingEvidence } from '../../model/finding.ts';
import { simpleName } from '../../model/java-names.ts';
import { type Span, spanKey } from '../../model/span.ts';
import { sumOf } from '../../model/stats.ts';
import { duration, listOf, say, type Text } from '../../model/text.ts';
import { onlyEdit } from '../blame/checked.ts';
import type { Edits } from '../edits/index.ts';
import { levelOf } from '../levels.ts';
import { awaitedBy } from '../timing/background.ts';
import type { Calibration } from '../timing/calibrate.ts';
import type { CostCause } from '../timing/causes.ts';
import { changesWork, type SpanDelta, sizeOf } from '../timing/difference.ts';
import { type CostGroup, netMs } from '../timing/group.ts';
import type { NetChanges } from '../timing/offset.ts';
import { usual, usualMs } from '../timing/series.ts';
import type { UpgradeCost } from '../timing/upgrade.ts';
import { describeCause } from './bean-cause.ts';
import { fixForCost, leniency, nameOf, titleOfCost, whyOfCost, whyOfUpgrade } from './costs.ts';
import { dependencyEvidence } from './dependencies.ts';
import { HOW_TO_PAIR } from './timing-notices.ts';

const MOST_LISTED = 10;
/** An upgrade changes hundreds of spans by a little, and a reader of the JSON needs only the largest. */
const MOST_SPANS_OF_UPGRADE = 50;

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
function timingFinding({ kind, subject, key = subject, title, why, timing }: Parts): Finding {
  const { baseMs, headMs, deltaMs, countedMs } = timing;
  const rounded = {
    ...timing,
    baseMs: baseMs === undefined ? undefined : Math.round(baseMs),
    headMs: Math.round(headMs),
    deltaMs: Math.round(deltaMs),
    countedMs: countedMs === undefined ? undefined : Math.round(countedMs),
  };
  const level = levelOf(kind);
  return { id: `${kind}:${key}`, kind, subject, level, title, why, evidence: { timing: rounded } };
}

/** `countedMs` is the part of a slowdown that may count towards a failure. */
export function findingOfGroup(group: CostGroup, countedMs: number, calibration: Calibration): Finding {
  const { members, cause } = group;
  const deltaMs = netMs(group);
  const kind = deltaMs > 0 ? 'slower' : 'faster';
  const nature = sumOf(members, ({ ms }) => ms.wait) / deltaMs > 1 / 2 ? 'waits' : 'computes';
  const keys = [...new Set(members.map(({ key }) => key))];
  const baseMs = sumOf(keys, (key) => usualMs(calibration.base.table.get(key)));
  const [first] = members as [SpanDelta];
  const awaited = !cause && kind === 'slower' && nature === 'waits' ? awaitedBy(first, calibration) : undefined;
  const isExcused = kind === 'slower' && countedMs <= 0 && !members.some(changesWork);

  const title = awaited ? say`${nameOf(awaited)}, in the background` : titleOfCost(group);
  const headMs = Math.max(0, baseMs + deltaMs);
  const why = whyOfCost(group, nature, headMs);
  const finding = timingFinding({
    kind,
    ...identityOf(cause, awaited ?? first.span),
    title,
    why: awaited ? say`${nameOf(first.span)} waits for it` : [...why, ...(isExcused ? leniency(nature) : [])],
    timing: {
      baseMs: kind === 'slower' && members.every(({ unmatched }) => unmatched) && baseMs === 0 ? undefined : baseMs,
      headMs,
      deltaMs: Math.max(-baseMs, deltaMs),
      countedMs: kind === 'slower' ? Math.max(0, countedMs) : undefined,
      nature,
      spans: [...(awaited ? [spanKey(awaited)] : []), ...keys],
    },
  });
  return {
    ...finding,
    headline: headlineFor(title, cause, kind),
    ...(kind === 'faster' ? { prominent: true } : { fix: fixForCost(cause) }),
    ...(cause && members.length > 1 && { cascade: largestOf(members) }),
    evidence: { ...finding.evidence, ...tracesOf(cause) },
  };
}

export function findingOfUpgrade(group: CostGroup, cost: UpgradeCost, { base }: Calibration): Finding {
  const { members, cause } = group;
  const kind = cost.ms > 0 ? 'slower' : 'faster';
  const title = titleOfCost(group);
  const baseMs = sumOf(members, ({ key }) => usualMs(base.table.get(key)));
  const finding = timingFinding({
    kind,
    ...identityOf(cause, (members[0] as SpanDelta).span),
    title,
    why: whyOfUpgrade(group, cost),
    timing: {
      ...{ baseMs, headMs: Math.max(0, baseMs + cost.ms), deltaMs: cost.ms },
      countedMs: kind === 'slower' ? Math.max(0, cost.countedMs) : undefined,
      nature: sumOf(members, ({ ms }) => ms.wait) / cost.ms > 1 / 2 ? 'waits' : 'computes',
      spans: members.slice(0, MOST_SPANS_OF_UPGRADE).map(({ key }) => key),
    },
  });
  return {
    ...finding,
    headline: headlineFor(title, cause, kind),
    ...(kind === 'faster' ? { prominent: true } : !cost.isTimed && { fix: HOW_TO_PAIR }),
    cascade: largestOf(members),
    evidence: { ...finding.evidence, ...tracesOf(cause) },
  };
}

function identityOf(cause: CostCause | undefined, span: Span): Pick<Parts, 'subject' | 'key'> {
  if (!cause) return { subject: span.name, key: spanKey(span) };
  if ('className' in cause) return { subject: simpleName(cause.className), key: `${cause.kind}:${cause.className}` };
  if (cause.kind !== 'dependency') return { subject: cause.kind };
  const name = cause.change.kind === 'boot' ? 'spring-boot' : cause.change.name;
  return { subject: name, key: `jar:${name}` };
}

function headlineFor(title: Text, cause: CostCause | undefined, kind: 'slower' | 'faster'): Text {
  if (!cause) return say`${title} is ${[kind]}`;
  if (cause.kind === 'spread') return say`many small steps are ${[kind]}`;
  const isPlural = cause.kind === 'repositories' || cause.kind === 'scans' || cause.kind === 'beans';
  return say`${title} ${[kind === 'slower' ? 'add' : 'save']}${isPlural ? [] : ['s']} startup time`;
}

function tracesOf(cause: CostCause | undefined): Pick<Finding['evidence'], 'jars' | 'classes' | 'dependency'> {
  if (cause?.kind === 'dependency') {
    const jars = [cause.change, ...cause.replaces].flatMap((change) => change.jars);
    return { jars, dependency: dependencyEvidence(cause.change) };
  }
  return cause && 'className' in cause ? { classes: [cause.className] } : {};
}

function largestOf(members: readonly SpanDelta[]): Text[] {
  return members
    .toSorted((a, b) => Math.abs(sizeOf(b)) - Math.abs(sizeOf(a)))
    .slice(0, MOST_LISTED)
    .map((delta) => say`${nameOf(delta.span)}: ${[sizeOf(delta) < 0 ? '−' : '+']}${duration(Math.abs(sizeOf(delta)))}`);
}

/** A speed-up for which no edit accounts may be work that should still be done. */
export function asVanished(finding: Finding, edits: Edits): Finding {
  const only = onlyEdit(edits);
  const cause = only ? describeCause(only, edits) : say`No edit was found that explains it`;
  return {
    ...finding,
    unexplained: true,
    headline: say`${finding.title} does less than it did`,
    why: say`${finding.why ?? []}. ${cause}`,
    fix: say`Check that it still does its job.`,
  };
}

export function findingOfUniform(ratio: number, baseMs: number, deltaMs: number): Finding {
  const finding = timingFinding({
    kind: ratio > 1 ? 'slower' : 'faster',
    subject: 'everything',
    title: say`the whole startup alike`,
    why: say`the same work takes ${Number(ratio.toFixed(2))} times the CPU time, on the same machine`,
    timing: { baseMs, headMs: baseMs + deltaMs, deltaMs, nature: 'computes', spans: [] },
  });
  return { ...finding, headline: say`the whole startup takes ${[ratio > 1 ? 'more' : 'less']} CPU time` };
}

export function findingOfFirstBoot(span: Span, key: string, timing: TimingEvidence): Finding {
  const why = say`${[timing.nature === 'waits' ? 'waits' : 'uses the CPU']} on the first boot only, as a migration or a cache that is filled once does`;
  return timingFinding({ kind: 'first-boot', subject: span.name, key, title: nameOf(span), why, timing });
}

/** The same round trips as before, each slower: shown, but not held against the change. */
export function findingOfLatency({ key, span, latencyMs }: SpanDelta, { base }: Calibration): Finding {
  const trips = Math.round(usual(base.table.get(key)?.trips ?? []));
  const baseMs = usualMs(base.table.get(key));
  const finding = timingFinding({
    kind: 'slower',
    subject: span.name,
    key: `latency:${key}`,
    title: nameOf(span),
    why: say`waits: its ${trips} round trips each take ${duration(latencyMs / trips)} longer, which a slower server or network explains, so the total leaves it out`,
    timing: { baseMs, headMs: baseMs + latencyMs, deltaMs: latencyMs, countedMs: 0, nature: 'waits', spans: [key] },
  });
  return { ...finding, level: levelOf('slower', ['not-held-against']) };
}

export function findingOfMove({ from, to }: NetChanges['moved']): Finding {
  const names = (deltas: SpanDelta[]): Text =>
    deltas.length ? listOf([...new Set(deltas.map(({ span }) => span.name))]) : say`other parts of the startup`;
  const stopped = from.filter(({ unmatched }) => unmatched);
  return {
    id: 'moved',
    kind: 'moved',
    subject: 'moved',
    level: levelOf('moved'),
    title: say`About ${duration(sumOf(to, sizeOf))} moved from ${names(from)} to ${names(to)}.${stopped.length > 0 ? say` ${names(stopped)} no longer ${[stopped.length > 1 ? 'run' : 'runs']}.` : []}`,
    evidence: {},
  };
}
