import { say } from '../text.ts';
import type { KindTable } from './declaration.ts';

export const timingKindTable = {
  slower: {
    heading: (subject) => say`${subject} is slower`,
    docs: {
      levels: '`fail`, `warn`, `note`',
      meaning: 'A bean, scan or phase, or all that one cause brings, takes longer.',
    },
  },
  faster: {
    heading: (subject) => say`${subject} is faster`,
    docs: { levels: '`note`', meaning: 'The same, for a speed-up.' },
  },
  'first-boot': {
    heading: () => say`its first boot is slower`,
    docs: { levels: '`warn`', meaning: 'A new cost that only the first boot pays, such as a migration.' },
  },
  moved: {
    heading: () => say`some work moved`,
    docs: { levels: '`note`', meaning: 'Work that another bean now does first, at no extra cost.' },
  },
} satisfies KindTable;
