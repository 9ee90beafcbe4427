import { say } from '../text.ts';
import type { KindTable } from './declaration.ts';

export const gateKindTable = {
  expectation: {
    heading: () => say`an expectation is not met`,
    meaning: 'An entry under `expect` in the policy does not hold.',
  },
  budget: {
    heading: () => say`a time budget is exceeded`,
    meaning: 'A time is over its limit under `budgets`. It warns when the baseline was over too.',
  },
  'launch-changed': {
    heading: () => say`the change edits how it is checked`,
    meaning:
      'An edit of `launch` in the policy file may weaken the check. It can be accepted, but not ignored or lowered.',
  },
  'boot-failed': {
    heading: () => say`it does not start`,
    meaning: 'The service does not start. No policy changes this.',
  },
} satisfies KindTable;
