import type { Headline, Result } from '../../model/result.ts';
import { duration, plain, say, type Text } from '../../model/text.ts';
import { type Block, paragraph } from '../document.ts';
import { dryScope } from './dry.ts';
import { changeWithRange } from './figures.ts';
import { isTableRow } from './findings.ts';
import { headingBlock, headingHasFigures } from './heading.ts';

function startupSentence(headline: Headline): Text {
  const { baseMs, deltaMs, lowMs, highMs } = headline;
  const figures = say`${duration(baseMs)} → ${duration(baseMs + deltaMs)} (${changeWithRange(headline)})`;
  return lowMs <= 0 && highMs >= 0 ? say`Startup as a whole is within noise: ${figures}.` : say`Startup: ${figures}.`;
}

function upgradeSentence({ findings }: Result): Text {
  const { before, after } = findings.find(({ kind }) => kind === 'upgrade')?.evidence ?? {};
  const hasRow = findings.some(
    (finding) => isTableRow(finding) && plain(finding.title).includes(`${before} → ${after}`),
  );
  return before && after && !hasRow ? say` Spring Boot ${before} → ${after}.` : [];
}

/** The heading, and the whole startup's figures unless the heading has them. */
export function verdictSection(result: Result): Block[] {
  const blocks = [headingBlock(result)];
  const { headline } = result;
  if (headline && !result.unchanged && !headingHasFigures(result)) {
    blocks.push(paragraph([...startupSentence(headline), ...upgradeSentence(result)]));
  }
  blocks.push(...dryScope(result));
  if (result.reportOnly && result.findings.some((finding) => finding.level === 'fail')) {
    blocks.push(paragraph(['Report only: this would otherwise fail the gate.']));
  }
  return blocks;
}
