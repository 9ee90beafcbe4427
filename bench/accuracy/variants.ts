import { defaultLimits } from '../../src/model/limits.ts';
import type { Boot } from '../../src/model/measurement.ts';
import { type Span, spanKey, waitOf } from '../../src/model/span.ts';

export const variantNames = ['unchanged', 'slow-database', 'reordered', 'small', 'double', 'spread'] as const;
export type VariantName = (typeof variantNames)[number];

export interface Variant {
  /** The lines that `faults/Faults.java` reads. */
  faults: string[];
  /** The keys of the spans that were made slower. */
  culprits: string[];
}

interface Cost {
  waitMs?: number;
  cpuMs?: number;
  /** -1 allocates for as long as it computes. */
  bytes?: number;
}

const SPREAD_OVER = 100;

/** Sizes each change from one idle boot of the unchanged service. */
export function variantsOf(boot: Boot): Record<VariantName, Variant> {
  const spans = boot.spans.filter((span) => span.thread === 0 && span.context === '');
  const sum = (of: (span: Span) => number): number => spans.reduce((total, span) => total + of(span), 0);
  const totalMs = sum((span) => span.cpu + waitOf(span));
  const limitMs = Math.max(defaultLimits.failMs, (totalMs * defaultLimits.failPercent) / 100);

  const beans = spans.filter((span) => span.kind === 'bean' && !span.name.startsWith('bench'));
  const many = beans.slice(-SPREAD_OVER);
  const share = 0.1 / many.length;
  const lastFirst = beans.filter((span) => createdBy(boot, span) === 'finishBeanFactoryInitialization').reverse();

  return {
    unchanged: slowing([]),
    'slow-database': slowing([]),
    reordered: { faults: [`first=${lastFirst.map((span) => span.name).join(' ')}`], culprits: [] },
    small: slowing([
      ['bean:benchWaits', { waitMs: 100 }],
      ['bean:benchComputes', { cpuMs: 100 }],
      ['bean:benchAllocates', { cpuMs: 100, bytes: -1 }],
    ]),
    double: slowing([['bean:benchComputes', { cpuMs: 2 * limitMs }]]),
    spread: slowing(
      many.map((span) => [spanKey(span), { cpuMs: share * totalMs, bytes: share * sum(({ bytes }) => bytes) }]),
    ),
  };
}

function slowing(costs: [string, Cost][]): Variant {
  return {
    faults: costs.map(
      ([key, { waitMs = 0, cpuMs = 0, bytes = 0 }]) => `${key}=${waitMs} ${cpuMs} ${Math.round(bytes)}`,
    ),
    culprits: costs.map(([key]) => key),
  };
}

function createdBy(boot: Boot, span: Span): string | undefined {
  return boot.spans[span.parent]?.name;
}
