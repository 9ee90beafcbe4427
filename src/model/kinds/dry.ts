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
  'setting-missing': {
    heading: (subject) => say`it will not start: ${subject} is not set`,
    meaning: 'A dry boot found a key that a bean requires, and that the files of this profile do not set.',
  },
  'setting-rejected': {
    heading: (subject) => say`it will not start: ${subject} is rejected`,
    meaning: 'A dry boot found a key that a strict class does not know, or a value that does not convert or validate.',
  },
  'file-unreadable': {
    heading: (subject) => say`it will not start: ${subject} cannot be read`,
    meaning: 'A dry boot found that a required `classpath:` file is not in the jar, or that a file is not valid YAML.',
  },
  'dry-incomplete': {
    heading: (subject) => say`profile ${subject} was not checked`,
    meaning: 'The dry boot of a profile needs a connection or a secret, or it fails on the base branch too.',
  },
} satisfies KindTable;
