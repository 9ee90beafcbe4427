import type { Result } from '../model/result.ts';
import { groupBy } from '../model/stats.ts';
import { counted, listOf, plain, say, type Text, words } from '../model/text.ts';
import {
  type Block,
  countUnfoldedLines,
  type Detail,
  FULL_DETAIL,
  firstOf,
  fold,
  type Mark,
  noticeBlock,
  paragraph,
  type Row,
} from './document.ts';
import {
  COMMENT_BYTES,
  type Draft,
  firstThatFits,
  type MarkdownOptions,
  readerOf,
  SHRINKING,
  UNFOLDED_LINES,
} from './markdown.ts';
import { failedToStart, headingPrefix, markOf, serviceLabel, whatHappened } from './sections/heading.ts';
import { isNews } from './sections/importance.ts';
import { type Reader, serviceReport } from './sections/service.ts';
import { slowBeanNames } from './sections/slowest.ts';
import { notCheckedLine } from './sections/verdict.ts';

export interface Services {
  results: Result[];
  /** Expected, but no result arrived. They fail the gate. */
  missing: string[];
  /** Left out on purpose. */
  notSelected: string[];
  notices?: Text[];
}

const SHARED_NOTICES = 10;
const UNFOLDED_ROWS = 8;
const UNFOLDED_NOTICES = 2;
/** A service's heading, its startup, one finding in a table, and its folds. */
const LEAST_SERVICE_LINES = 8;
const WORST_FIRST: Mark[] = ['fail', 'warn', 'not-compared', 'pass'];

function worstFirst(a: Result, b: Result): number {
  const failures = (result: Result): number => result.findings.filter(({ level }) => level === 'fail').length;
  return (
    WORST_FIRST.indexOf(markOf(a)) - WORST_FIRST.indexOf(markOf(b)) ||
    Number(failedToStart(b)) - Number(failedToStart(a)) ||
    failures(b) - failures(a) ||
    Number(hasNews(b)) - Number(hasNews(a)) ||
    (markOf(a) === 'pass' ? 0 : (b.headline?.deltaMs ?? 0) - (a.headline?.deltaMs ?? 0)) ||
    a.name.localeCompare(b.name, 'en', { numeric: true })
  );
}

/** Whether the service's own report shows a finding without unfolding. */
function hasNews(result: Result): boolean {
  return result.findings.some(isNews) || result.verdict === 'fail' || failedToStart(result);
}

function heading({ results, missing }: Services): Block {
  const count = (mark: Mark): number => results.filter((result) => markOf(result) === mark).length;
  const tally = [
    [count('fail'), 'failed'],
    [missing.length, 'missing'],
    [count('warn'), 'with warnings'],
    [count('not-compared'), 'not compared'],
    [count('pass'), 'passed'],
  ].filter(([services]) => services !== 0);
  if (tally.length === 0) return { type: 'heading', mark: 'not-compared', text: ['No service was selected'] };
  const mark = missing.length > 0 ? 'fail' : (WORST_FIRST.find((candidate) => count(candidate) > 0) ?? 'pass');
  const total = counted(results.length + missing.length, 'service');
  return { type: 'heading', mark, text: say`${total}: ${words(tally.map((item) => item.join(' ')).join(', '))}` };
}

function resultRow(result: Result): Row {
  const [first, ...rest] = whatHappened(result);
  const told: Text = [typeof first === 'string' ? first.replace(/^:? /, '') : (first ?? ''), ...rest];
  return {
    mark: markOf(result),
    cells: [serviceLabel(result.name), [...headingPrefix(result), ...told], slowBeanNames(result, 3)],
  };
}

function overview(sorted: Result[], { missing, notSelected }: Services, limit: number): Block[] {
  const rows = sorted.map(resultRow);
  const lost = missing.map(
    (name): Row => ({ mark: 'fail', cells: [serviceLabel(name), ['missing: its job left no result'], []] }),
  );
  const failed = rows.filter(({ mark }) => mark === 'fail');
  const columns = [{ title: 'Service' }, { title: 'Result' }, { title: 'Beans over 1 s' }];
  const all = [...failed, ...lost, ...rows.slice(failed.length)];
  const shown = Math.min(limit, UNFOLDED_ROWS);
  const tableOf = (chosen: Row[]): Block[] => (chosen.length > 0 ? [{ type: 'table', columns, rows: chosen }] : []);
  return [
    ...tableOf(all.slice(0, shown)),
    ...fold(plain(counted(all.length - shown, 'more service')), firstOf(all.slice(shown), limit - shown, tableOf)),
    ...(notSelected.length > 0 ? [paragraph(say`Not selected: ${listOf(notSelected, limit)}.`)] : []),
  ];
}

