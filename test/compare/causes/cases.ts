import { expect } from 'vitest';

const has = (text) => expect.stringContaining(text);

/** Each names its services: before, after, and with the printed fix. `answers` are what `/probe` gives in each. */
export const cases = [
  {
    name: 'virtual threads are one warning that names the key',
    services: ['platformThreads', 'virtualThreads', 'platformThreads'],
    answers: [/http-nio/, /VirtualThread/, /http-nio/],
    alarms: [
      { level: 'warn', title: has('applicationTaskExecutor'), why: has('spring.threads.virtual.enabled was set') },
    ],
  },
  {
    name: 'a class that an upgrade no longer scans needs @Configuration',
    services: ['guards2', 'guards3', 'guards3Configuration'],
    answers: [/^403/, /^200 salaries/, /^403/],
    alarms: [
      {
        level: 'fail',
        subject: '@PreAuthorize',
        why: has('shop.Guards no longer make it a bean'),
        fix: 'Add @Configuration to Guards.',
      },
    ],
  },
  {
    name: 'a validator that Boot cannot use fails with its version',
    services: ['validator6', 'validator7', 'validator6'],
    answers: [/^400/, /^200 accepted/, /^400/],
    alarms: [
      {
        level: 'fail',
        why: has('hibernate-validator went from 6.2.0.Final to 7.0.1.Final'),
        fix: has('Go back to hibernate-validator 6.2.0'),
      },
    ],
  },
  {
    name: 'Logback that arrives beside Log4j 2 is excluded from its starter',
    services: ['log4j', 'logback', 'logbackExcluded'],
    answers: [/Log4j/, /logback/, /Log4j/],
    alarms: [
      {
        level: 'fail',
        why: has('logback-classic'),
        fix: expect.stringMatching(/spring-boot-starter-logging\S* (from|to) spring-boot-starter-validation\.$/),
      },
    ],
  },
  {
    name: "a module's controller that leaves the scan names the route and the scan",
    services: ['scanned', 'unscanned', 'imported'],
    answers: [/^200 vets/, /^404/, /^200 vets/],
    alarms: [
      {
        title: 'GET /probe is gone.',
        why: 'clinic.web.Vets lies outside the scanned packages (shop).',
        fix: has('@Import'),
      },
    ],
  },
  {
    name: 'a renamed bean names the method that looks it up through a helper',
    services: ['pool', 'renamedPool', 'aliasedPool'],
    answers: [/^200 pool/, /^500/, /^200 pool/],
    alarms: [{ level: 'fail', title: has('Probe#probe still looks up mailPool'), fix: has('as a second name') }],
  },
  {
    name: 'the property that chooses between two caches is the fix',
    services: ['caffeine', 'redis', 'redisWithCaffeine'],
    answers: [/Caffeine/, /Redis/, /Caffeine/],
    alarms: [{ level: 'fail', fix: has('set spring.cache.type=caffeine') }],
  },
  {
    name: 'a feature that Boot 4 moved names its module',
    services: ['console3', 'console4', 'console4Module'],
    answers: [/^302/, /^404/, /^302/],
    alarms: [
      { kind: 'route-lost', fix: expect.stringMatching(/Add \S*spring-boot-h2console/) },
      { kind: 'setting-ignored', fix: expect.stringMatching(/Add \S*spring-boot-h2console/) },
    ],
  },
];
