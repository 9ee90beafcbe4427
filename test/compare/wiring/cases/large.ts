/** Services with many starters, where one change moves dozens of beans. */
import { expect } from 'vitest';
import { app } from '../services.ts';

const starters = (...names) => names.map((name) => `spring-boot-starter-${name}`);
const full = [...starters('web', 'actuator', 'security', 'validation', 'data-jpa'), 'com.h2database:h2'];

const libraries = [
  'org.liquibase:liquibase-core',
  'org.springframework.kafka:spring-kafka',
  'com.google.code.gson:gson',
  'org.thymeleaf:thymeleaf-spring6',
];
const service = {
  dependencies: [...full, ...libraries],
  files: { ...app(), 'db/changelog/db.changelog-master.yaml': 'databaseChangeLog: []' },
};

export const largeCases = [
  {
    name: 'beans that leave together with their starters are notes, but one whose role is filled anew fails',
    base: { dependencies: [...full, 'org.apache.httpcomponents.client5:httpclient5'], files: app() },
    head: { dependencies: starters('web'), files: app() },
    check({ alarms, all }) {
      expect(alarms).toMatchObject([{ level: 'fail', subject: 'clientHttpRequestFactoryBuilder' }]);
      expect(all.map(({ cascade }) => cascade).join('\n')).toContain('jdbcClient');
    },
  },
  {
    name: 'an upgrade to Boot 4 fails once for each library that it leaves idle, and for nothing else',
    base: service,
    head: { ...service, boot: '4.0.10' },
    check({ alarms }) {
      const failed = alarms
        .filter(({ level }) => level === 'fail')
        .map(({ title }) => /though (\S+)/.exec(title)?.[1] ?? title);
      expect(failed.sort()).toEqual(['liquibase-core', 'spring-kafka', 'thymeleaf-spring6']);
    },
  },
];
