import type { Boot, Measurement } from '../model/measurement.ts';
import type { Breakdown, Summary } from '../model/result.ts';
import type { Span, SpanKind } from '../model/span.ts';
import { addAt, mean, median, middle, sum, zeros } from '../model/stats.ts';

export const SLOW_BEAN_MS = 1000;
const SLOWEST_BEANS = 10;

/** Phases that only hold others. Their own time goes to `other`. */
const CONTAINERS = new Set(['run', 'refreshContext', 'refresh', 'main']);
/** Spans that are a bean's own work when they carry its name. */
const BEAN_WORK = new Set<SpanKind>(['bean', 'product', 'smart-initializer', 'lifecycle', 'runner', 'listener']);

export function tenths(ms: number): number {
  return Math.round(ms * 10) / 10;
}

/** A failed boot stopped part-way, so it counts only when there is no other. */
export function usableBoots(measurement: Measurement): Boot[] {
  const { boots, failure } = measurement;
  return failure && boots.length > 1 ? boots.slice(0, -1) : boots;
}

function middleBoots(measurement: Measurement): Boot[] {
  return middle(usableBoots(measurement).toSorted((a, b) => a.wallMs - b.wallMs));
}

/** The boot of median length, for views that show a single one. */
export function typicalBoot(measurement: Measurement): Boot | undefined {
  return middleBoots(measurement)[0];
}

/** `cacheManager`, or `bootstrap/cacheManager` in another context. */
export function qualified(item: Pick<Span, 'name' | 'context'>): string {
  return item.context ? `${item.context}/${item.name}` : item.name;
}

/** Every moment of the startup thread goes to the innermost phase of the service's own context. */
function phaseTimes(boot: Boot): Map<string, number> {
  const times = new Map<string, number>();
  const phaseOf: (string | undefined)[] = [];
  for (const span of boot.spans) {
    const own = span.kind === 'phase' && span.context === '' && !CONTAINERS.has(span.name);
    const phase = own ? span.name : phaseOf[span.parent];
    phaseOf.push(phase);
    if (phase && span.thread === 0) times.set(phase, (times.get(phase) ?? 0) + span.wall);
  }
  const attributed = sum([...times.values()]);
  return times.set('other', Math.max(0, boot.wallMs - attributed));
}

/** Taken from the boot of median length: medians of the single phases would not add up to the startup. */
function phases(measurement: Measurement): Summary['phases'] {
  const boots = middleBoots(measurement).map(phaseTimes);
  const names = new Set(boots.flatMap((times) => [...times.keys()]));
  return [...names].map((name) => ({ name, ms: tenths(mean(boots.map((times) => times.get(name) ?? 0))) }));
}

/** Reads a figure of the spans under one name: summed within a boot, then the median over the boots. */
export type Figure = (of: (span: Span) => number) => number;

/** The spans of these kinds under each name that some span of `named` has. */
function figures(measurement: Measurement, named: SpanKind, kinds = new Set([named])): Map<string, Figure> {
  const boots = usableBoots(measurement);
  const groups = new Map<string, { spans: Span[]; boots: number[] }>();
  boots.forEach(({ spans }, boot) => {
    for (const span of spans) {
      if (!kinds.has(span.kind)) continue;
      const group = groups.get(qualified(span));
      group?.spans.push(span);
      group?.boots.push(boot);
      if (!group) groups.set(qualified(span), { spans: [span], boots: [boot] });
    }
  });
  const found = new Map<string, Figure>();
  for (const [name, group] of groups) {
    if (!group.spans.some(({ kind }) => kind === named)) continue;
    found.set(name, (of) => {
      const sums = zeros(boots.length);
      group.spans.forEach((span, index) => {
        addAt(sums, group.boots[index] ?? 0, of(span));
      });
      return tenths(median(sums));
    });
  }
  return found;
}

/** By qualified bean name. A bean's time includes what it does as a factory, runner, listener or lifecycle. */
export function beanFigures(measurement: Measurement): Map<string, Figure> {
  return figures(measurement, 'bean', BEAN_WORK);
}

export function scanFigures(measurement: Measurement): Map<string, Figure> {
  return figures(measurement, 'scan');
}

function breakDown(measurement: Measurement): Breakdown {
  const slowestBeans = [...beanFigures(measurement)]
    .map(([name, figure]) => ({ name, figure, selfMs: figure((span) => span.wall) }))
    .sort((a, b) => b.selfMs - a.selfMs)
    .filter(({ selfMs }, rank) => rank < SLOWEST_BEANS || selfMs > SLOW_BEAN_MS)
    .map(({ name, figure, selfMs }) => ({ name, selfMs, totalMs: figure((span) => span.total) }));
  const scans = [...scanFigures(measurement)].map(([name, figure]) => ({
    name,
    ms: figure((span) => span.total),
    examined: Math.round(figure((span) => span.scan?.examined ?? 0)),
    found: Math.round(figure((span) => span.scan?.found ?? 0)),
  }));
  return { phases: phases(measurement), slowestBeans, scans: scans.sort((a, b) => b.ms - a.ms) };
}

/** The measurement as if its only boot were `estimate`, so that every figure read from it is in the verdict's time. */
export function asEstimated(measurement: Measurement, estimate: Boot | undefined): Measurement {
  return estimate ? { ...measurement, boots: [estimate] } : measurement;
}

/** `estimate` is the measurement's boot in the verdict's time. */
export function summarise(measurement: Measurement, estimate?: Boot): Summary {
  const boots = usableBoots(measurement);
  const started = boots.flatMap(({ milestones }) => milestones.started ?? []);
  return {
    ...(measurement.commit === undefined ? {} : { commit: measurement.commit }),
    wallMs: boots.map((boot) => tenths(boot.wallMs)),
    ...breakDown(measurement),
    ...(started.length > 0 && { startedMs: tenths(median(started)) }),
    ...(estimate && { estimated: breakDown(asEstimated(measurement, estimate)) }),
  };
}
