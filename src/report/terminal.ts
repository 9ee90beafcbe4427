import type { Result } from '../model/result.ts';
import { say } from '../model/text.ts';
import { FULL_DETAIL } from './document.ts';
import { failureSection } from './sections/failure.ts';
import { serviceReport } from './sections/service.ts';
import { writeText } from './terminal-writer.ts';

/** A terminal cannot fold, so long lists are cut; `--format json` and `html` have them whole. */
const DETAIL = { ...FULL_DETAIL, lines: 12 };
/** Past this many lines the verdict has scrolled away, and is said again at the end. */
const SCREEN_LINES = 40;

/** In a comparison, pages of code would push the findings off the screen. */
function withoutAdviceCode(result: Result): Result {
  const pointer = say`${'bootgate report'} and the other formats print the code to paste.`;
  const advice = result.advice.map((item) =>
    item.snippets.length > 0 ? { ...item, snippets: [], details: [...item.details, pointer] } : item,
  );
  return { ...result, advice };
}

/** For a terminal or a job log, so it includes the service's own failure text. */
export function renderText(result: Result): string {
  const blocks = serviceReport(result.base ? withoutAdviceCode(result) : result, { sensitive: true }, DETAIL);
  const text = writeText(blocks);
  return `${text.split('\n').length > SCREEN_LINES ? `${text}\n\n${writeText(blocks.slice(0, 1))}` : text}\n`;
}

/** Why the service does not start, for the log beside a report that must leave that out. */
export function renderFailure(result: Result): string {
  return `${writeText(failureSection(result, true, DETAIL))}\n`;
}
