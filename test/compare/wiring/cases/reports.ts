/** The silent changes that public bug reports describe, each on a minimal web service. */
import { expect } from 'vitest';
import { app, edited, java } from '../services.ts';
import { holding, matching } from './matchers.ts';

const web = {
  dependencies: ['spring-boot-starter-web'],
  files: {
    ...app('@SpringBootApplication @EnableCaching'),
    ...java({
      'demo.Prices': '@Service public class Prices { @Cacheable("prices") public int of(String item) { return 1; } }',
      'demo.Greeter': '@Component public class Greeter {}',
    }),
    'application.properties': 'spring.main.allow-bean-definition-overriding=true',
  },
};
const withJars = (service, ...added) => ({ ...service, dependencies: [...service.dependencies, ...added] });
export const caffeine = withJars(web, 'spring-boot-starter-cache', 'com.github.ben-manes.caffeine:caffeine');
export const redis = withJars(caffeine, 'spring-boot-starter-data-redis');

const setup = `import org.springframework.data.redis.cache.*; import org.springframework.data.redis.connection.*;
    @Configuration public class CacheSetup {
      @Bean RedisCacheManager cacheManager(RedisConnectionFactory redis) { return RedisCacheManager.create(redis); }
    }`;
const dropped = { ...redis, libraries: { 'acme-cache-1.0': { files: java({ 'acme.cache.CacheSetup': setup }) } } };
const scanned = edited(
  dropped,
  app('@SpringBootApplication(scanBasePackages = {"demo", "acme.cache"}) @EnableCaching'),
);

const service = edited(withJars(web, 'spring-boot-starter-jdbc', 'com.h2database:h2', 'org.flywaydb:flyway-core'), {
  ...app(),
  'db/migration/V1__items.sql': 'create table item (id int);',
});

const auditor = `@Component class Auditor implements BeanPostProcessor, org.springframework.core.Ordered {
      Auditor(Prices prices) {}
      public int getOrder() { return 0; }
    }`;

const json = `import com.fasterxml.jackson.databind.*;
    @Configuration class Json { @Bean ObjectMapper objectMapper() { return new ObjectMapper(); } }`;

const config = '@Configuration @org.springframework.web.servlet.config.annotation.EnableWebMvc class WebSetup {}';

const stubs =
  '@Configuration class Stubs { static class Mute extends Greeter {} @Bean Greeter greeter() { return new Mute(); } }';

export const reportCases = [
  {
    name: 'dropping the scan path of a RedisCacheManager fails, though name and class stay',
    base: scanned,
    head: dropped,
    check({ alarms }) {
      expect(alarms).toMatchObject([
        {
          level: 'fail',
          kind: 'bean-replaced',
          subject: 'cacheManager',
          title: "cacheManager is still a RedisCacheManager, but now comes from Boot's RedisCacheConfiguration.",
          why: holding('acme.cache is no longer scanned'),
          fix: holding('@Import(CacheSetup.class)'),
          evidence: {
            before: holding('acme.cache.CacheSetup#cacheManager'),
            classes: expect.arrayContaining(['demo.App']),
          },
        },
      ]);
    },
  },
  {
    name: 'a starter that swaps the cache manager is one failure that names the jar',
    base: caffeine,
    head: redis,
    check({ alarms, all }) {
      expect(alarms).toMatchObject([
        {
          level: 'fail',
          title: 'cacheManager changed from a CaffeineCacheManager to a RedisCacheManager.',
          why: holding('spring-data-redis was added'),
          cascade: holding('redisTemplate'),
          evidence: { jars: expect.arrayContaining(['spring-data-redis']) },
        },
      ]);
      expect(all.filter(({ prominent }) => prominent)).toEqual([]);
    },
  },
  {
    name: 'removing that starter fails too, because replacement outranks removal',
    base: redis,
    head: caffeine,
    check({ alarms }) {
      expect(alarms).toMatchObject([
        { level: 'fail', subject: 'cacheManager', why: holding('spring-data-redis was removed') },
      ]);
    },
  },
  {
    name: 'an upgrade that silently drops Flyway fails for Flyway alone',
    base: service,
    head: { ...service, boot: '4.0.10' },
    check({ alarms, notes }) {
      expect(alarms).toMatchObject([
        { level: 'fail', kind: 'bean-lost', subject: 'flyway', title: holding('flyway-core'), why: holding('4.0.10') },
      ]);
      expect(notes.map(({ kind }) => kind)).toEqual(['upgrade', 'jar']);
    },
  },
  {
    name: 'a post-processor that costs a service its caching proxy fails',
    base: web,
    head: edited(web, java({ 'demo.Auditor': auditor })),
    check({ alarms }) {
      expect(alarms).toMatchObject([
        { level: 'fail', kind: 'proxy-lost', subject: 'prices', title: holding('@Cacheable'), why: holding('auditor') },
      ]);
    },
  },
  {
    name: 'a plain ObjectMapper is paired by type with the one it displaces',
    base: web,
    head: edited(web, java({ 'demo.Json': json })),
    check({ alarms }) {
      expect(alarms).toMatchObject([
        {
          level: 'warn',
          kind: 'bean-displaced',
          title: matching(/objectMapper.*jacksonObjectMapper/),
          why: holding('spring.jackson.*'),
          evidence: { frame: { class: 'demo.Json', method: 'objectMapper' } },
        },
      ]);
    },
  },
  {
    name: '@EnableWebMvc is one warning that names the annotated class',
    base: web,
    head: edited(web, java({ 'demo.WebSetup': config })),
    check({ all }) {
      expect(all).toMatchObject([
        {
          level: 'warn',
          subject: 'demo.WebSetup',
          title: matching(/@EnableWebMvc on demo.WebSetup.*WebMvcAutoConfiguration/),
        },
      ]);
    },
  },
  {
    name: 'a @Bean that takes the name of a scanned bean warns and names both',
    base: web,
    head: edited(web, java({ 'demo.Stubs': stubs })),
    check({ alarms }) {
      expect(alarms).toMatchObject([
        { level: 'warn', kind: 'bean-overridden', subject: 'greeter', title: matching(/Stubs#greeter.*demo.Greeter/) },
      ]);
    },
  },
  {
    name: 'a jar that adds a message converter is a visible note',
    base: web,
    head: withJars(web, 'com.fasterxml.jackson.dataformat:jackson-dataformat-xml'),
    check({ alarms, notes }) {
      expect(alarms).toEqual([]);
      expect(notes[0]).toMatchObject({
        prominent: true,
        title: matching(/jackson-dataformat-xml.*XmlHttpMessageConverter/),
      });
    },
  },
];
