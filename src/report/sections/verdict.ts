import { byLevel, type Finding, type FindingKind, timingKinds } from '../../model/finding.ts';
import type { Headline, Result } from '../../model/result.ts';
import { median } from '../../model/stats.ts';
import { counted, duration, formatDuration, say, type Text, words } from '../../model/text.ts';
import { type Block, type Mark, paragraph } from '../document.ts';
import { shortened } from '../escape.ts';

const MAX_NAME_CHARS = 80;

/** For the heading. Other kinds are told by their finding's title. */
const WHAT_HAPPENED: Partial<Record<FindingKind, string>> = {
  'bean-replaced': 'was replaced',
  'bean-lost': 'is gone',
  'bean-displaced': 'was displaced',
  'bean-overridden': 'was overridden',
  'proxy-lost': 'lost its proxy',
};

export function isTiming(finding: Finding): boolean {
  return timingKinds.some((kind) => kind === finding.kind);
}

export function failedToStart(result: Result): boolean {
  return result.failure !== undefined || result.findings.some((finding) => finding.kind === 'boot-failed');
}

export function serviceName(name: string): Text {
  return [{ code: shortened(name, MAX_NAME_CHARS) }];
}

export function signed(ms: number): string {
  const size = formatDuration(Math.abs(ms));
  return size === '0 ms' ? size : `${ms < 0 ? '−' : '+'}${size}`;
}

/** "+2.3 s, range +2.1 s to +2.5 s". A single boot has no range to show. */
export function change({ deltaMs, lowMs, highMs }: Headline): Text {
  const range = signed(lowMs) === signed(highMs) ? '' : `, range ${signed(lowMs)} to ${signed(highMs)}`;
  return words(signed(deltaMs) + range);
}

export function markOf(result: Result): Mark {
  if (result.verdict === 'fail') return 'fail';
  if (failedToStart(result) || result.findings.some((finding) => finding.level !== 'note')) return 'warn';
  return result.base ? 'pass' : 'not-compared';
}

function hasSure(result: Result, kind: FindingKind): boolean {
  return result.findings.some((finding) => finding.kind === kind && !finding.unsure);
}

/** Speaks of a change only when a finding backs it, so that the heading never disagrees with the table. */
function timingClause(result: Result): Text | undefined {
  const deltaMs = result.headline?.deltaMs ?? 0;
  if (hasSure(result, 'slower') && deltaMs >= 1) return say`starts ${duration(deltaMs)} slower`;
  if (hasSure(result, 'faster') && deltaMs <= -1) {
    return say`starts ${duration(-deltaMs)} faster${hasSure(result, 'slower') ? [' overall, but is slower in places'] : []}`;
  }
  if (hasSure(result, 'slower')) return ['is slower in places'];
  if (hasSure(result, 'first-boot')) return ['is slower on its first boot'];
  if (result.findings.some((finding) => finding.unsure)) return ['has no confirmed slowdown'];
  return undefined;
}

function problemClause(result: Result): Text | undefined {
  const problems = result.findings.filter((finding) => finding.level !== 'note' && !isTiming(finding)).sort(byLevel);
  const [first] = problems;
  if (!first) return undefined;
  const others = problems.length > 1 ? [` (and ${problems.length - 1} more)`] : [];
  const happened = WHAT_HAPPENED[first.kind];
  if (happened) return say`${shortened(first.subject, MAX_NAME_CHARS)} ${words(happened)}${others}`;
  if (first.kind === 'budget') return say`a time budget is exceeded${others}`;
  if (first.kind === 'expectation') return say`an expectation is not met${others}`;
  if (first.kind === 'dependency-cycle') return say`there is a new dependency cycle${others}`;
  return say`its wiring changed${others}`;
}

/** What happened to the service, in words that follow its name. */
export function outcome(result: Result): Text {
  if (failedToStart(result)) return [' does not start'];
  const timing = result.base ? timingClause(result) : say`starts in ${duration(median(result.head.wallMs))}`;
  const problem = problemClause(result);
  const accepted = result.findings.filter((finding) => finding.accepted).length;
  const tail = accepted > 0 ? say` (${counted(accepted, 'accepted change')})` : [];
  if (problem) return timing ? say` ${timing}, and ${problem}${tail}` : say`: ${problem}${tail}`;
  if (timing) return say` ${timing}${tail}`;
  if (accepted > 0) return say` passes with ${counted(accepted, 'accepted change')}`;
  return result.headline
    ? say` starts as before (${change(result.headline)})`
    : [' passes; its timings were not compared'];
}

export function heading(result: Result): Block {
  const prefix = result.base || failedToStart(result) ? [] : ['Not compared: '];
  return { type: 'heading', mark: markOf(result), text: [...prefix, ...serviceName(result.name), ...outcome(result)] };
}

/** The verdict, and the corrected figure unless the heading has said all there is to say. */
export function verdictSection(result: Result): Block[] {
  const blocks = [heading(result)];
  const { headline } = result;
  if (
    headline &&
    result.findings.some((finding) => isTiming(finding) || finding.level !== 'note' || finding.accepted)
  ) {
    const method = words(headline.paired ? 'both builds on one machine' : 'corrected for the machine');
    const now = duration(headline.baseMs + headline.deltaMs);
    blocks.push(paragraph(say`Startup, ${method}: ${duration(headline.baseMs)} → ${now} (${change(headline)}).`));
  }
  if (result.reportOnly && result.findings.some((finding) => finding.level === 'fail')) {
    blocks.push(paragraph(['Report only: this would otherwise fail the gate.']));
  }
  return blocks;
}
