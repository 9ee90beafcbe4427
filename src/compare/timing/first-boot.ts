import type { Finding } from '../../model/finding.ts';
import { findingOfFirstBoot } from '../wording/timing.ts';
import type { Calibration } from './calibrate.ts';
import { emptySeries, later, type Series, totals, usual } from './series.ts';
import { CONFIDENCE } from './tuning.ts';

/** Large new costs that only the first boot pays, such as a migration or filling an empty cache. */
export function firstBootFindings({ base, head }: Calibration, limitMs: number): Finding[] {
  if (head.boots.length < 2) return [];
  const extraBytes = firstExtra(totals(head, 'bytes'));
  return [...head.table].flatMap(([key, now]) => {
    // The JVM's first start reads the jars from a cold disk.
    if (key === 'phase:jvm') return [];
    if ((now.cpu[0] ?? 0) + (now.wait[0] ?? 0) < limitMs) return [];
    const before = base.table.get(key) ?? emptySeries(now.span, base.boots.length);
    const grew =
      (now.bytes[0] ?? 0) > CONFIDENCE.firstBootWorkRatio * Math.max(before.bytes[0] ?? 0, afterwards(now.bytes));
    // Beans can be created in another order in each boot, and the first of them warms up what all need.
    const moved = extraBytes < CONFIDENCE.firstBootNewShare * firstExtra(now.bytes);
    const cpu = grew && !moved ? newPremium(before, now, 'cpu') : 0;
    const wait = newPremium(before, now, 'wait');
    if (cpu + wait < limitMs) return [];

    const nature = wait > cpu ? 'waits' : 'computes';
    const baseMs = (before.cpu[0] ?? 0) + (before.wait[0] ?? 0);
    const times = {
      baseMs: base.table.has(key) ? baseMs : undefined,
      headMs: baseMs + cpu + wait,
      deltaMs: cpu + wait,
    };
    return findingOfFirstBoot(now.span, key, { ...times, nature, spans: [key] });
  });
}

/** What the first boot pays above the later ones, and above what the baseline's first boot paid for it. */
function newPremium(before: Series, now: Series, figure: 'cpu' | 'wait'): number {
  const [first = 0] = now[figure];
  const [baseFirst = 0] = before[figure];
  const paidBefore = Math.max(0, firstExtra(before[figure]));
  const rise = Math.min(firstExtra(now[figure]) - paidBefore, first - baseFirst);
  return rise > paidBefore ? rise : 0;
}

function firstExtra(values: number[]): number {
  return (values[0] ?? 0) - afterwards(values);
}

function afterwards(values: number[]): number {
  return usual(later(values));
}
