/** Losses whose cause lies inside a condition: a class that must be absent or has moved, or the type of application. */
import { expect } from 'vitest';
import { app, edited, java } from '../services.ts';
import { holding } from './matchers.ts';

const starters = (...names) => names.map((name) => `spring-boot-starter-${name}`);

const secured = { dependencies: starters('web', 'security'), files: app() };
const resourceServer = {
  ...secured,
  dependencies: [...secured.dependencies, 'org.springframework.security:spring-security-oauth2-resource-server'],
};

const prometheus = (version) => ({
  boot: '3.2.12',
  dependencies: [...starters('web', 'actuator'), `io.micrometer:micrometer-registry-prometheus:${version}`],
  files: { ...app(), 'application.properties': 'management.endpoints.web.exposure.include=health,prometheus' },
});

const ENABLE_BATCH = '@org.springframework.batch.core.configuration.annotation.EnableBatchProcessing';
const batch = (boot, annotation) => ({
  boot,
  dependencies: [...starters('batch'), 'com.h2database:h2'],
  files: { ...app(), ...java({ 'demo.Nightly': `@Configuration ${annotation} class Nightly {}` }) },
});

const reactive = { dependencies: starters('webflux'), files: app() };

export const sideEffectCases = [
  {
    name: 'the web starter turns a reactive service into a servlet one, which is one failure',
    base: reactive,
    head: { ...reactive, dependencies: starters('webflux', 'web') },
    check({ alarms }) {
      expect(alarms).toMatchObject([
        { level: 'fail', why: holding('type of web application'), fix: holding('remove spring-boot-starter-web') },
      ]);
    },
  },
  {
    name: 'the resource-server jar costs the service its in-memory user',
    base: secured,
    head: resourceServer,
    fixed: edited(resourceServer, { 'application.properties': 'spring.security.user.name=user' }),
    check({ alarms, all }) {
      expect(alarms).toMatchObject([
        {
          level: 'fail',
          subject: 'inMemoryUserDetailsManager',
          why: holding('spring-security-oauth2-resource-server was added'),
          fix: holding('spring.security.user.name'),
        },
      ]);
      expect(all.map(({ title }) => title).join()).not.toMatch(/adds .*inMemoryUserDetailsManager/);
    },
  },
  {
    name: 'a version that moves the class which a condition asks for is the cause, not the jars that left with it',
    base: prometheus('1.12.6'),
    head: prometheus('1.13.0'),
    check({ alarms }) {
      expect(alarms).toMatchObject([
        {
          level: 'fail',
          why: holding('micrometer-registry-prometheus went from 1.12.6 to 1.13.0'),
          fix: holding('back to micrometer-registry-prometheus 1.12.6'),
        },
      ]);
    },
  },
  {
    name: 'an annotation for which Boot backs off since the upgrade is named',
    base: batch('2.7.18', ENABLE_BATCH),
    head: batch('3.0.13', ENABLE_BATCH),
    fixed: batch('3.0.13', ''),
    check({ alarms }) {
      expect(alarms).toMatchObject([
        {
          level: 'fail',
          subject: 'jobLauncherApplicationRunner',
          why: holding('@EnableBatchProcessing on demo.Nightly'),
          fix: holding('Remove @EnableBatchProcessing'),
        },
      ]);
    },
  },
];
