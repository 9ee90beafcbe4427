import type { Finding } from '../../model/finding.ts';
import type { Headline } from '../../model/result.ts';
import { median, sumOf } from '../../model/stats.ts';
import { usual } from './series.ts';
import type { Sides } from './sides.ts';
import { type Side, totals } from './sides.ts';

/** The figure is the sum of the sure findings. Its range also takes in what each corrected boot says as a whole. */
export function headlineOf(findings: readonly Finding[], { base, head }: Sides, paired: boolean): Headline {
  const sure = findings.filter(({ kind, level, unsure }) =>
    kind === 'faster' ? !unsure : kind === 'slower' && level !== 'note',
  );
  const deltaMs = sumOf(sure, ({ evidence }) => evidence.timing?.deltaMs ?? 0);
  const reference = usual(bootTotals(base, paired));
  const differences = [deltaMs, ...bootTotals(head, paired).map((ms) => ms - reference)];
  return {
    baseMs: Math.round(base.totalMs),
    deltaMs,
    lowMs: Math.round(Math.min(...differences)),
    highMs: Math.round(Math.max(...differences)),
    machineFactor: paired ? 1 : Number((median(head.factors) / median(base.factors)).toFixed(2)),
    paired,
  };
}

/** In a paired run the side's common factor is part of the difference, so it is put back. */
function bootTotals(side: Side, paired: boolean): number[] {
  const waits = totals(side, 'wait');
  const factor = paired ? median(side.factors) : 1;
  return totals(side, 'cpu').map((cpu, boot) => cpu * factor + (waits[boot] ?? 0));
}
