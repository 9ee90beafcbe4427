/** The report of `bootgate tune`. */
import type { Advice } from '../model/advice.ts';
import { counted, duration, say, type Text, words } from '../model/text.ts';
import type { MemoryUse, Tuned, TuneResult } from '../model/tuning.ts';
import { type Block, FULL_DETAIL, fold, list, noticeBlock, paragraph, table } from './document.ts';
import { safeJson } from './escape.ts';
import { htmlPage } from './html-page.ts';
import { writeHtml } from './html-writer.ts';
import { writeMarkdown } from './markdown-writer.ts';
import { adviceEntry, buildFileBlocks, snippetBlocks } from './sections/advice.ts';
import { writeText } from './terminal-writer.ts';
import { stepsChart } from './tune-chart.ts';

const MEMORY_NAMES: Record<keyof MemoryUse, string> = {
  residentBytes: 'resident',
  heapBytes: 'heap after a collection',
};

function memory({ memoryBefore, memoryAfter }: Tuned): Block[] {
  const megabytes = (bytes: number): string => `${Math.round(bytes / 1e6)} MB`;
  const figures = (Object.keys(MEMORY_NAMES) as (keyof MemoryUse)[]).flatMap((field) => {
    const [before, after] = [memoryBefore[field], memoryAfter[field]];
    return before && after ? `${MEMORY_NAMES[field]} ${megabytes(before)} → ${megabytes(after)}` : [];
  });
  return figures.length > 0 ? [paragraph(words(`Memory once ready: ${figures.join(', ')}.`))] : [];
}

function summary({ name, advice, tuned, notices }: TuneResult): Block[] {
  const { beforeMs, afterMs, errorMs, rounds } = tuned;
  if (advice.length === 0) {
    const text = say`${name} starts in ${duration(beforeMs)}, and no change was proved to make it faster`;
    return [{ type: 'heading', mark: 'note', text }, ...notices.map(noticeBlock)];
  }
  const isFaster = beforeMs - afterMs > errorMs;
  const change = say`${duration(beforeMs)} → ${duration(afterMs)}`;
  const text = isFaster
    ? say`${name} starts ${words((beforeMs / afterMs).toFixed(1))}× as fast with ${counted(advice.length, 'change')}: ${change}`
    : say`${name} was no faster in the last comparison: ${change}`;
  return [
    { type: 'heading', mark: isFaster ? 'faster' : 'unsure', text },
    paragraph(
      say`In all it saves ${duration(beforeMs - afterMs)} ± ${duration(errorMs)} (standard error), over ${counted(rounds, 'shuffled round')} without the agent.`,
    ),
    ...memory(tuned),
    ...notices.map(noticeBlock),
  ];
}

function savings(advice: Advice[]): Block[] {
  const columns = [
    { title: 'Change, on top of those above' },
    { title: 'Saves', numeric: true },
    { title: 'Startup', numeric: true },
  ];
  const rows = advice.map(({ title, savesMs, tried }) => ({
    cells: [
      shortTitle(title),
      say`${duration(savesMs)} ± ${duration(tried?.errorMs ?? 0)}`,
      duration(tried?.afterMs ?? 0),
    ],
  }));
  return table(columns, rows);
}

/** Up to the colon, after which a title gives its evidence. */
function shortTitle(title: Text): Text {
  const end = title.findIndex((part) => typeof part === 'string' && part.startsWith(':'));
  return end < 0 ? title : title.slice(0, end);
}

/** The code changes come first, since the jar has to be built again before it is extracted. */
function instructions(advice: Advice[]): Block[] {
  const steps = [...advice.filter(({ kind }) => kind !== 'launch'), ...advice.filter(({ kind }) => kind === 'launch')];
  const rebuild = steps[0]?.kind === 'launch' ? [] : words('Build the jar again, with the changes above. ');
  return steps.flatMap((step): Block[] => [
    { type: 'entry', mark: 'advice', title: step.title, lines: [] },
    ...list(step.details, Infinity),
    ...buildFileBlocks(step, FULL_DETAIL),
    ...(step.kind === 'launch' && step.snippets.length > 0
      ? [
          paragraph(
            say`${rebuild}Take one of these, and add your own JVM options and arguments where it starts the service.`,
          ),
        ]
      : []),
    ...snippetBlocks(step, FULL_DETAIL),
  ]);
}

function details({ advice, rejected, untried }: TuneResult): Block[] {
  return [
    ...savings(advice),
    ...fold('What to paste', instructions(advice)),
    ...fold(
      'Rejected',
      list(
        rejected.map(({ title, reason }) => say`${shortTitle(title)}. ${reason}`),
        Infinity,
      ),
    ),
    ...fold(
      'Untried',
      untried.flatMap((each) => adviceEntry({ ...each, details: [each.reason, ...each.details] }, FULL_DETAIL)),
    ),
  ];
}

function chartOf({ advice }: TuneResult): string {
  const steps = advice.flatMap(({ title, savesMs, tried }) =>
    tried ? { title: shortTitle(title), savesMs, ...tried } : [],
  );
  return stepsChart(steps);
}

export const TUNE_RENDERERS = {
  text: (result) => `${writeText([...summary(result), ...details(result)])}\n`,
  markdown: (result) => `${writeMarkdown([...summary(result), ...details(result)])}\n`,
  json: (result) => `${safeJson(result, 2)}\n`,
  html: (result) =>
    htmlPage({
      title: result.name,
      body: [writeHtml(summary(result)), chartOf(result), writeHtml(details(result), { unfolded: true })].join('\n'),
    }),
} satisfies Record<string, (result: TuneResult) => string>;
