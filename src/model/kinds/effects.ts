import { say } from '../text.ts';
import type { KindTable } from './declaration.ts';

export const effectKindTable = {
  'web-stack': {
    heading: () => say`the web stack changed`,
    meaning: 'A reactive service became a servlet one or the reverse, or its web server came, went or changed.',
  },
  'route-opened': {
    heading: (subject) => say`${subject} is now open to anyone`,
    meaning: 'A route that refused anonymous requests now lets them through.',
  },
  'role-dropped': {
    heading: (subject) => say`${subject} no longer needs a role`,
    meaning: 'A route that needed a role or authority now lets in anyone who is signed in.',
  },
  'route-lost': {
    heading: (subject) => say`${subject} is gone`,
    meaning: 'A route is gone, though you did not delete its code or its jar.',
  },
  'job-stopped': {
    heading: (subject) => say`${subject} no longer runs`,
    meaning: 'A runner, lifecycle bean, scheduled task or message listener no longer starts.',
  },
  'json-mapper': {
    heading: (subject) => say`${subject} no longer serves JSON`,
    meaning: 'Another mapper now writes the JSON of responses.',
  },
  'route-closed': {
    heading: (subject) => say`${subject} now refuses anonymous requests`,
    meaning: 'A route that was open to anyone now needs credentials.',
  },
  'role-changed': {
    heading: (subject) => say`${subject} needs another role`,
    meaning: 'A route now needs a role or authority, or another one than before.',
  },
  'csrf-changed': {
    heading: (subject) => say`the CSRF check of ${subject} changed`,
    meaning: 'A route now needs a CSRF token, or no longer does.',
  },
  'response-changed': {
    heading: () => say`responses changed`,
    meaning:
      'The trailing slash, CORS, a security header, the default content type, an exception handler or a static file.',
  },
  'gateway-route-lost': {
    heading: (subject) => say`the gateway no longer routes ${subject}`,
    meaning: 'A path of a Spring Cloud Gateway route is gone.',
  },
  'endpoint-exposed': {
    heading: (subject) => say`${subject} is now exposed`,
    meaning: 'An actuator endpoint is newly reachable over HTTP.',
  },
  'routes-published': {
    heading: (subject) => say`${subject} is published`,
    meaning: 'A new dependency serves routes of its own, open to anyone, as Spring Data REST does.',
  },
  'filter-changed': {
    heading: (subject) => say`the filter ${subject} changed`,
    meaning: 'A filter no longer sees requests, or two filters changed places.',
  },
  routes: {
    heading: () => say`routes changed`,
    meaning: 'Routes that are new, or that you moved or deleted.',
  },
  jobs: {
    heading: () => say`jobs changed`,
    meaning: 'Work that now starts by itself, or that you deleted.',
  },
} satisfies KindTable;
