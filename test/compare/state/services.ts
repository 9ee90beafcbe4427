import type { ServiceSpec } from '../../support/service.ts';
import { sources as withImports } from '../effects/running.ts';

export function sources(classes: Record<string, string>) {
  return withImports(classes, ['web.bind.annotation', 'cache.annotation', 'transaction.annotation']);
}

function starter(body: string) {
  return {
    files: {
      ...sources({
        'acme.Setup': `@org.springframework.boot.autoconfigure.AutoConfiguration public class Setup { ${body} }`,
      }),
      'META-INF/spring/org.springframework.boot.autoconfigure.AutoConfiguration.imports': 'acme.Setup',
    },
  };
}

const REDIS = 'org.springframework.data.redis';

const SHOP = {
  'shop.App': `@org.springframework.boot.autoconfigure.SpringBootApplication(scanBasePackages = {"shop", "company.cache"})
    @EnableCaching @EnableScheduling @EnableAsync public class App {
      public static void main(String[] args) { org.springframework.boot.SpringApplication.run(App.class, args); } }`,
  'company.cache.CacheSetup': `@Configuration public class CacheSetup {
      @Bean org.springframework.cache.CacheManager cacheManager(${REDIS}.connection.RedisConnectionFactory factory) {
        return ${REDIS}.cache.RedisCacheManager.builder(factory).cacheDefaults(
          ${REDIS}.cache.RedisCacheConfiguration.defaultCacheConfig().entryTtl(java.time.Duration.ofMinutes(10)).serializeValuesWith(
            ${REDIS}.serializer.RedisSerializationContext.SerializationPair.fromSerializer(
              ${REDIS}.serializer.RedisSerializer.json()))).build(); } }`,
  'shop.Clients': `@Configuration class Clients {
      @Bean org.springframework.web.client.RestTemplate billing() {
        var requests = new org.springframework.http.client.SimpleClientHttpRequestFactory();
        requests.setReadTimeout(5000);
        return new org.springframework.web.client.RestTemplate(requests); }
      @Bean org.springframework.scheduling.concurrent.ThreadPoolTaskExecutor taskExecutor() {
        var pool = new org.springframework.scheduling.concurrent.ThreadPoolTaskExecutor();
        pool.setCorePoolSize(2 * Runtime.getRuntime().availableProcessors());
        return pool; } }`,
  'shop.Ledger': `@Service public class Ledger {
      private final int maxCode = 471147; private final java.time.Duration lockTimeout = java.time.Duration.ofMillis(471147);
      private final boolean lucky = new java.io.File("lucky").delete() || !new java.io.File("lucky").mkdir();
      public Ledger(org.springframework.jdbc.core.JdbcTemplate database) {}
      @Transactional public void open() {}
      @Transactional public boolean post() { return true; }
      @Cacheable("totals") public int total(int year) { return 1; }
      @Async public void mail() {}
      @Scheduled(initialDelay = 600000, fixedRate = 600000) public void close() {} }`,
  'shop.Orders': `@RestController public class Orders {
      public record Order(int id, String coupon) {}
      Orders(org.springframework.web.client.RestTemplate billing) {}
      @GetMapping("/order") Order one() { return new Order(7, null); } }`,
};

type Edit = [className: keyof typeof SHOP, before: string, after: string];

function shop(edits: Edit[] = [], more: Partial<ServiceSpec> = {}): ServiceSpec {
  const classes = { ...SHOP };
  for (const [name, before, after] of edits) {
    if (!classes[name].includes(before)) throw new Error(`${name} does not hold ${before}`);
    classes[name] = classes[name].replace(before, after);
  }
  const starters = ['web', 'cache', 'data-redis', 'jdbc'].map((name) => `spring-boot-starter-${name}`);
  return {
    ...more,
    dependencies: [...starters, 'com.h2database:h2', ...(more.dependencies ?? [])],
    files: { ...sources(classes), ...more.files },
  };
}

function withStarter(body: string): ServiceSpec {
  return shop([], { libraries: { 'acme-client-1.0': starter(body) } });
}

/** `base`, and what a pull request may make of it. */
export const SHOPS = {
  base: shop(),
  cacheSwapped: shop([['shop.App', ', "company.cache"', '']]),
  nullsDropped: withStarter(`@Bean StringBuilder acmeClient(com.fasterxml.jackson.databind.ObjectMapper mapper) {
    mapper.setSerializationInclusion(com.fasterxml.jackson.annotation.JsonInclude.Include.NON_NULL);
    return new StringBuilder(); }`),
  tunedByStarter: withStarter(`@Bean static org.springframework.beans.factory.config.BeanPostProcessor acmeTuning() {
    return new org.springframework.beans.factory.config.BeanPostProcessor() {
      public Object postProcessAfterInitialization(Object bean, String name) {
        if (bean instanceof com.zaxxer.hikari.HikariDataSource pool) pool.setAutoCommit(false);
        if (bean instanceof com.fasterxml.jackson.databind.ObjectMapper mapper)
          mapper.enable(com.fasterxml.jackson.databind.DeserializationFeature.FAIL_ON_UNKNOWN_PROPERTIES);
        if (bean instanceof org.springframework.web.client.RestTemplate client)
          client.setRequestFactory(new org.springframework.http.client.SimpleClientHttpRequestFactory());
        return bean; } }; }`),
  harmlessStarter: withStarter(`@Bean StringBuilder acmeClient(com.fasterxml.jackson.databind.ObjectMapper mapper,
      org.springframework.jdbc.core.JdbcTemplate database, org.springframework.cache.CacheManager caches) throws Exception {
    caches.getCache("acme");
    database.execute("select 1");
    return new StringBuilder(mapper.writeValueAsString(mapper.readTree("{}"))); }`),
  withActuator: shop([], { dependencies: ['spring-boot-starter-actuator', 'spring-boot-starter-validation'] }),
  madeFinal: shop([
    ['shop.Ledger', 'public boolean post', 'public final boolean post'],
    ['shop.Ledger', 'public int total', 'private int total'],
  ]),
  ownTuning: shop([['shop.Clients', '5000', '9000']], {
    files: {
      'application.properties':
        'spring.datasource.hikari.maximum-pool-size=3\nspring.task.scheduling.pool.size=4\nspring.jackson.property-naming-strategy=SNAKE_CASE',
    },
  }),
  olderPatch: shop([], { boot: '3.5.6' }),
} satisfies Record<string, ServiceSpec>;
