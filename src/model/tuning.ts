import type { Advice } from './advice.ts';
import type { Text } from './text.ts';

export const TUNING_FORMAT = 1;
export const DEFAULT_TUNING_BUDGET_SECONDS = 15 * 60;

/** Medians over the boots. A figure is absent where it cannot be read. */
export interface MemoryUse {
  /** In use after a collection, once the service is ready. */
  heapBytes?: number;
  /** Of the whole process at readiness. Linux only. */
  residentBytes?: number;
}

/** The original against all kept changes together: means of boots without the agent, in shuffled turns. */
export interface Tuned {
  beforeMs: number;
  afterMs: number;
  /** The standard error of the saving. */
  errorMs: number;
  /** Boots of each side. 0 when nothing was kept. */
  rounds: number;
  memoryBefore: MemoryUse;
  memoryAfter: MemoryUse;
}

/** What `bootgate tune --format json` prints. */
export interface TuneResult {
  format: typeof TUNING_FORMAT;
  name: string;
  /** The changes that were kept, in the order in which they were stacked. */
  advice: Advice[];
  tuned: Tuned;
  rejected: { id: string; title: Text; reason: Text }[];
  untried: (Advice & { reason: Text })[];
  notices: Text[];
}
