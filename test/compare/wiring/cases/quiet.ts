/** Changes that must neither warn nor fail. */
import { expect } from 'vitest';
import { AUTO_CONFIGURATIONS, app, edited, java } from '../services.ts';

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

const web = { dependencies: ['spring-boot-starter-web', 'spring-boot-starter-actuator'], files: app() };

const starter = {
  ...java({
    'acme.starter.AcmeAutoConfiguration': `@AutoConfiguration(beforeName = "org.springframework.boot.autoconfigure.cache.CacheAutoConfiguration")
        @Import({acme.CacheSetup.class, acme.Audit.class})
        public class AcmeAutoConfiguration { @Bean @ConditionalOnMissingBean acme.Users users() { return new acme.Users(); } }`,
  }),
  [AUTO_CONFIGURATIONS]: 'acme.starter.AcmeAutoConfiguration',
};

const { 'acme/CacheSetup.java': _, ...rest } = library;
const files = { ...rest, ...java({ 'acme.caching.Caches': cacheSetup('Caches') }) };

export const quietCases = [
  {
    name: 'a patch upgrade of Boot is a note',
    base: { ...web, boot: '3.5.0' },
    head: web,
    check({ alarms, notes }) {
      expect(alarms).toEqual([]);
      expect(notes[0]).toMatchObject({ kind: 'upgrade', title: expect.stringContaining('from 3.5.0 to 3.5.16') });
    },
  },
  {
    name: 'renaming and moving classes and methods, and shifting generated names, are notes',
    base: service,
    head: edited(service, {
      'demo/Prices.java': undefined,
      'demo/Pools.java': undefined,
      'demo/Warmup.java': undefined,
      ...java({
        'demo.pricing.Tariffs': prices('Tariffs'),
        'demo.boot.Warmup':
          '@Component class Warmup implements CommandLineRunner { public void run(String... args) {} }',
        'demo.Threads':
          '@Configuration class Threads { @Bean java.util.concurrent.Executor direct() { return Runnable::run; } }',
        'demo.Generated': generated('Runnable first = () -> {}; Object second = new Object() {};'),
      }),
    }),
    check({ alarms, notes }) {
      expect(alarms).toEqual([]);
      expect(JSON.stringify(notes)).toContain('Tariffs');
      expect(JSON.stringify(notes)).not.toMatch(/Generated|\$\$|inner bean/);
    },
  },
  {
    name: 'adding and deleting beans of your own are notes, even when others collected them',
    base: service,
    head: edited(service, {
      'demo/Warmup.java': undefined,
      ...java({ 'demo.Invoices': '@Service class Invoices { Invoices(Prices prices) {} }' }),
    }),
    check({ all }) {
      expect(all).toMatchObject([
        { level: 'note', kind: 'bean-removed', subject: 'warmup' },
        { level: 'note', kind: 'bean-added', subject: 'invoices' },
      ]);
    },
  },
  {
    name: 'a scan replaced by @Import and @Bean may drop what nothing used',
    base: service,
    head: edited(service, {
      ...unscanned('@Import({acme.CacheSetup.class, acme.Audit.class})'),
      ...java({
        'demo.Wanted': '@Configuration class Wanted { @Bean acme.Users people() { return new acme.Users(); } }',
      }),
    }),
    check({ alarms, notes }) {
      expect(alarms).toEqual([]);
      expect(notes.find(({ kind }) => kind === 'bean-removed')).toMatchObject({
        title: expect.stringMatching(/pages.*unused/),
        why: expect.stringContaining('acme is no longer scanned'),
      });
    },
  },
  {
    name: 'the same classes and methods may arrive through a starter',
    base: service,
    head: edited(service, unscanned(), {
      libraries: { ...service.libraries, 'acme-starter-1.0': { files: starter } },
    }),
    check({ alarms, notes }) {
      expect(alarms).toEqual([]);
      expect(notes.find(({ kind }) => kind === 'bean-moved').cascade).toContain('cacheManager');
    },
  },
  {
    name: 'a library may rename its classes in an upgrade',
    base: service,
    head: { ...service, libraries: { 'acme-1.1': { files } } },
    check({ alarms, notes }) {
      expect(alarms).toEqual([]);
      expect(notes.find(({ kind }) => kind === 'jar').cascade).toContain('acme from 1.0 to 1.1');
    },
  },
  {
    name: 'lazy initialisation changes no wiring',
    base: service,
    head: { ...service, args: ['--spring.main.lazy-initialization=true'] },
    check({ alarms }) {
      expect(alarms).toEqual([]);
    },
  },
  {
    name: 'taking a cache annotation off a method is no lost proxy',
    base: service,
    head: edited(service, java({ 'demo.Prices': '@Service public class Prices {}' })),
    check({ alarms }) {
      expect(alarms).toEqual([]);
    },
  },
];
