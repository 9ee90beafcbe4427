import { say } from '../text.ts';
import type { KindTable } from './declaration.ts';

export const effectKindTable = {
  'web-stack': {
    heading: () => say`the web stack changed`,
    docs: {
      levels: '`fail`, `warn`, `note`',
      meaning: 'A reactive service became a servlet one or the reverse, or its web server came, went or changed.',
    },
  },
  'route-opened': {
    heading: (subject) => say`${subject} is now open to anyone`,
    docs: { levels: '`fail`, `warn`', meaning: 'A route that refused anonymous requests now lets them through.' },
  },
  'route-lost': {
    heading: (subject) => say`${subject} is gone`,
    docs: { levels: '`fail`, `warn`', meaning: 'A route is gone, though you did not delete its code or its jar.' },
  },
  'job-stopped': {
    heading: (subject) => say`${subject} no longer runs`,
    docs: {
      levels: '`fail`, `warn`',
      meaning: 'A runner, lifecycle bean, scheduled task or message listener no longer starts.',
    },
  },
  'json-mapper': {
    heading: (subject) => say`${subject} no longer serves JSON`,
    docs: { levels: '`fail`, `warn`', meaning: 'Another mapper now writes the JSON of responses.' },
  },
  'route-closed': {
    heading: (subject) => say`${subject} now refuses anonymous requests`,
    docs: { levels: '`warn`', meaning: 'A route that was open to anyone now needs credentials.' },
  },
  'endpoint-exposed': {
    heading: (subject) => say`${subject} is now exposed`,
    docs: { levels: '`warn`', meaning: 'An actuator endpoint is newly reachable over HTTP.' },
  },
  'filter-changed': {
    heading: (subject) => say`the filter ${subject} changed`,
    docs: {
      levels: '`fail`, `warn`, `note`',
      meaning: 'A filter no longer sees requests, or two filters changed places.',
    },
  },
  routes: {
    heading: () => say`routes changed`,
    docs: { levels: '`note`', meaning: 'Routes that are new, or that you moved or deleted.' },
  },
  jobs: {
    heading: () => say`jobs changed`,
    docs: { levels: '`note`', meaning: 'Work that now starts by itself, or that you deleted.' },
  },
} satisfies KindTable;
