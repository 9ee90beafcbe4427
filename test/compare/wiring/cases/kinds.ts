/** Further cases of each kind of silent change, around a third-party starter. */
import { expect } from 'vitest';
import { AUTO_CONFIGURATIONS, app, edited, java } from '../services.ts';
import { holding, matching } from './matchers.ts';

const core = java({
  'mail.Mailer': 'public interface Mailer {}',
  'mail.Smtp': 'public class Smtp implements Mailer {}',
  'mail.Outbox':
    'public class Outbox implements org.springframework.beans.factory.InitializingBean { public void afterPropertiesSet() {} }',
});
const autoConfiguration = java({
  'mail.boot.MailAutoConfiguration': `import mail.*; @Configuration public class MailAutoConfiguration {
      @Bean @ConditionalOnMissingBean Mailer smtpMailer() { return new Smtp(); }
      @Bean @ConditionalOnProperty(name = "mail.outbox", havingValue = "on", matchIfMissing = true) Outbox outbox() { return new Outbox(); }
      @Bean @ConditionalOnExpression("'\${mail.password:}' != 'none'") StringBuilder login() { return new StringBuilder(); }
    }`,
});
const starter = { ...autoConfiguration, [AUTO_CONFIGURATIONS]: 'mail.boot.MailAutoConfiguration' };
const tools = java({
  'tools.audit.Audit':
    '@Component class Audit { @org.springframework.context.event.EventListener void on(String event) {} }',
  'tools.audit.Idle': '@Component class Idle {}',
  'tools.rules.Rules': '@Component public class Rules {}',
  'tools.jobs.Jobs': '@Configuration @EnableScheduling class Jobs {}',
});
const libraries = {
  'mail-core-1.0': { files: core },
  'mail-starter-1.0': { files: starter },
  'tools-1.0': { files: tools },
};
const scanning = (packages, more = '@EnableCaching @EnableAsync') =>
  app(`@SpringBootApplication(scanBasePackages = {"demo", ${packages.map((name) => `"tools.${name}"`)}}) ${more}`);
const ALL = ['audit', 'rules', 'jobs'];
const service = {
  libraries,
  files: {
    ...scanning(ALL),
    ...java({
      'demo.Orders':
        '@Service class Orders { @Autowired(required = false) mail.Mailer mailer; @Autowired(required = false) tools.rules.Rules rules; }',
      'demo.Prices': '@Service public class Prices { @Cacheable("prices") public int of(int id) { return 1; } }',
      'demo.Reports': '@Service public class Reports { @Async public void send() {} }',
      'demo.Cleaner': '@Service public class Cleaner { @Scheduled(cron = "0 0 0 1 1 *") public void sweep() {} }',
      'demo.Stub': '@Component @Profile("stub") class Stub implements mail.Mailer {}',
    }),
  },
};
const queueStarter = (annotations) => ({
  files: {
    ...java({
      'queue.QueueAutoConfiguration': `@AutoConfiguration(${annotations.order}Name = "mail.boot.MailAutoConfiguration")
        public class QueueAutoConfiguration {
          static class Queued implements mail.Mailer {}
          @Bean ${annotations.bean} mail.Mailer queuedMailer() { return new Queued(); }
        }`,
    }),
    [AUTO_CONFIGURATIONS]: 'queue.QueueAutoConfiguration',
  },
});

const ownBeans = edited(
  service,
  java({
    'demo.Fake': '@Component class Fake implements mail.Mailer {}',
    'demo.Caches':
      '@Configuration class Caches { @Bean CacheManager none() { return new org.springframework.cache.support.NoOpCacheManager(); } }',
  }),
);

const eager = `@Component class Eager implements BeanPostProcessor, org.springframework.core.Ordered {
      Eager(Reports reports, Cleaner cleaner) {}
      public int getOrder() { return 0; }
    }`;

const { 'mail-starter-1.0': _, ...withoutStarter } = libraries;

