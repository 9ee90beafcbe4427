import type { HistoryPoint } from '../../model/measurement.ts';
import type { BeanFacts } from '../beans.ts';
import type { PhasePair } from '../sections/phases.ts';

/** Picks a colour from the theme. */
export type Tone = 'red' | 'amber' | 'green' | 'violet' | 'blue' | 'teal' | 'grey';

/** One rectangle of a timeline or a flame graph. Within a row, boxes are in order and do not overlap. */
export interface Box {
  name: string;
  row: number;
  startMs: number;
  ms: number;
  /** Index into `Icicle.legend`. */
  group: number;
  note?: string;
  /** The qualified name of its bean. */
  bean?: string;
  /** A bean's time without the boxes beneath it. */
  ownMs?: number;
}

export interface Icicle {
  title: string;
  /** A `notable` group stays visible however narrow its boxes are. */
  legend: { label: string; tone: Tone; notable?: boolean }[];
  boxes: Box[];
}

export interface PageBean extends BeanFacts {
  /** What the findings and the baseline say about it; '' for nothing. */
  change: string;
  /** Own time of the heaviest chain of dependencies that starts here, and that chain's next bean. */
  pathMs: number;
  next?: string;
}

export interface PageScan {
  name: string;
  askedBy: string;
  ms: number;
  examined: number;
  found: number;
  change: string;
}

export interface PageCondition {
  name: string;
  outcome: string;
  reasons: string;
  change: string;
}

export interface PageJar {
  name: string;
  version: string;
  loaded: number;
  change: string;
}

export interface TextRow {
  cells: string[];
  change: string;
}

/** A searchable table that has no figures. One without rows is left out. */
export interface TextTable {
  title: string;
  intro: string;
  columns: string[];
  /** Those that hold class names, which are shown without their packages. */
  classColumns?: string[];
  rows: TextRow[];
}

/** What the HTML file hands to its script. */
export interface PageData {
  /** False for a dry boot, whose beans have no times. */
  timed: boolean;
  /** The boot could not be put in the verdict's time, as when it failed. */
  wallClock: boolean;
  phases: PhasePair[];
  /** One per thread. */
  timelines: Icicle[];
  /** Views of the sampled boot; none when there was no such boot. */
  flames: Icicle[];
  /** Routes, settings, jobs and the like. */
  tables: TextTable[];
  beans: PageBean[];
  scans: PageScan[];
  conditions: PageCondition[];
  jars: PageJar[];
  history: HistoryPoint[];
}
