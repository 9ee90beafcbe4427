import type { Finding } from '../../model/finding.ts';
import { counted, plain, type Text } from '../../model/text.ts';
import { type Block, countUnfoldedLines, type Detail, firstOf, fold, noticeBlock } from '../document.ts';
import { isAlteredNote } from './altered.ts';
import { findingBlocks, isTableRow, type Layout } from './findings.ts';
import { byImportance, isNews, isProblem } from './importance.ts';

/** So many problems come before any notice, and so many notices before any further problem. */
const FIRST_OF_EACH = 5;

/** A finding or a notice. */
type Item = Finding | Text;

function findingsIn(items: Item[]): Finding[] {
  return items.filter((item): item is Finding => !Array.isArray(item));
}

function noticesIn(items: Item[]): Text[] {
  return items.filter((item) => Array.isArray(item));
}

/** Sorted, and without the failed boot, which has a section of its own. */
function listed(findings: Finding[]): Finding[] {
  return findings.filter(({ kind }) => kind !== 'boot-failed').sort(byImportance);
}

/** A notice may say that the policy was edited or the baseline is old, so no number of findings crowds it out. */
function inOrderOfClaim(findings: Finding[], notices: Text[]): Item[] {
  const problems = findings.filter(isProblem);
  return [
    ...problems.slice(0, FIRST_OF_EACH),
    ...notices.slice(0, FIRST_OF_EACH),
    ...problems.slice(FIRST_OF_EACH),
    ...notices.slice(FIRST_OF_EACH),
    ...findings.filter((finding) => !isProblem(finding)),
  ];
}

/** "2 more failures, 1 more warning" */
function tally(items: Item[]): string {
  const atLevel = (level: string): number => findingsIn(items).filter((finding) => finding.level === level).length;
  const counts = {
    failure: atLevel('fail'),
    warning: atLevel('warn'),
    note: atLevel('note') + noticesIn(items).length,
  };
  return Object.entries(counts)
    .flatMap(([noun, count]) => (count > 0 ? plain(counted(count, `more ${noun}`)) : []))
    .join(', ');
}

function foldedFindings(findings: Finding[], detail: Detail): Block[] {
  return firstOf(findings, detail.entries, (shown) => findingBlocks(shown, 'full', detail));
}

function draft(items: Item[], count: number, layout: Layout, detail: Detail): Block[] {
  const [shown, rest] = [items.slice(0, count), items.slice(count)];
  return [
    ...findingBlocks(findingsIn(shown), layout, detail),
    ...noticesIn(shown).map(noticeBlock),
    ...fold(tally(rest), [
      ...foldedFindings(findingsIn(rest), detail),
      ...firstOf(noticesIn(rest), Math.max(detail.lines, FIRST_OF_EACH), (notices) => notices.map(noticeBlock)),
    ]),
  ];
}

function isShown(finding: Finding): boolean {
  return isNews(finding) || isTableRow(finding);
}

/**
 * What a reviewer must see without unfolding, in `room` lines. Each finding first shrinks to one paragraph; if that
 * is not enough, the least important go into a fold whose title counts them. The first one always shows.
 */
export function newsSection(findings: Finding[], notices: Text[], room: number, detail: Detail): Block[] {
  const items = inOrderOfClaim(listed(findings).filter(isShown), notices);
  const most = Math.min(items.length, detail.entries + Math.min(notices.length, FIRST_OF_EACH));
  const fits = (blocks: Block[]): boolean => countUnfoldedLines(blocks) <= room;
  if (most <= room) {
    const full = draft(items, most, 'full', detail);
    if (fits(full)) return full;
  }
  for (let count = Math.min(most, room); count > 1; count--) {
    const blocks = draft(items, count, 'run-in', detail);
    if (fits(blocks)) return blocks;
  }
  return draft(items, 1, 'run-in', detail);
}

export function otherChanges(findings: Finding[], detail: Detail): Block[] {
  const others = listed(findings).filter((finding) => !isShown(finding) && !isAlteredNote(finding));
  return fold(plain(counted(others.length, 'other change')), foldedFindings(others, detail));
}
