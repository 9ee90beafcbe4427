import { say } from '../text.ts';
import type { KindTable } from './declaration.ts';

export const stateKindTable = {
  'advice-lost': {
    heading: (subject) => say`${subject} lost its advice`,
    meaning: 'A `@Transactional` method became `final`, so calls to it get no transaction.',
  },
  'bean-altered': {
    heading: (subject) => say`${subject} was altered`,
    meaning:
      'A starter sets `NON_NULL` on the shared `ObjectMapper`. What your own edit or an upgrade altered is a note, shown as a table.',
  },
} satisfies KindTable;
