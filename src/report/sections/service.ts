import type { Advice } from '../../model/advice.ts';
import type { Result } from '../../model/result.ts';
import { type Block, countUnfoldedLines, type Detail, fold, paragraph } from '../document.ts';
import { howToAccept } from './accept.ts';
import { adviceSection } from './advice.ts';
import { alteredSection } from './altered.ts';
import { drySection } from './dry.ts';
import { failureSection } from './failure.ts';
import { newsSection, otherChanges } from './news.ts';
import { phasesSection } from './phases.ts';
import { slowBeans, slowestSection } from './slowest.ts';
import { trendSection } from './trend.ts';
import { notCheckedLine, verdictSection } from './verdict.ts';

/** With fewer lines than this, the titles of the folds would crowd out the findings. */
const ROOM_FOR_FOLDS = 16;

export interface Reader {
  /** Whether the service's own failure text and log may be shown. */
  sensitive: boolean;
  acceptLabel?: string;
}

/** A hint that the base branch gets too would come back on every pull request. */
function adviceOnChange({ advice, baseHints = [] }: Result): Advice[] {
  return advice.filter(({ id, hint }) => !(hint && baseHints.includes(id)));
}

/** The verdict, its causes and what to do about them, and then the folds of `background`. */
export function conclusions(result: Result, reader: Reader, detail: Detail, background: Block[]): Block[] {
  const top = [...verdictSection(result), ...failureSection(result, reader.sensitive, detail)];
  const rest = [
    ...slowBeans(result, detail),
    ...alteredSection(result.findings, detail),
    ...otherChanges(result.findings, detail),
    ...howToAccept(result.findings, reader.acceptLabel, detail),
    ...adviceSection(adviceOnChange(result), detail),
    ...drySection(result, detail),
    ...background,
  ];
  const folds = detail.unfoldedLines < ROOM_FOR_FOLDS ? fold('More on this service', rest) : rest;
  const bottom = [...notCheckedLine(result).map(paragraph), ...folds];
  // Only the job summary shows the service's own output, and it has no other place to go.
  const counted = [...top, ...bottom].filter(({ type }) => type !== 'code');
  const room = detail.unfoldedLines - countUnfoldedLines(counted);
  return [...top, ...newsSection(result.findings, result.notices, room, detail), ...bottom];
}

/** The whole report on one service. */
export function serviceReport(result: Result, reader: Reader, detail: Detail): Block[] {
  const background =
    detail.background && !result.dry
      ? [...phasesSection(result, detail), ...slowestSection(result, detail), ...trendSection(result.history)]
      : [];
  return conclusions(result, reader, detail, background);
}
