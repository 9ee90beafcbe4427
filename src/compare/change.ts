/** What the stages of a comparison hand to each other. */
import type { FindingKind, Level } from '../model/finding.ts';
import type { Bean } from '../model/wiring.ts';
import type { Blame } from './blame/blame.ts';
import type { Change } from './detectors.ts';
import type { Stake } from './levels.ts';

/** One difference between two builds. Each detector adds its own before and after, and no cause, level or sentence. */
export interface PlainChange<Kind extends FindingKind> {
  kind: Kind;
  /** The route, job, key or file, as a reviewer knows it. */
  subject: string;
  /** What the service stands to lose, as `levels.ts` names it. */
  stakes?: Stake[];
  /** Changes of one kind, level and cause are one finding, unless they differ in this. */
  group?: string;
  /** What it adds to its finding's id; by default the subject. Policies hold ids, so these must never change. */
  names?: string[];
  /** What else goes into the id of a finding that it leads. */
  facts?: string[];
  /** The whole id, for a kind that has a fixed one. */
  id?: string;
  /** If it proves harmless: the note that lists it with its like, or `none` when it is not worth a word. */
  note?: { kind: FindingKind; subject: string } | 'none';
  /** Where to look for its cause, for a kind that has no rule of its own in `blame/`. */
  suspects?: { beans?: (Bean | undefined)[]; keys?: string[] };
}

export interface Identity {
  id: string;
  kind: FindingKind;
  subject: string;
  level: Level;
}

/** The changes that make one finding. The first of them leads it. */
export interface ChangeGroup<Of = Change> extends Identity {
  lead: Of;
  blame: Blame;
  changes: Of[];
  blames: Blame[];
  subjects: string[];
}
