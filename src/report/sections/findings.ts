import type { Finding } from '../../model/finding.ts';
import { duration, plain, say, type Text, words } from '../../model/text.ts';
import { type Block, type Detail, fold, list, type Mark, numericColumns, paragraph, type Row } from '../document.ts';
import { profileNames } from './dry.ts';
import { signed } from './figures.ts';
import { isProblem, isTiming } from './importance.ts';

/**
 * `full` gives each part of a finding a line, and each finding its own fold. `run-in` gives a finding one paragraph
 * with its title, cause and fix, and leaves the rest to `evidenceOf`.
 */
export type Layout = 'full' | 'run-in';

const NATURES = { computes: 'CPU time', waits: 'waiting' };

function findingMark(finding: Finding): Mark {
  if (finding.accepted) return 'accepted';
  if (finding.unsure) return 'unsure';
  return finding.kind === 'faster' && finding.level === 'note' && !finding.unexplained ? 'faster' : finding.level;
}

export function isTableRow(finding: Finding): boolean {
  return isTiming(finding) && finding.evidence.timing !== undefined;
}

function labelled(label: string, text: Text | undefined): Text[] {
  return text?.length ? [[label, ...text]] : [];
}

function acceptance({ accepted }: Finding): Text[] {
  if (!accepted) return [];
  const reason = accepted.reason ? words(`: ${accepted.reason}`) : [];
  return [say`Accepted by ${words(accepted.by)} (was a ${words(accepted.was)})${reason}`];
}

/** In "Class from Origin#method (jar)" only the names are code. */
function identity(evidence = ''): Text {
  return evidence
    .split(/( from | \(|\)$)/)
    .flatMap((part, index): Text => (index % 2 === 1 ? [part] : part ? [{ code: part }] : []));
}

/** Left out where they would only repeat the title or each other. */
function beforeAndNow({ evidence: { before, after }, title }: Finding): Text[] {
  const inTitle = (value: string | undefined): boolean => value === undefined || plain(title).includes(value);
  if (before === after || (inTitle(before) && inTitle(after))) return [];
  return [...labelled('Before: ', identity(before)), ...labelled('Now: ', identity(after))];
}

function asSentence(phrase: Text): Text {
  return /[.!?]$/.test(plain(phrase)) ? phrase : [...phrase, '.'];
}

function titleWithProfiles({ title, profiles = [], subject }: Finding): Text {
  const isSaid = profiles.every((profile) => profile === subject);
  return isSaid ? title : say`${asSentence(title)} In ${profileNames(profiles)}.`;
}

function entry(finding: Finding, layout: Layout, detail: Detail): Block[] {
  const mark = findingMark(finding);
  const title = titleWithProfiles(finding);
  const lines = [...labelled('Why: ', finding.why), ...labelled('Fix: ', finding.fix), ...acceptance(finding)];
  if (layout === 'run-in') {
    return [{ type: 'entry', mark, title: asSentence(title), lines: lines.map(asSentence), runIn: true }];
  }
  return [
    { type: 'entry', mark, title, lines: [...beforeAndNow(finding), ...lines] },
    ...fold('Details', list(finding.cascade ?? [], detail.lines)),
  ];
}

function timingRow(finding: Finding): Row[] {
  const { timing } = finding.evidence;
  if (!timing) return [];
  const phrases = [
    ...(finding.unsure ? [['Unsure, so it does not fail']] : []),
    finding.why ?? [NATURES[timing.nature]],
    ...labelled('Fix: ', finding.fix),
    ...acceptance(finding),
  ];
  const why = phrases.flatMap((phrase, index) =>
    index === phrases.length - 1 ? phrase : [...asSentence(phrase), ' '],
  );
  const what = finding.kind === 'first-boot' ? say`${finding.title}, on the first boot` : finding.title;
  const before = timing.baseMs === undefined ? ['new'] : duration(timing.baseMs);
  return [
    { mark: findingMark(finding), cells: [what, before, duration(timing.headMs), [signed(timing.deltaMs)], why] },
  ];
}

function timingTable(findings: Finding[]): Block[] {
  if (findings.length === 0) return [];
  const faster = findings.filter(({ kind }) => kind === 'faster').length;
  const title = faster === 0 ? 'Slower' : faster === findings.length ? 'Faster' : 'Slower or faster';
  const columns = [{ title }, ...numericColumns('Before', 'Now', 'Change'), { title: 'Why' }];
  return [{ type: 'table', columns, rows: findings.flatMap(timingRow) }];
}

/** What a table row or a run-in paragraph leaves out of each finding. */
function evidenceOf(findings: Finding[], detail: Detail): Block[] {
  return findings.flatMap((finding) => {
    const items = [...beforeAndNow(finding), ...(finding.cascade ?? [])];
    return items.length > 0 ? [paragraph(finding.title), ...list(items, detail.lines)] : [];
  });
}

/** Findings in the order given, but for the timing rows: their one table follows the entries that are as grave. */
export function findingBlocks(findings: Finding[], layout: Layout, detail: Detail): Block[] {
  const rows = findings.filter(isTableRow);
  const entries = (chosen: Finding[]): Block[] => chosen.flatMap((finding) => entry(finding, layout, detail));
  const others = findings.filter((finding) => !isTableRow(finding));
  const rowsFail = rows.some(({ level }) => level === 'fail');
  const precedesTable = (finding: Finding): boolean => (rowsFail ? finding.level === 'fail' : isProblem(finding));
  return [
    ...entries(others.filter(precedesTable)),
    ...timingTable(rows),
    ...(layout === 'full' ? fold('What these add up from', evidenceOf(rows, detail)) : []),
    ...entries(others.filter((finding) => !precedesTable(finding))),
    ...(layout === 'run-in' ? fold('Details of these findings', evidenceOf(findings, detail)) : []),
  ];
}
