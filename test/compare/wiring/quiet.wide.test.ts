/** Changes that must neither warn nor fail. */
import { expect, test } from 'vitest';
import { compareWiring } from '../../../src/compare/wiring/index.ts';
import { AUTO_CONFIGURATIONS, app, boot, bootAnew, compare, edited, java } from './services.ts';

const cacheSetup = (name) => `@Configuration public class ${name} {
    @Bean public CacheManager cacheManager() { return new org.springframework.cache.support.NoOpCacheManager(); }
  }`;
const prices = (name) => `@Service public class ${name} { @Cacheable("prices") public int of(int id) { return 1; } }`;
const generated = (before = '') => `import org.springframework.beans.factory.support.*;
  @Configuration class Generated {
    ${before}
    @Bean Runnable lambda() { return () -> {}; }
    @Bean Runnable anonymous() { return new Runnable() { public void run() {} }; }
    @Bean Comparable<?> proxy() {
      return (Comparable<?>) java.lang.reflect.Proxy.newProxyInstance(getClass().getClassLoader(),
          new Class<?>[] {Comparable.class}, (self, method, args) -> method.invoke("", args));
    }
    @Bean @org.springframework.context.annotation.Scope(value = "prototype", proxyMode = ScopedProxyMode.TARGET_CLASS) Thread scoped() { return new Thread(); }
    @Bean static BeanDefinitionRegistryPostProcessor registrar() {
      return registry -> {
        RootBeanDefinition outer = new RootBeanDefinition(java.util.concurrent.atomic.AtomicReference.class);
        outer.getConstructorArgumentValues().addGenericArgumentValue(new RootBeanDefinition(Object.class));
        BeanDefinitionReaderUtils.registerWithGeneratedName(outer, registry);
      };
    }
  }`;
const library = java({
  'acme.CacheSetup': cacheSetup('CacheSetup'),
  'acme.Users': '@Service public class Users {}',
  'acme.Audit': '@Component public class Audit implements CommandLineRunner { public void run(String... args) {} }',
  'acme.Unused': '@Service public class Unused { Unused(Users users) {} }',
  'acme.Pages': '@Controller public class Pages { Pages(Unused unused) {} }',
});
const service = {
  libraries: { 'acme-1.0': { files: library } },
  files: {
    ...app('@SpringBootApplication(scanBasePackages = {"demo", "acme"}) @EnableCaching'),
    ...java({
      'demo.Prices': prices('Prices'),
      'demo.Orders': '@Service class Orders { Orders(acme.Users users, java.util.List<CommandLineRunner> runners) {} }',
      'demo.Warmup': '@Component class Warmup implements CommandLineRunner { public void run(String... args) {} }',
      'demo.Pools':
        '@Configuration class Pools { @Bean java.util.concurrent.Executor pool() { return Runnable::run; } }',
      'demo.Generated': generated(),
    }),
  },
};
const unscanned = (annotations = '') => app(`@SpringBootApplication @EnableCaching ${annotations}`);

test('the same jar twice gives no finding at all', async () => {
  expect(compareWiring(await boot(service), await bootAnew(service))).toEqual([]);
});

test('a patch upgrade of Boot is a note', async () => {
  const web = { dependencies: ['spring-boot-starter-web', 'spring-boot-starter-actuator'], files: app() };

  const { alarms, notes } = await compare({ ...web, boot: '3.5.0' }, web);

  expect(alarms).toEqual([]);
  expect(notes[0]).toMatchObject({ kind: 'upgrade', title: expect.stringContaining('from 3.5.0 to 3.5.16') });
});

test('renaming and moving classes and methods, and shifting generated names, are notes', async () => {
  const head = edited(service, {
    'demo/Prices.java': undefined,
    'demo/Pools.java': undefined,
    'demo/Warmup.java': undefined,
    ...java({
      'demo.pricing.Tariffs': prices('Tariffs'),
      'demo.boot.Warmup': '@Component class Warmup implements CommandLineRunner { public void run(String... args) {} }',
      'demo.Threads':
        '@Configuration class Threads { @Bean java.util.concurrent.Executor direct() { return Runnable::run; } }',
      'demo.Generated': generated('Runnable first = () -> {}; Object second = new Object() {};'),
    }),
  });

  const { alarms, notes } = await compare(service, head);

  expect(alarms).toEqual([]);
  expect(JSON.stringify(notes)).toContain('Tariffs');
  expect(JSON.stringify(notes)).not.toMatch(/Generated|\$\$|inner bean/);
});

test('adding and deleting beans of your own are notes, even when others collected them', async () => {
  const head = edited(service, {
    'demo/Warmup.java': undefined,
    ...java({ 'demo.Invoices': '@Service class Invoices { Invoices(Prices prices) {} }' }),
  });

  const { all } = await compare(service, head);

  expect(all).toMatchObject([
    { level: 'note', kind: 'bean-removed', subject: 'warmup' },
    { level: 'note', kind: 'bean-added', subject: 'invoices' },
  ]);
});

test('a scan replaced by @Import and @Bean may drop what nothing used', async () => {
  const head = edited(service, {
    ...unscanned('@Import({acme.CacheSetup.class, acme.Audit.class})'),
    ...java({
      'demo.Wanted': '@Configuration class Wanted { @Bean acme.Users people() { return new acme.Users(); } }',
    }),
  });

  const { alarms, notes } = await compare(service, head);

  expect(alarms).toEqual([]);
  expect(notes.find(({ kind }) => kind === 'bean-removed')).toMatchObject({
    title: expect.stringMatching(/pages.*unused/),
    why: expect.stringContaining('acme is no longer scanned'),
  });
});

test('the same classes and methods may arrive through a starter', async () => {
  const starter = {
    ...java({
      'acme.starter.AcmeAutoConfiguration': `@AutoConfiguration(beforeName = "org.springframework.boot.autoconfigure.cache.CacheAutoConfiguration")
        @Import({acme.CacheSetup.class, acme.Audit.class})
        public class AcmeAutoConfiguration { @Bean @ConditionalOnMissingBean acme.Users users() { return new acme.Users(); } }`,
    }),
    [AUTO_CONFIGURATIONS]: 'acme.starter.AcmeAutoConfiguration',
  };
  const head = edited(service, unscanned(), {
    libraries: { ...service.libraries, 'acme-starter-1.0': { files: starter } },
  });

  const { alarms, notes } = await compare(service, head);

  expect(alarms).toEqual([]);
  expect(notes.find(({ kind }) => kind === 'bean-moved').cascade).toContain('cacheManager');
});

test('a library may rename its classes in an upgrade', async () => {
  const { 'acme/CacheSetup.java': _, ...rest } = library;
  const files = { ...rest, ...java({ 'acme.caching.Caches': cacheSetup('Caches') }) };

  const { alarms, notes } = await compare(service, { ...service, libraries: { 'acme-1.1': { files } } });

  expect(alarms).toEqual([]);
  expect(notes.find(({ kind }) => kind === 'jar').cascade).toContain('acme from 1.0 to 1.1');
});

test('lazy initialisation changes no wiring', async () => {
  const { alarms } = await compare(service, { ...service, args: ['--spring.main.lazy-initialization=true'] });

  expect(alarms).toEqual([]);
});

test('taking a cache annotation off a method is no lost proxy', async () => {
  const { alarms } = await compare(
    service,
    edited(service, java({ 'demo.Prices': '@Service public class Prices {}' })),
  );

  expect(alarms).toEqual([]);
});
