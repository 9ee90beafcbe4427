import { describe, expect, it } from 'vitest';
import { compareWiring } from '../../src/compare/wiring/index.ts';
import type { Launch } from '../../src/model/launch.ts';
import { buildService } from '../support/service.ts';
import { requireTool } from '../support/tools.ts';
import { GENERATED, IN_BACKGROUND, LOADING_FILES, OWN, STRAY } from './class-loading.ts';
import { beanOf, bootHealthy, keysOf, quickly, REFRESH_STEPS, spanOf } from './scenarios.ts';

const VERSIONS = [
  '1.5.22.RELEASE',
  '2.0.9.RELEASE',
  '2.1.18.RELEASE',
  '2.3.12.RELEASE',
  '2.7.18',
  '3.0.13',
  '3.2.12',
  '3.5.16',
  '4.0.10',
  '4.2.0',
];

function buildShop(boot: string): Promise<string> {
  const manager = boot.startsWith('1.')
    ? 'new RedisCacheManager(new org.springframework.data.redis.core.StringRedisTemplate(connections))'
    : 'RedisCacheManager.create(connections)';
  return buildService({
    boot,
    dependencies: ['spring-boot-starter-web', 'spring-boot-starter-cache', 'spring-boot-starter-data-redis'],
    libraries: {
      'acme-cache-1.0': {
        files: {
          'acme/cache/CacheSetup.java': `package acme.cache;
            import org.springframework.context.annotation.*;
            import org.springframework.data.redis.cache.RedisCacheManager;
            @Configuration public class CacheSetup {
              @Bean public RedisCacheManager cacheManager(org.springframework.data.redis.connection.RedisConnectionFactory connections) {
                return ${manager};
              }
            }
            class Helper {}`,
        },
      },
    },
    files: {
      ...LOADING_FILES,
      'application.properties': 'server.port=0',
      'demo/App.java': `package demo;
        import org.springframework.boot.*;
        @org.springframework.cache.annotation.EnableCaching
        @org.springframework.boot.autoconfigure.SpringBootApplication(scanBasePackages = "\${scanned}")
        public class App implements CommandLineRunner {
          public static void main(String[] args) { SpringApplication.run(App.class, args); }
          public void run(String... args) {}
        }`,
      'demo/Shop.java': 'package demo; @org.springframework.stereotype.Service public class Shop {}',
    },
  });
}

async function expectFullCoverage(boot: string, settings: Partial<Launch>) {
  const jar = await buildShop(boot);
  const javaArgs = boot < '2.1' ? ['--add-opens=java.base/java.lang=ALL-UNNAMED'] : [];
  const scanning = (packages: string) =>
    bootHealthy(quickly(jar, { ...settings, javaArgs, serviceArgs: [`--scanned=${packages}`] }));
  const base = await scanning('demo,acme.cache');
  const head = await scanning('demo');

  expect(base.wiring?.bootVersion).toBe(boot);
  const milestones = [
    'starting',
    'environmentPrepared',
    'contextPrepared',
    'contextLoaded',
    'portOpen',
    'started',
    'ready',
  ];
  expect(Object.keys(base.boots[0].milestones)).toEqual(milestones);
  const phases = ['jvm', 'run', 'prepareEnvironment', 'refreshContext', 'callRunners', ...REFRESH_STEPS];
  expect(keysOf(base)).toEqual(
    expect.arrayContaining([...phases.map((name) => `phase:${name}`), 'bean:shop', 'runner:demo.App']),
  );
  const kinds = [
    'factory-post-processor',
    'environment-post-processor',
    'initializer',
    'condition',
    'listener',
    'smart-initializer',
  ];
  expect([...new Set(base.boots[0].spans.map((span) => span.kind))]).toEqual(expect.arrayContaining(kinds));
  expect(spanOf(base, 'scan:acme.cache').scan).toEqual({ examined: 2, found: 1, askedBy: 'demo.App' });
  expect(spanOf(base, 'bean:cacheManager').bytes).toBeGreaterThan(0);
  // A transformer that stayed registered would count the generated classes as the thread's own.
  const { classes, otherClasses } = spanOf(base, 'bean:loading');
  expect(classes).toBeGreaterThanOrEqual(OWN);
  expect(classes).toBeLessThan(OWN + STRAY);
  expect(otherClasses).toBeGreaterThanOrEqual(GENERATED - STRAY);
  expect(otherClasses).toBeLessThan(GENERATED + IN_BACKGROUND);

  const type = 'org.springframework.data.redis.cache.RedisCacheManager';
  expect(beanOf(base, 'shop')?.origin).toMatchObject({ how: 'scanned', owner: 'own' });
  expect(beanOf(base, 'cacheManager')).toMatchObject({
    class: type,
    origin: { class: 'acme.cache.CacheSetup', method: 'cacheManager', jar: 'acme-cache', owner: 'library' },
  });
  expect(beanOf(head, 'cacheManager')).toMatchObject({
    class: type,
    origin: { class: expect.stringMatching(/\.RedisCacheConfiguration$/), owner: 'auto-configuration' },
  });
  const caching = [base, head].map((side) =>
    side.wiring?.conditions.find((each) => each.source.endsWith('.CacheAutoConfiguration')),
  );
  expect(caching.map((condition) => condition?.matched)).toEqual([false, true]);
  const failing = compareWiring(base, head).filter((finding) => finding.level === 'fail');
  expect(failing).toMatchObject([{ kind: 'bean-replaced', subject: 'cacheManager' }]);
  return base;
}

describe('phases, scans, beans, origins, conditions and the cacheManager swap', () => {
  it.each(VERSIONS)('are seen on Spring Boot %s', async (boot) => {
    await expectFullCoverage(boot, {});
  });

  it('are seen on the newest Spring Boot with JDK 25', async (context) => {
    const measurement = await expectFullCoverage(VERSIONS[VERSIONS.length - 1], {
      java: requireTool('jdk25', context),
    });
    expect(measurement.environment.javaVersion).toMatch(/^25/);
  });
});
