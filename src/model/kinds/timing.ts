import { say } from '../text.ts';
import type { KindTable } from './declaration.ts';

export const timingKindTable = {
  slower: {
    heading: (subject) => say`${subject} is slower`,
    meaning: 'A bean, scan or phase, or all that one cause brings, takes longer.',
  },
  faster: {
    heading: (subject) => say`${subject} is faster`,
    meaning: 'The same, for a speed-up.',
  },
  'first-boot': {
    heading: () => say`its first boot is slower`,
    meaning: 'A new cost that only the first boot pays, such as a migration.',
  },
  moved: {
    heading: () => say`some work moved`,
    meaning: 'Work that another bean now does first, at no extra cost.',
  },
} satisfies KindTable;
