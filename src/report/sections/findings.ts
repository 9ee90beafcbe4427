import { byLevel, type Finding } from '../../model/finding.ts';
import { acceptLines, isAcceptable, POLICY_FILE } from '../../model/policy.ts';
import { counted, duration, plain, say, type Text, words } from '../../model/text.ts';
import {
  type Block,
  type Detail,
  firstOf,
  fold,
  list,
  type Mark,
  paragraph,
  type Row,
  snippet,
  table,
} from '../document.ts';
import { isTiming, signed } from './verdict.ts';

function markOf(finding: Finding): Mark {
  if (finding.accepted) return 'accepted';
  if (finding.unsure) return 'unsure';
  return finding.kind === 'faster' && finding.level === 'note' ? 'faster' : finding.level;
}

function isVisible(finding: Finding): boolean {
  return finding.level !== 'note' || Boolean(finding.prominent || finding.unsure || finding.accepted);
}

function inTable(finding: Finding): boolean {
  return isTiming(finding) && finding.evidence.timing !== undefined;
}

function acceptance({ accepted }: Finding): Text | undefined {
  if (!accepted) return undefined;
  const reason = accepted.reason ? words(`: ${accepted.reason}`) : [];
  return say`Accepted by ${words(accepted.by)} (was a ${words(accepted.was)})${reason}`;
}

function labelled(label: string, text: Text | undefined): Text[] {
  return text?.length ? [[label, ...text]] : [];
}

/** In "Class from Origin#method (jar)" only the names are code. */
function identity(evidence = ''): Text {
  return evidence
    .split(/( from | \(|\)$)/)
    .flatMap((part, index): Text => (index % 2 === 1 ? [part] : part ? [{ code: part }] : []));
}

function entry(finding: Finding, detail: Detail): Block[] {
  const { before, after } = finding.evidence;
  const lines = [
    ...labelled('Before: ', identity(before)),
    ...labelled('Now: ', identity(after)),
    ...labelled('Why: ', finding.why),
    ...labelled('Fix: ', finding.fix),
    ...labelled('', acceptance(finding)),
  ];
  const cascade = fold('What followed from this', list(finding.cascade ?? [], detail.lines));
  return [{ type: 'entry', mark: markOf(finding), title: finding.title, lines }, ...cascade];
}

/** Joins phrases, adding a full stop to each that lacks one. */
function sentences(phrases: Text[]): Text {
  return phrases.flatMap((phrase, index) =>
    index === phrases.length - 1 ? phrase : [...phrase, /[.!?]$/.test(plain(phrase)) ? ' ' : '. '],
  );
}

function timingRow(finding: Finding): Row[] {
  const { timing } = finding.evidence;
  if (!timing) return [];
  const why = sentences([
    ...(finding.unsure ? [['Unsure, so it does not fail']] : []),
    finding.why ?? [timing.nature],
    ...labelled('Fix: ', finding.fix),
    ...labelled('', acceptance(finding)),
  ]);
  const before = timing.baseMs === undefined ? ['new'] : duration(timing.baseMs);
  return [
    { mark: markOf(finding), cells: [finding.title, before, duration(timing.headMs), [signed(timing.deltaMs)], why] },
  ];
}

function timingTable(title: string, findings: Finding[], detail: Detail): Block[] {
  const figures = ['Before', 'Now', 'Change'].map((name) => ({ title: name, numeric: true }));
  const cascades = findings
    .slice(0, detail.entries)
    .flatMap(({ title, cascade }) =>
      cascade?.length ? [paragraph(say`${title}:`), ...list(cascade, detail.lines)] : [],
    );
  return [
    ...table([{ title }, ...figures, { title: 'Why' }], findings.flatMap(timingRow), detail.entries),
    ...fold('What these add up from', cascades),
  ];
}

function entries(findings: Finding[], detail: Detail): Block[] {
  return firstOf(findings, detail.entries, (shown) => shown.flatMap((finding) => entry(finding, detail)));
}

/** What a reviewer must see without unfolding: the wiring problems, the timing tables, then the notes. */
export function visibleFindings(findings: Finding[], detail: Detail): Block[] {
  const sorted = findings.filter((finding) => finding.kind !== 'boot-failed').sort(byLevel);
  const timed = sorted.filter(inTable);
  const told = sorted.filter((finding) => !inTable(finding) && isVisible(finding));
  const ofKind = (kind: Finding['kind']): Finding[] => timed.filter((finding) => finding.kind === kind);
  return [
    ...entries(
      told.filter((finding) => finding.level !== 'note'),
      detail,
    ),
    ...timingTable('Slower', ofKind('slower'), detail),
    ...timingTable('Slower on the first boot', ofKind('first-boot'), detail),
    ...timingTable('Faster', ofKind('faster'), detail),
    ...entries(
      told.filter((finding) => finding.level === 'note'),
      detail,
    ),
  ];
}

export function otherChanges(findings: Finding[], detail: Detail): Block[] {
  const others = findings.filter(
    (finding) => !inTable(finding) && !isVisible(finding) && finding.kind !== 'boot-failed',
  );
  return fold(plain(counted(others.length, 'other change')), entries(others, detail));
}

export function howToAccept(findings: Finding[], acceptLabel: string | undefined, detail: Detail): Block[] {
  const open = findings.filter((finding) => finding.level !== 'note' && isAcceptable(finding));
  const label = acceptLabel
    ? [paragraph(say`Or add the label ${acceptLabel} to the pull request and re-run the check.`)]
    : [];
  return fold(
    'How to accept this',
    firstOf(open.sort(byLevel), detail.entries, (shown) => [
      paragraph(
        say`If the change is intended, add this to ${POLICY_FILE} (or to the ${'accept'} list it has) and give the reason:`,
      ),
      snippet(acceptLines(shown), 'yaml', detail),
      ...label,
    ]),
  );
}
