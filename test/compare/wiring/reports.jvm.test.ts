/** The silent changes that public bug reports describe, each on a minimal web service. */
import { expect, test } from 'vitest';
import { app, boot, compare, edited, java } from './services.ts';

const holding = (text) => expect.stringContaining(text);
const matching = (pattern) => expect.stringMatching(pattern);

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
const caffeine = withJars(web, 'spring-boot-starter-cache', 'com.github.ben-manes.caffeine:caffeine');
const redis = withJars(caffeine, 'spring-boot-starter-data-redis');

test('dropping the scan path of a RedisCacheManager fails, though name and class stay', async () => {
  const setup = `import org.springframework.data.redis.cache.*; import org.springframework.data.redis.connection.*;
    @Configuration public class CacheSetup {
      @Bean RedisCacheManager cacheManager(RedisConnectionFactory redis) { return RedisCacheManager.create(redis); }
    }`;
  const dropped = { ...redis, libraries: { 'acme-cache-1.0': { files: java({ 'acme.cache.CacheSetup': setup }) } } };
  const scanned = edited(
    dropped,
    app('@SpringBootApplication(scanBasePackages = {"demo", "acme.cache"}) @EnableCaching'),
  );

  const { alarms } = await compare(scanned, dropped);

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
});

test('a starter that swaps the cache manager is one failure that names the jar', async () => {
  const { alarms, all } = await compare(caffeine, redis);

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
});

test('removing that starter fails too, because replacement outranks removal', async () => {
  const { alarms } = await compare(redis, caffeine);

  expect(alarms).toMatchObject([
    { level: 'fail', subject: 'cacheManager', why: holding('spring-data-redis was removed') },
  ]);
});

test('an upgrade that silently drops Flyway fails for Flyway alone', async () => {
  const service = edited(withJars(web, 'spring-boot-starter-jdbc', 'com.h2database:h2', 'org.flywaydb:flyway-core'), {
    ...app(),
    'db/migration/V1__items.sql': 'create table item (id int);',
  });

  const { alarms, notes } = await compare(service, { ...service, boot: '4.0.10' });

  expect(alarms).toMatchObject([
    { level: 'fail', kind: 'bean-lost', subject: 'flyway', title: holding('flyway-core'), why: holding('4.0.10') },
  ]);
  expect(notes.map(({ kind }) => kind)).toEqual(['upgrade', 'jar']);
});

test('a post-processor that costs a service its caching proxy fails', async () => {
  const auditor = `@Component class Auditor implements BeanPostProcessor, org.springframework.core.Ordered {
      Auditor(Prices prices) {}
      public int getOrder() { return 0; }
    }`;

  const { alarms } = await compare(web, edited(web, java({ 'demo.Auditor': auditor })));

  expect(alarms).toMatchObject([
    { level: 'fail', kind: 'proxy-lost', subject: 'prices', title: holding('@Cacheable'), why: holding('auditor') },
  ]);
});

test('a plain ObjectMapper is paired by type with the one it displaces', async () => {
  const json = `import com.fasterxml.jackson.databind.*;
    @Configuration class Json { @Bean ObjectMapper objectMapper() { return new ObjectMapper(); } }`;

  const { alarms } = await compare(web, edited(web, java({ 'demo.Json': json })));

  expect(alarms).toMatchObject([
    {
      level: 'warn',
      kind: 'bean-displaced',
      title: matching(/objectMapper.*jacksonObjectMapper/),
      why: holding('spring.jackson.*'),
      evidence: { frame: { class: 'demo.Json', method: 'objectMapper' } },
    },
  ]);
});

test('@EnableWebMvc is one warning that names the annotated class', async () => {
  const config = '@Configuration @org.springframework.web.servlet.config.annotation.EnableWebMvc class WebSetup {}';

  const { all } = await compare(web, edited(web, java({ 'demo.WebSetup': config })));

  expect(all).toMatchObject([
    {
      level: 'warn',
      subject: 'demo.WebSetup',
      title: matching(/@EnableWebMvc on demo.WebSetup.*WebMvcAutoConfiguration/),
    },
  ]);
});

test('a @Bean that takes the name of a scanned bean warns and names both', async () => {
  const stubs =
    '@Configuration class Stubs { static class Mute extends Greeter {} @Bean Greeter greeter() { return new Mute(); } }';

  const { alarms } = await compare(web, edited(web, java({ 'demo.Stubs': stubs })));

  expect(alarms).toMatchObject([
    { level: 'warn', kind: 'bean-overridden', subject: 'greeter', title: matching(/Stubs#greeter.*demo.Greeter/) },
  ]);
});

test('a jar that adds a message converter is a visible note', async () => {
  const { alarms, notes } = await compare(
    web,
    withJars(web, 'com.fasterxml.jackson.dataformat:jackson-dataformat-xml'),
  );

  expect(alarms).toEqual([]);
  expect(notes[0]).toMatchObject({
    prominent: true,
    title: matching(/jackson-dataformat-xml.*XmlHttpMessageConverter/),
  });
});

test('the inventory knows origins, proxies and jars', async () => {
  const { wiring, missingHooks } = await boot(caffeine);
  const bean = (name) => wiring.beans.find((each) => each.name === name);

  expect(missingHooks).toEqual([]);
  expect(bean('prices')).toMatchObject({
    class: 'demo.Prices',
    origin: { how: 'scanned', owner: 'own' },
    advice: ['org.springframework.cache.interceptor.CacheInterceptor'],
  });
  expect(bean('cacheManager').origin).toMatchObject({
    method: 'cacheManager',
    jar: 'spring-boot-autoconfigure',
    autoConfiguration: 'org.springframework.boot.autoconfigure.cache.CacheAutoConfiguration',
  });
  expect(wiring.jars).toContainEqual({ name: 'spring-boot', version: '3.5.16', loaded: expect.any(Number) });
});
