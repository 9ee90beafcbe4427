import type { Breakdown, Result, Summary } from '../../model/result.ts';
import { median, sumOf } from '../../model/stats.ts';
import { duration, formatDuration, say, type Text, words } from '../../model/text.ts';
import { type Block, type Detail, fold, numericColumns, paragraph, type Row, table } from '../document.ts';
import { signed, startupMs } from './figures.ts';

const SHORT_PHASE_MS = 5;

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
  /** Absent when the timings were not compared. A phase that one side lacks took no time there. */
  baseMs?: number;
  headMs: number;
}

/** In the verdict's time. A failed boot, and a result that the first release stored, have only wall times. */
export function breakdownOf(summary: Summary): Breakdown {
  return summary.estimated ?? summary;
}

/** The baseline, if its times may stand beside the head's. */
function comparedBase({ base, head, headline, unchanged }: Result): Summary | undefined {
  return headline && !unchanged && Boolean(base?.estimated) === Boolean(head.estimated) ? base : undefined;
}

/** Both sides' phases in order. Short ones join `other`, so that each side still adds up. */
export function phasePairs(result: Result, shortMs = SHORT_PHASE_MS): PhasePair[] {
  const base = comparedBase(result);
  const [now, before] = [result.head, base].map(
    (side) => new Map(side && breakdownOf(side).phases.map(({ name, ms }) => [name, ms])),
  );
  const pairOf = (name: string, names: string[]): PhasePair => ({
    name,
    baseMs: base && sumOf(names, (each) => before?.get(each) ?? 0),
    headMs: sumOf(names, (each) => now?.get(each) ?? 0),
  });
  const names = [...new Set([...(now?.keys() ?? []), ...(before?.keys() ?? [])])];
  const short = names.filter(
    (name) => name === 'other' || Math.max(now?.get(name) ?? 0, before?.get(name) ?? 0) < shortMs,
  );
  return [
    ...names.filter((name) => !short.includes(name)).map((name) => pairOf(name, [name])),
    ...(short.length > 0 ? [pairOf('other', short)] : []),
  ];
}

/** What the report's times are, in a sentence. */
function clockSentence({ head, headline }: Result): Text {
  if (!head.estimated) return ['These are wall times, which vary with the machine and its load.'];
  if (headline?.paired) return ['Times are CPU time plus waiting, from boots of both builds on one machine.'];
  return headline
    ? ["Times are CPU time plus waiting, scaled to the baseline's machine."]
    : ["Times are CPU time plus waiting, which leaves out the machine's other load."];
}

/** The one place where a report gives wall time, so that a reader can find the service's own log in it. */
function wallClockSentence({ head, unchanged }: Result): Text {
  const { estimated, wallMs, startedMs } = head;
  if (!estimated) return [];
  const ready = formatDuration(median(wallMs));
  const boots = wallMs.length > 1 ? say` (the median of ${wallMs.length} boots)` : [];
  const started = formatDuration(startedMs ?? median(wallMs));
  const runners = started === ready ? [] : say`, and was ready after ${words(ready)}`;
  return say` By the wall clock, ${words(unchanged ? 'the baseline' : 'this build')} logged ${'Started'} ${words(started)} after the JVM began${runners}${boots}.`;
}

function totalOf({ head, headline }: Result, base: Summary | undefined): PhasePair {
  return head.estimated && base && headline
    ? { name: 'total', baseMs: headline.baseMs, headMs: headline.baseMs + headline.deltaMs }
    : { name: 'total', baseMs: base && startupMs(base), headMs: startupMs(head) };
}

export function phasesSection(result: Result, detail: Detail): Block[] {
  const pairs = phasePairs(result);
  if (pairs.length === 0) return [];
  const base = comparedBase(result);
  // The difference between two machines' wall times says nothing about the change.
  const hasChange = base?.estimated !== undefined;
  const row = ({ name, baseMs = 0, headMs }: PhasePair): Row => ({
    cells: [
      name === 'other' || name === 'total' ? [name] : [{ code: name }],
      ...(base ? [duration(baseMs)] : []),
      duration(headMs),
      ...(hasChange ? [words(signed(headMs - baseMs))] : []),
      words(PHASE_WORK.get(name) ?? ''),
    ],
  });
  const figures = base ? ['Before', 'Now', ...(hasChange ? ['Change'] : [])] : ['Time'];
  const columns = [{ title: 'Phase' }, ...numericColumns(...figures), { title: 'Spent on' }];
  return fold('Phases', [
    ...table(columns, [...pairs, totalOf(result, base)].map(row), Math.max(detail.lines, 30)),
    paragraph([...clockSentence(result), ...wallClockSentence(result)]),
  ]);
}
