import type { Result } from '../model/result.ts';
import { groupBy } from '../model/stats.ts';
import { counted, listOf, plain, say, type Text, words } from '../model/text.ts';
import {
  type Block,
  type Detail,
  firstOf,
  fold,
  type Mark,
  noticeBlock,
  paragraph,
  type Row,
  table,
} from './document.ts';
import { firstThatFits, type MarkdownOptions, readerOf, SHRINKING } from './markdown.ts';
import { serviceReport } from './sections/service.ts';
import { slowBeanNames } from './sections/times.ts';
import { failedToStart, markOf, outcome, serviceName } from './sections/verdict.ts';

export interface Services {
  results: Result[];
  /** Expected, but no result arrived. They fail the gate. */
  missing: string[];
  /** Left out on purpose. */
  notSelected: string[];
}

const SHARED_NOTICES = 10;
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
  const news = result.findings.some(
    ({ level, prominent, unsure, accepted }) => level !== 'note' || prominent || unsure || accepted,
  );
  return news || result.verdict === 'fail' || failedToStart(result);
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
  const [first, ...rest] = outcome(result);
  const told: Text = [typeof first === 'string' ? first.replace(/^:? /, '') : (first ?? ''), ...rest];
  const prefix = result.base || failedToStart(result) ? [] : ['Not compared: '];
  return {
    mark: markOf(result),
    cells: [serviceName(result.name), [...prefix, ...told], slowBeanNames(result, 3)],
  };
}

function overview(sorted: Result[], { missing, notSelected }: Services, limit: number): Block[] {
  const rows = sorted.map(resultRow);
  const lost = missing.map(
    (name): Row => ({ mark: 'fail', cells: [serviceName(name), ['missing: its job left no result'], []] }),
  );
  const failed = rows.filter(({ mark }) => mark === 'fail');
  const columns = [{ title: 'Service' }, { title: 'Result' }, { title: 'Beans over 1 s' }];
  return [
    ...table(columns, [...failed, ...lost, ...rows.slice(failed.length)], limit),
    ...(notSelected.length > 0 ? [paragraph(say`Not selected: ${listOf(notSelected, limit)}.`)] : []),
  ];
}

/** Said once each, since the reports that hold them are folded or left out. */
function sharedNotices(results: Result[], limit: number): Block[] {
  const notices = results.flatMap(({ name, notices }) => notices.map((notice) => ({ name, notice })));
  const groups = [...groupBy(notices, ({ notice }) => plain(notice)).values()].sort((a, b) => b.length - a.length);
  return firstOf(groups, limit, (shown) =>
    shown.map((group) => noticeBlock(say`${listOf(group.map(({ name }) => name))}: ${group[0]?.notice ?? []}`)),
  );
}

/** One comment for many services: a row for each, then their reports, worst first. */
export function renderMerged(services: Services, options: MarkdownOptions): string {
  const sorted = services.results.toSorted(worstFirst);
  const [news, quiet] = [sorted.filter(hasNews), sorted.filter((result) => !hasNews(result))];
  const top = (limit: number): Block[] => [
    heading(services),
    ...overview(sorted, services, limit),
    ...sharedNotices(quiet, Math.min(limit, SHARED_NOTICES)),
  ];
  const reports = (results: Result[], detail: Detail): Block[] =>
    results.flatMap((result) => serviceReport(result, readerOf(options), detail));

  function* drafts(): Generator<Block[]> {
    const all = top(Infinity);
    // The quiet services give up their details before any other service loses a line.
    for (const detail of SHRINKING.slice(0, 1)) {
      yield [
        ...all,
        ...reports(news, detail),
        ...fold(plain(say`Details of ${counted(quiet.length, 'quiet service')}`), reports(quiet, detail)),
      ];
    }
    for (const detail of SHRINKING) yield [...all, ...reports(news, detail)];
    for (const detail of SHRINKING.slice(-1)) {
      for (let shown = news.length >> 1; shown > 0; shown >>= 1)
        yield [...all, ...reports(news.slice(0, shown), detail)];
    }
    for (let rows = sorted.length + services.missing.length; rows > 0; rows >>= 1) yield top(rows);
  }
  return firstThatFits(drafts(), [], options);
}