const factories = 'org.springframework.boot.autoconfigure.EnableAutoConfiguration=mail.boot.MailAutoConfiguration';
const old = {
  files: app(),
  libraries: { 'mail-1.0': { files: { ...core, ...autoConfiguration, 'META-INF/spring.factories': factories } } },
};

const cyclic = edited(service, {
  ...java({
    'demo.Hen': '@Service class Hen { @Autowired Egg egg; }',
    'demo.Egg': '@Service class Egg { @Autowired Hen hen; }',
  }),
  'application.properties': 'spring.main.allow-circular-references=true',
});

const tomcat = { dependencies: ['org.springframework:spring-webmvc', 'spring-boot-starter-tomcat'], files: app() };

const jetty = { ...tomcat, dependencies: ['org.springframework:spring-webmvc', 'spring-boot-starter-jetty'] };

const mvc =
  '@Configuration class Mvc extends org.springframework.web.servlet.config.annotation.WebMvcConfigurationSupport {}';

export const kindCases = [
  {
    name: 'a third-party starter that makes another back off fails',
    base: service,
    head: { ...service, libraries: { ...libraries, 'queue-2.0': queueStarter({ order: 'before', bean: '' }) } },
    check({ alarms }) {
      expect(alarms).toMatchObject([
        { level: 'fail', title: matching(/queuedMailer.*smtpMailer/), why: holding('queue was added') },
      ]);
    },
  },
  {
    name: 'a starter whose @Primary bean takes over the injection points fails',
    base: service,
    head: { ...service, libraries: { ...libraries, 'queue-2.0': queueStarter({ order: 'after', bean: '@Primary' }) } },
    check({ alarms }) {
      expect(alarms).toMatchObject([{ level: 'fail', title: matching(/queuedMailer.*@Primary.*smtpMailer/) }]);
    },
  },
  {
    name: 'two new beans that each displace one are two warnings',
    base: service,
    head: ownBeans,
    check({ alarms }) {
      expect(alarms.map(({ level, kind, subject }) => `${level} ${kind} ${subject}`).sort()).toEqual([
        'warn bean-displaced cacheManager',
        'warn bean-displaced smtpMailer',
      ]);
    },
  },
  {
    name: 'deleting your own bean fails when a default silently takes its place',
    base: ownBeans,
    head: service,
    check({ alarms }) {
      expect(alarms.map(({ level, subject }) => `${level} ${subject}`).sort()).toEqual(['fail fake', 'fail none']);
    },
  },
  {
    name: 'a class that moves out of the scanned packages is named as such',
    base: ownBeans,
    head: edited(ownBeans, {
      'demo/Fake.java': undefined,
      ...java({ 'elsewhere.Fake': '@Component class Fake implements mail.Mailer {}' }),
    }),
    check({ alarms }) {
      expect(alarms).toMatchObject([{ level: 'fail', subject: 'fake', why: holding('elsewhere.Fake') }]);
    },
  },
  {
    name: 'each dropped scan path that held something in use is a failure of its own',
    base: service,
    head: edited(service, scanning([])),
    check({ alarms }) {
      expect(alarms.map(({ level }) => level)).toEqual(['fail', 'fail', 'fail']);
      const about = (name) => alarms.find(({ why }) => why.includes(`tools.${name} is no longer scanned`));
      expect(about('audit')).toMatchObject({ title: holding('@EventListener'), cascade: holding('idle') });
      expect(about('rules').title).toContain('orders');
      expect(about('jobs').title).toMatch(/@Scheduled.*cleaner/);
    },
  },
  {
    name: 'removing @EnableAsync while a method still asks for it fails',
    base: service,
    head: edited(service, scanning(ALL, '@EnableCaching')),
    check({ alarms }) {
      expect(alarms).toMatchObject([
        { level: 'fail', title: matching(/@Async.*reports/), why: holding('@EnableAsync') },
      ]);
    },
  },
  {
    name: 'a post-processor that pulls in a scheduled and an asynchronous service names both losses',
    base: service,
    head: edited(service, java({ 'demo.Eager': eager })),
    check({ alarms }) {
      expect(alarms).toMatchObject([{ level: 'fail', kind: 'proxy-lost', why: holding('eager') }]);
      expect(`${alarms[0].title} ${alarms[0].cascade}`).toMatch(/@Scheduled[\s\S]*@Async|@Async[\s\S]*@Scheduled/);
    },
  },
  {
    name: 'a new profile is reported, and so is the bean it swaps',
    base: service,
    head: { ...service, args: ['--spring.profiles.active=stub'] },
    check({ alarms, all }) {
      expect(alarms).toMatchObject([
        { level: 'warn', kind: 'bean-replaced', subject: 'smtpMailer', why: holding('profile') },
      ]);
      expect(all.find(({ kind }) => kind === 'profiles')).toMatchObject({ evidence: { after: 'stub' } });
    },
  },
  {
    name: 'a property that switches a bean off is named, and no value is recorded',
    base: service,
    head: { ...service, args: ['--mail.outbox=hunter2', '--mail.password=hunter2'] },
    check({ alarms }, { head }) {
      expect(alarms).toMatchObject([{ level: 'warn', subject: 'outbox', why: holding('mail.outbox') }]);
      expect(JSON.stringify(head)).not.toContain('hunter2');
    },
  },
  {
    name: 'what leaves together with its jar is a note',
    base: service,
    head: { ...service, libraries: withoutStarter },
    check({ alarms, notes }) {
      expect(alarms).toEqual([]);
      expect(notes[0].title).toContain('mail-starter');
    },
  },
  {
    name: 'a starter that Boot 3 no longer reads from spring.factories fails the upgrade',
    base: { ...old, boot: '2.7.18' },
    head: old,
    check({ alarms }) {
      expect(alarms).toMatchObject([{ level: 'fail', kind: 'bean-lost', fix: holding('AutoConfiguration.imports') }]);
    },
  },
  {
    name: 'swapping the web server fails, though the old jar left and the name differs',
    base: tomcat,
    head: jetty,
    check({ alarms }) {
      const about = (name) => alarms.find(({ subject }) => subject === name);
      expect(alarms).toHaveLength(2);
      expect(about('tomcatServletWebServerFactory')).toMatchObject({ level: 'fail', title: holding('jettyServlet') });
      // Jetty's starter brings its HTTP client too, which Boot prefers to the JDK's.
      expect(about('clientHttpRequestFactoryBuilder')).toMatchObject({ level: 'fail', why: holding('jetty-client') });
    },
  },
  {
    name: 'extending WebMvcConfigurationSupport is one warning, like the annotation',
    base: tomcat,
    head: edited(tomcat, java({ 'demo.Mvc': mvc })),
    check({ alarms }) {
      expect(alarms).toMatchObject([{ level: 'warn', subject: 'demo.Mvc', title: holding('WebMvcAutoConfiguration') }]);
    },
  },
  {
    name: 'a new bean that a starter overrides is said to have no effect',
    base: service,
    head: edited(service, {
      ...java({
        'demo.Logins': '@Configuration class Logins { @Bean StringBuilder login() { return new StringBuilder(); } }',
      }),
      'application.properties': 'spring.main.allow-bean-definition-overriding=true',
    }),
    check({ alarms }) {
      expect(alarms).toMatchObject([
        { level: 'warn', title: matching(/Logins#login has no effect.*MailAutoConfiguration/) },
      ]);
    },
  },
  {
    name: 'a new dependency cycle warns',
    base: service,
    head: cyclic,
    check({ alarms }) {
      expect(alarms).toMatchObject([{ level: 'warn', kind: 'dependency-cycle', title: holding('egg → hen → egg') }]);
    },
  },
  {
    name: 'an old dependency cycle does not',
    base: cyclic,
    head: cyclic,
    check({ all }) {
      expect(all).toEqual([]);
    },
  },
];
