import { say } from '../text.ts';
import type { KindTable } from './declaration.ts';

export const wiringKindTable = {
  'bean-replaced': {
    heading: (subject) => say`${subject} was replaced`,
    docs: { levels: '`fail`', meaning: 'A new starter turns `cacheManager` into a `RedisCacheManager`.' },
  },
  'bean-lost': {
    heading: (subject) => say`${subject} is gone`,
    docs: { levels: '`fail`, `warn`', meaning: 'A dropped scan path held a listener.' },
  },
  'bean-displaced': {
    heading: (subject) => say`${subject} was displaced`,
    docs: { levels: '`warn`', meaning: "Your new `ObjectMapper` makes Boot's back off." },
  },
  'bean-overridden': {
    heading: (subject) => say`${subject} was overridden`,
    docs: {
      levels: '`fail`, `warn`',
      meaning: 'A `@Bean` method takes the name of a scanned bean. It fails when a library does it.',
    },
  },
  'bean-added': {
    heading: (subject) => say`${subject} is new`,
    docs: { levels: '`note`', meaning: 'A bean was added.' },
  },
  'bean-removed': {
    heading: (subject) => say`${subject} was removed`,
    docs: { levels: '`note`', meaning: 'A bean was removed, and nothing depended on it.' },
  },
  'bean-moved': {
    heading: (subject) => say`${subject} moved`,
    docs: { levels: '`note`', meaning: 'A bean was renamed, or is declared in another place.' },
  },
  'proxy-lost': {
    heading: (subject) => say`${subject} lost its proxy`,
    docs: {
      levels: '`fail`, `warn`',
      meaning: 'A post-processor injects a `@Cacheable` service, which is then created too early to get its proxy.',
    },
  },
  'auto-configuration': {
    heading: () => say`its auto-configuration changed`,
    docs: { levels: '`note`', meaning: 'Auto-configured beans came or went.' },
  },
  'dependency-cycle': {
    heading: () => say`there is a new dependency cycle`,
    docs: { levels: '`warn`', meaning: 'Beans depend on each other that did not before.' },
  },
  jar: {
    heading: () => say`its jars changed`,
    docs: { levels: '`note`', meaning: 'Jars came, went or changed version.' },
  },
  upgrade: {
    heading: () => say`Spring Boot changed version`,
    docs: { levels: '`note`', meaning: "Boot's version changed." },
  },
  profiles: {
    heading: () => say`its active profiles changed`,
    docs: { levels: '`note`', meaning: 'The active profiles changed.' },
  },
} satisfies KindTable;
