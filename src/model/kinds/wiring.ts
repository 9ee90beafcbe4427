import { say } from '../text.ts';
import type { KindTable } from './declaration.ts';

export const wiringKindTable = {
  'bean-replaced': {
    heading: (subject) => say`${subject} was replaced`,
    meaning: 'A new starter turns `cacheManager` into a `RedisCacheManager`.',
  },
  'bean-lost': {
    heading: (subject) => say`${subject} is gone`,
    meaning: 'A dropped scan path held a listener.',
  },
  'bean-displaced': {
    heading: (subject) => say`${subject} was displaced`,
    meaning: "Your new `ObjectMapper` makes Boot's back off.",
  },
  'bean-overridden': {
    heading: (subject) => say`${subject} was overridden`,
    meaning: 'A `@Bean` method takes the name of a scanned bean. It fails when a library does it.',
  },
  'lookup-broken': {
    heading: (subject) => say`${subject} is still looked up`,
    meaning: 'A bean was renamed or deleted, and your code still passes its old name to `getBean`.',
  },
  'bean-added': {
    heading: (subject) => say`${subject} is new`,
    meaning: 'A bean was added.',
  },
  'bean-removed': {
    heading: (subject) => say`${subject} was removed`,
    meaning: 'A bean was removed, and nothing depended on it.',
  },
  'bean-moved': {
    heading: (subject) => say`${subject} moved`,
    meaning: 'A bean was renamed, or is declared in another place.',
  },
  'proxy-lost': {
    heading: (subject) => say`${subject} lost its proxy`,
    meaning: 'A post-processor injects a `@Cacheable` service, which is then created too early to get its proxy.',
  },
  'auto-configuration': {
    heading: () => say`its auto-configuration changed`,
    meaning: 'Auto-configured beans came or went.',
  },
  'dependency-cycle': {
    heading: () => say`there is a new dependency cycle`,
    meaning: 'Beans depend on each other that did not before.',
  },
  jar: {
    heading: () => say`its jars changed`,
    meaning: 'Jars came, went or changed version.',
  },
  upgrade: {
    heading: () => say`Spring Boot changed version`,
    meaning: "Boot's version changed.",
  },
  profiles: {
    heading: () => say`its active profiles changed`,
    meaning: 'The active profiles changed.',
  },
} satisfies KindTable;
