import { say } from '../text.ts';
import type { KindTable } from './declaration.ts';

export const dryKindTable = {
  'injection-missing': {
    heading: (subject) => say`it will not start: ${subject} needs a bean that is missing`,
    meaning: 'A dry boot found a required injection point with no bean, as when that bean exists only under `dev`.',
  },
  'injection-ambiguous': {
    heading: (subject) => say`it will not start: several beans fit ${subject}`,
    meaning: 'A dry boot found a required injection point with several beans, and nothing to choose by.',
  },
  'dry-incomplete': {
    heading: (subject) => say`profile ${subject} was not checked`,
    meaning: 'The dry boot of a profile needs a connection or a secret, or it fails on the base branch too.',
  },
} satisfies KindTable;
