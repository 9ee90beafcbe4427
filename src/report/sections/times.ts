import type { Result, Summary } from '../../model/result.ts';
import { median, sumOf } from '../../model/stats.ts';
import { counted, duration, formatDuration, say, type Text, words } from '../../model/text.ts';
import { type Block, type Column, type Detail, fold, list, paragraph, type Row, table } from '../document.ts';
import { SLOW_BEAN_MS } from '../summary.ts';

const SHORT_PHASE_MS = 5;
const SLOWEST_SCANS = 10;

const PHASE_WORK = new Map([
  ['jvm', 'JVM start, up to SpringApplication.run'],
  ['starting', 'first listeners'],
  ['prepareEnvironment', 'property sources'],
  ['environmentPrepared', 'configuration files and logging'],
  ['createApplicationContext', 'an empty context'],
  ['prepareContext', 'initializers'],
  ['invokeBeanFactoryPostProcessors', 'scans, conditions, configuration classes'],
  ['registerBeanPostProcessors', 'bean post-processors'],
  ['onRefresh', 'web server'],
  ['finishBeanFactoryInitialization', 'beans'],
  ['finishRefresh', 'lifecycle beans, opening the port'],
  ['started', 'listeners'],
  ['callRunners', 'runners'],
  ['ready', 'listeners'],
]);

export interface PhasePair {
  name: string;
  baseMs?: number;
  headMs?: number;
}

/** Both sides' phases in order. Short ones join `other`, so that each side still adds up. */
export function phasePairs({ base, head }: Result, shortMs = SHORT_PHASE_MS): PhasePair[] {
  const pairs = new Map<string, PhasePair>(head.phases.map(({ name, ms }) => [name, { name, headMs: ms }]));
  for (const { name, ms } of base?.phases ?? []) pairs.set(name, { ...pairs.get(name), name, baseMs: ms });
  const all = [...pairs.values()];
  const isShort = ({ name, baseMs = 0, headMs = 0 }: PhasePair): boolean =>
    name === 'other' || Math.max(baseMs, headMs) < shortMs;
  const short = all.filter(isShort);
  const sum = (side: 'baseMs' | 'headMs'): number => sumOf(short, (pair) => pair[side] ?? 0);
  const other = short.length > 0 ? [{ name: 'other', baseMs: sum('baseMs'), headMs: sum('headMs') }] : [];
  return [...all.filter((pair) => !isShort(pair)), ...other];
}

function numeric(...titles: string[]): Column[] {
  return titles.map((title) => ({ title, numeric: true }));
}

function time(ms: number | undefined): Text {
  return ms === undefined ? ['–'] : duration(ms);
}

export function phasesSection(result: Result, detail: Detail): Block[] {
  const { base, head } = result;
  const row = (name: Text, baseMs: number | undefined, headMs: number | undefined, work = ''): Row => ({
    cells: [name, ...(base ? [time(baseMs)] : []), time(headMs), words(work)],
  });
  const rows = phasePairs(result).map(({ name, baseMs, headMs }) =>
    row(name === 'other' ? [name] : [{ code: name }], baseMs, headMs, PHASE_WORK.get(name)),
  );
  if (rows.length === 0) return [];
  rows.push(row(['total'], base && median(base.wallMs), median(head.wallMs)));
  const columns = [{ title: 'Phase' }, ...(base ? numeric('Before', 'Now') : numeric('Time')), { title: 'Spent on' }];
  return fold(
    base ? 'Phases (raw wall time, which varies with the machine)' : 'Phases',
    table(columns, rows, Math.max(detail.lines, 30)),
  );
}

export function beansSection({ head }: Result, detail: Detail): Block[] {
  const rows = head.slowestBeans.map(({ name, selfMs, totalMs }) => ({
    cells: [say`${name}`, time(selfMs), time(totalMs)],
  }));
  const columns = [{ title: 'Bean' }, ...numeric('Own time', 'With dependencies')];
  return fold('Slowest beans', table(columns, rows, Math.max(detail.lines, 10)));
}

export function scansSection({ head }: Result): Block[] {
  const rows = head.scans.map(({ name, ms, examined, found }) => ({
    cells: [say`${name}`, time(ms), say`${examined}`, say`${found}`],
  }));
  return fold(
    'Scans',
    table([{ title: 'Package' }, ...numeric('Time', 'Classes read', 'Beans found')], rows, SLOWEST_SCANS),
  );
}

export function slowBeanNames({ head }: Result, limit: number): Text {
  const slow = head.slowestBeans.filter((bean) => bean.selfMs > SLOW_BEAN_MS);
  const names = slow
    .slice(0, limit)
    .flatMap(({ name, selfMs }, index) => say`${index > 0 ? [', '] : []}${name} (${duration(selfMs)})`);
  return slow.length > limit ? say`${names} and ${slow.length - limit} more` : names;
}

/** Named without unfolding, whether or not they changed. */
export function slowBeans(result: Result, detail: Detail): Block[] {
  const names = slowBeanNames(result, Math.max(detail.lines, 10));
  return names.length > 0 ? [paragraph(say`Beans over 1 s of wall time: ${names}.`)] : [];
}

function bootTimes(label: string, { wallMs, commit }: Summary): Text {
  const at = commit ? say` at ${commit.slice(0, 7)}` : [];
  return say`${words(label)}${at}, ${counted(wallMs.length, 'boot')}: ${words(wallMs.map(formatDuration).join(', '))}`;
}

export function bootsSection({ base, head, headline }: Result): Block[] {
  if (head.wallMs.length === 0) return [];
  const lines = base ? [bootTimes('Before', base), bootTimes('Now', head)] : [bootTimes('Measured', head)];
  if (headline?.paired) lines.push(['Both builds were booted in turns on one machine.']);
  else if (headline) {
    lines.push([`This machine took ${headline.machineFactor.toFixed(2)}× the baseline's CPU time for the same work.`]);
  }
  return fold('Raw wall times', list(lines, Infinity));
}
