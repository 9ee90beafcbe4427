import { say } from '../text.ts';
import type { KindTable } from './declaration.ts';

export const settingKindTable = {
  'config-server': {
    heading: () => say`one build got no settings from the config server`,
    meaning: 'Only one of the two boots got settings from the config server, so what follows from them is not judged.',
  },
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
  'placeholder-unresolved': {
    heading: (subject) => say`the placeholder ${`\${${subject}}`} names no key`,
    meaning: 'A value holds a placeholder that nothing sets, which Boot leaves in it as text.',
  },
  'variable-needed': {
    heading: (subject) => say`the deploy now needs ${subject}`,
    meaning: 'A new upper-case placeholder has no default, so the environment must set it.',
  },
  'defaults-changed': {
    heading: () => say`defaults changed`,
    meaning: 'An upgrade changed the defaults of keys that the service leaves unset.',
  },
} satisfies KindTable;
