import type { Headline, Result } from '../../model/result.ts';
import { duration, joinedBy, plain, say, type Text } from '../../model/text.ts';
import { type Block, paragraph } from '../document.ts';
import { dryScope } from './dry.ts';
import { changeWithRange } from './figures.ts';
import { isTableRow } from './findings.ts';
import { headingBlock, headingHasFigures } from './heading.ts';

function startupSentence(headline: Headline): Text {
  const { baseMs, deltaMs, lowMs, highMs } = headline;
  const figures = say`${duration(baseMs)} → ${duration(baseMs + deltaMs)} (${changeWithRange(headline)})`;
  return lowMs <= 0 && highMs >= 0 ? say`Startup as a whole is within noise: ${figures}` : say`Startup: ${figures}`;
}

function upgradeSentence({ findings }: Result): Text {
  const { before, after } = findings.find(({ kind }) => kind === 'upgrade')?.evidence ?? {};
  const hasRow = findings.some(
    (finding) => isTableRow(finding) && plain(finding.title).includes(`${before} → ${after}`),
  );
  return before && after && !hasRow ? say`Spring Boot ${before} → ${after}` : [];
}

/** "Routes: 5 added, 9 removed" */
function countPhrases({ counts }: Result): Text[] {
  return Object.entries(counts ?? {}).flatMap(([what, count]) => {
    const parts = Object.entries(count).flatMap(([how, number]) => (number > 0 ? plain(say`${number} ${[how]}`) : []));
    return parts.length > 0 ? [[`${what.charAt(0).toUpperCase()}${what.slice(1)}: ${parts.join(', ')}`]] : [];
  });
}

/** What changed, in one line. The startup is left out when it is all there is, and the heading has its figures. */
function summaryLine(result: Result): Block[] {
  const { headline, unchanged } = result;
  const counts = countPhrases(result);
  const showsStartup = headline && !unchanged && (counts.length > 0 || !headingHasFigures(result));
  const phrases = [...(showsStartup ? [startupSentence(headline), upgradeSentence(result)] : []), ...counts];
  const line = joinedBy(
    ' · ',
    phrases.filter((phrase) => phrase.length > 0),
  );
  return line.length > 0 ? [paragraph([...line, '.'])] : [];
}

/** The line that keeps a pass from promising more than was seen. */
export function notCheckedLine({ notChecked = [] }: Result): Text[] {
  return notChecked.length > 0 ? [say`Not checked: ${joinedBy('; ', notChecked)}.`] : [];
}

export function verdictSection(result: Result): Block[] {
  const blocks = [headingBlock(result), ...summaryLine(result)];
  blocks.push(...dryScope(result));
  if (result.reportOnly && result.findings.some((finding) => finding.level === 'fail')) {
    blocks.push(paragraph(['Report only: this would otherwise fail the gate.']));
  }
  return blocks;
}
