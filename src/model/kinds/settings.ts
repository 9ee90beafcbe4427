import { say } from '../text.ts';
import type { KindTable } from './declaration.ts';

export const settingKindTable = {
  'data-source-embedded': {
    heading: (subject) => say`${subject} is now an embedded database`,
    meaning: 'A data source lost its URL, so Boot started a database in memory.',
  },
  'setting-ignored': {
    heading: (subject) => say`${subject} is now ignored`,
    meaning: 'A key that took effect is still set, and no longer does.',
  },
  'setting-overridden': {
    heading: (subject) => say`${subject} is overridden`,
    meaning: "A key now gets its value from another place, such as a jar's file.",
  },
  'file-not-loaded': {
    heading: (subject) => say`${subject} is no longer loaded`,
    meaning: 'A configuration or logging file is still there, but is shadowed or no longer loaded.',
  },
  'setting-unknown': {
    heading: (subject) => say`nothing reads ${subject}`,
    meaning: 'A new key under a prefix of Boot or a starter is misspelt or out of date.',
  },
  'defaults-changed': {
    heading: () => say`defaults changed`,
    meaning: 'An upgrade changed the defaults of keys that the service leaves unset.',
  },
} satisfies KindTable;
