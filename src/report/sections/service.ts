import type { Result } from '../../model/result.ts';
import { type Block, type Detail, firstOf, noticeBlock } from '../document.ts';
import { adviceSection } from './advice.ts';
import { failureSection } from './failure.ts';
import { howToAccept, otherChanges, visibleFindings } from './findings.ts';
import { beansSection, bootsSection, phasesSection, scansSection, slowBeans } from './times.ts';
import { trendSection } from './trend.ts';
import { verdictSection } from './verdict.ts';

export interface Reader {
  /** Whether the service's own failure text and log may be shown. */
  sensitive: boolean;
  acceptLabel?: string;
}

/** The verdict, its causes and what to do about them. */
export function conclusions(result: Result, reader: Reader, detail: Detail): Block[] {
  return [
    ...verdictSection(result),
    ...failureSection(result, reader.sensitive, detail),
    ...visibleFindings(result.findings, detail),
    ...slowBeans(result, detail),
    ...firstOf(result.notices, Math.max(detail.lines, 5), (notices) => notices.map(noticeBlock)),
    ...otherChanges(result.findings, detail),
    ...howToAccept(result.findings, reader.acceptLabel, detail),
    ...adviceSection(result.advice, detail),
  ];
}

/** The whole report on one service. */
export function serviceReport(result: Result, reader: Reader, detail: Detail): Block[] {
  const blocks = conclusions(result, reader, detail);
  if (!detail.background) return blocks;
  return [
    ...blocks,
    ...phasesSection(result, detail),
    ...beansSection(result, detail),
    ...scansSection(result),
    ...trendSection(result.history),
    ...bootsSection(result),
  ];
}
