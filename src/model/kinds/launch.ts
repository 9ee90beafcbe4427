import { say } from '../text.ts';
import type { KindTable } from './declaration.ts';

export const launchKindTable = {
  'cache-rejected': {
    heading: (subject) => say`the JVM rejects ${subject}`,
    meaning:
      'The JVM runs without the CDS archive or AOT cache that it was given. It fails when the baseline used its cache on the same JDK.',
  },
} satisfies KindTable;