/** Said once each, since the reports that hold them are folded or left out. */
function sharedNotices(results: Result[], limit: number): Block[] {
  const notices = results.flatMap((result) =>
    [...result.notices, ...notCheckedLine(result)].map((notice) => ({ name: result.name, notice })),
  );
  const groups = [...groupBy(notices, ({ notice }) => plain(notice)).values()].sort((a, b) => b.length - a.length);
  const blocks = firstOf(groups, limit, (shown) =>
    shown.map((group) => noticeBlock(say`${listOf(group.map(({ name }) => name))}: ${group[0]?.notice ?? []}`)),
  );
  const rest = plain(counted(groups.length - UNFOLDED_NOTICES, 'more note'));
  return [...blocks.slice(0, UNFOLDED_NOTICES), ...fold(rest, blocks.slice(UNFOLDED_NOTICES))];
}

/** The worst services share the lines that are left, and the reports of the others are folded. */
function reportsIn(room: number, results: Result[], reader: Reader, detail: Detail): Block[] {
  const shown: Block[][] = [];
  let left = room - 1;
  for (const result of results) {
    const share = Math.max(LEAST_SERVICE_LINES, Math.floor(left / (results.length - shown.length)));
    const report = serviceReport(result, reader, { ...detail, unfoldedLines: Math.min(left, share) });
    left -= countUnfoldedLines(report.filter(({ type }) => type !== 'code'));
    if (left < 0) break;
    shown.push(report);
  }
  const folded = results.slice(shown.length);
  return [
    ...shown.flat(),
    ...fold(
      plain(say`Findings in ${counted(folded.length, shown.length > 0 ? 'more service' : 'service')}`),
      folded.flatMap((result) => serviceReport(result, reader, detail)),
    ),
  ];
}

/** One comment for many services: a row for each, then their reports, worst first. */
export function renderMerged(services: Services, options: MarkdownOptions): string {
  const reader = readerOf(options);
  const sorted = services.results.toSorted(worstFirst);
  const [news, quiet] = [sorted.filter(hasNews), sorted.filter((result) => !hasNews(result))];
  const top = (limit: number): Block[] => [
    heading(services),
    ...overview(sorted, services, limit),
    ...(services.notices ?? []).map(noticeBlock),
    ...sharedNotices(quiet, Math.min(limit, SHARED_NOTICES)),
  ];
  const all = top(Infinity);
  const draft = (results: Result[], detail: Detail, bottom: Block[] = []): Draft => {
    const room = UNFOLDED_LINES - countUnfoldedLines([...all, ...bottom]);
    const isBrief = options.audience === 'comment' && detail.background;
    const maxBytes = isBrief ? COMMENT_BYTES * Math.max(1, sorted.length) : undefined;
    return { blocks: [...all, ...reportsIn(room, results, reader, detail), ...bottom], maxBytes };
  };

  function* drafts(): Generator<Draft> {
    // The quiet services give up their details before any other service loses a line.
    const [fullest = FULL_DETAIL] = SHRINKING;
    for (const detail of quiet.length > 0 ? SHRINKING.filter(({ background }) => background) : []) {
      const reports = quiet.flatMap((result) => serviceReport(result, reader, detail));
      yield draft(news, fullest, fold(plain(say`Details of ${counted(quiet.length, 'quiet service')}`), reports));
    }
    for (const detail of SHRINKING) yield draft(news, detail);
    for (const detail of SHRINKING.slice(-1)) {
      for (let shown = news.length >> 1; shown > 0; shown >>= 1) yield draft(news.slice(0, shown), detail);
    }
    for (let rows = sorted.length + services.missing.length; rows > 0; rows >>= 1) yield { blocks: top(rows) };
  }
  return firstThatFits(drafts(), [], options);
}
