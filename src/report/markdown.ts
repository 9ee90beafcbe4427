import type { Result } from '../model/result.ts';
import { counted, say, type Text } from '../model/text.ts';
import { type Block, type Detail, FULL_DETAIL } from './document.ts';
import { markdownLink, markdownText } from './escape.ts';
import { writeMarkdown } from './markdown-writer.ts';
import { type Reader, serviceReport } from './sections/service.ts';

export interface MarkdownOptions {
  /** Only a `summary` shows the service's own failure text and log: the runner masks secrets there. */
  audience: 'comment' | 'summary';
  maxChars?: number;
  reportUrl?: string;
  acceptLabel?: string;
}

/** A reviewer sees at most 25 lines before unfolding anything. The last of them is the footer. */
export const UNFOLDED_LINES = 24;
/** A comparison's comment stays under 16 kB with what the Action adds to it. The HTML report has the whole lists. */
export const COMMENT_BYTES = 14_500;

/** From most to least. Lists go first and the findings themselves last. */
export const SHRINKING: readonly Detail[] = [
  { ...FULL_DETAIL, lines: 200 },
  { entries: 100, lines: 25, codeChars: 20_000, background: true },
  { entries: 30, lines: 10, codeChars: 6000, background: true },
  { entries: 30, lines: 5, codeChars: 4000, background: true },
  { entries: 10, lines: 3, codeChars: 2000, background: true },
  { entries: 5, lines: 3, codeChars: 1000, background: false },
  { entries: 1, lines: 0, codeChars: 0, background: false },
].map((detail) => ({ ...detail, unfoldedLines: UNFOLDED_LINES }));

export function readerOf({ audience, acceptLabel }: MarkdownOptions): Reader {
  return { sensitive: audience === 'summary', acceptLabel };
}

function footer(facts: Text, shrunk: boolean, reportUrl: string | undefined): string {
  const parts = [
    'Bootgate',
    markdownText(facts),
    shrunk && 'shortened to fit',
    reportUrl && markdownLink('full report', reportUrl),
  ];
  return `<sub>${parts.filter(Boolean).join(' · ')}</sub>`;
}

export interface Draft {
  blocks: Block[];
  /** Above this the next draft is better, though this one would be accepted. */
  maxBytes?: number;
}

/**
 * Writes the first of ever shorter drafts that fits, or else the verdict alone. Text is never cut, since a cut
 * through a code span would turn the rest of a name into markup.
 */
export function firstThatFits(drafts: Iterable<Draft>, facts: Text, options: MarkdownOptions): string {
  const { maxChars = Infinity, reportUrl } = options;
  let verdict: Block[] | undefined;
  for (const { blocks, maxBytes = Infinity } of drafts) {
    const markdown = `${writeMarkdown(blocks)}\n\n${footer(facts, verdict !== undefined, reportUrl)}\n`;
    if (markdown.length <= maxChars && Buffer.byteLength(markdown) <= maxBytes) return markdown;
    verdict = blocks.slice(0, 1);
  }
  const heading = writeMarkdown(verdict ?? []);
  const endings = [`\n\n${footer([], true, reportUrl)}\n`, '\n'];
  return (
    endings.map((ending) => heading + ending).find((markdown) => markdown.length <= maxChars) ??
    (heading.split(' ')[1] ?? '').slice(0, maxChars)
  );
}

function bootCount({ dry, dryBoots = [], head, unchanged }: Result): Text {
  if (unchanged) return ['not booted'];
  const dryCount = counted(Math.max(1, dryBoots.length), 'dry boot');
  if (dry) return dryCount;
  return say`${counted(head.wallMs.length, 'boot')}${dryBoots.length > 0 ? say` · ${dryCount}` : []}`;
}

export function renderMarkdown(result: Result, options: MarkdownOptions): string {
  // Without a baseline the report is read for its advice, whose code must stay whole.
  const isBrief = options.audience === 'comment' && result.base !== undefined;
  function* drafts(): Generator<Draft> {
    for (const detail of SHRINKING) {
      const blocks = serviceReport(result, readerOf(options), detail);
      yield { blocks, maxBytes: isBrief && detail.background ? COMMENT_BYTES : undefined };
    }
  }
  const baseline = result.base?.commit ? say`baseline ${result.base.commit.slice(0, 7)} · ` : [];
  return firstThatFits(drafts(), [...baseline, ...bootCount(result)], options);
}
