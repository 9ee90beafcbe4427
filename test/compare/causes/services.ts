/** Small services before a change, after it, and with the printed fix applied. `/probe` shows what each really does. */
import { shop, sources, starters } from '../effects/running.ts';

const WEB = ['web.bind.annotation'];
const BOOT_GROUP = '<groupId>org.springframework.boot</groupId>';

function service(boot, dependencies, classes, { annotations = '', resources = {}, ...rest } = {}) {
  const files = { ...shop(annotations), ...sources(classes, WEB), ...resources };
  return { boot, dependencies: starters(...dependencies), files, ...rest };
}

const probe = (body) => ({
  'shop.Probe': `@RestController public class Probe {
    @org.springframework.beans.factory.annotation.Autowired org.springframework.context.ApplicationContext c;
    @GetMapping("/probe") public Object probe() { return ${body}; } }`,
});

const threads = (properties) =>
  service('3.5.16', ['web'], probe('Thread.currentThread().toString()'), {
    resources: { 'application.properties': properties },
    jdk: 25,
  });

function guards(boot, annotation) {
  return service(boot, ['web', 'security'], {
    ...probe('c.getBean(Payroll.class).salaries()'),
    'shop.Guards': `${annotation} @org.springframework.security.config.annotation.method.configuration.EnableMethodSecurity
      public class Guards {}`,
    'shop.Access': `@Configuration class Access { @Bean org.springframework.security.web.SecurityFilterChain chain(
      org.springframework.security.config.annotation.web.builders.HttpSecurity http) throws Exception {
      return http.authorizeHttpRequests(a -> a.anyRequest().permitAll()).build(); } }`,
    'shop.Payroll': `@Service public class Payroll {
      @org.springframework.security.access.prepost.PreAuthorize("hasRole('BOSS')") public String salaries() { return "salaries"; } }`,
  });
}

function validator(version) {
  const jars = [
    'javax.validation:validation-api:2.0.1.Final',
    `org.hibernate.validator:hibernate-validator:${version}`,
  ];
  return service('2.7.18', ['web', ...jars], {
    'shop.Orders': `@RestController public class Orders {
      public static class Order { @javax.validation.constraints.Min(1) public int amount; }
      @GetMapping("/probe") String place(@javax.validation.Valid Order order) { return "accepted"; } }`,
  });
}

const starter = (name, excludesLogging) => `<dependency>${BOOT_GROUP}<artifactId>spring-boot-starter${name}</artifactId>
  ${excludesLogging ? `<exclusions><exclusion>${BOOT_GROUP}<artifactId>spring-boot-starter-logging</artifactId></exclusion></exclusions>` : ''}
  </dependency>`;

function logging(more = '') {
  const file = `<Configuration><Appenders><Console name="out"><PatternLayout pattern="SHOP %m%n"/></Console></Appenders>
    <Loggers><Root level="info"><AppenderRef ref="out"/></Root></Loggers></Configuration>`;
  return service('3.5.16', [], probe('org.slf4j.LoggerFactory.getILoggerFactory().getClass().getName()'), {
    resources: { 'log4j2-spring.xml': file },
    pom: { dependencies: more + starter('-web', true) + starter('-log4j2') },
    withoutBaseStarter: true,
  });
}

function module(vets, annotations = '') {
  const files = sources(
    {
      'shop.core.Clinic': '@Component public class Clinic {}',
      [vets]: '@RestController public class Vets { @GetMapping("/probe") String all() { return "vets"; } }',
    },
    WEB,
  );
  return service('3.5.16', ['web'], {}, { annotations, libraries: { 'shop-core-1': { files } } });
}

const pools = (bean) =>
  service('3.5.16', ['web'], {
    ...probe('Beans.named(c, "mailPool").toString()'),
    'shop.Beans': `class Beans { static final String LABEL = "mailExecutor";
      static Object named(org.springframework.context.ApplicationContext c, String name) { return c.getBean(name); } }`,
    'shop.Pools': `@Configuration public class Pools { ${bean} { return new StringBuilder("pool"); } }`,
  });

const cache = (more, properties = '') =>
  service(
    '3.5.16',
    ['web', 'cache', 'com.github.ben-manes.caffeine:caffeine', ...more],
    probe('c.getBean("cacheManager").getClass().getSimpleName()'),
    {
      annotations: '@org.springframework.cache.annotation.EnableCaching',
      resources: { 'application.properties': properties },
    },
  );

const h2 = (boot, ...more) =>
  service(
    boot,
    ['web', 'jdbc', 'com.h2database:h2', ...more],
    {},
    {
      resources: { 'application.properties': 'spring.h2.console.enabled=true\nspring.h2.console.path=/probe' },
    },
  );

export const services = {
  platformThreads: threads(''),
  virtualThreads: threads('spring.threads.virtual.enabled=true'),
  guards2: guards('2.7.18', ''),
  guards3: guards('3.0.13', ''),
  guards3Configuration: guards('3.0.13', '@Configuration'),
  validator6: validator('6.2.0.Final'),
  validator7: validator('7.0.1.Final'),
  log4j: logging(),
  logback: logging(starter('-validation')),
  logbackExcluded: logging(starter('-validation', true)),
  scanned: module('shop.core.Vets'),
  unscanned: module('clinic.web.Vets'),
  imported: module('clinic.web.Vets', '@Import(clinic.web.Vets.class)'),
  pool: pools('@Bean StringBuilder mailPool()'),
  renamedPool: pools('@Bean StringBuilder mailExecutor()'),
  aliasedPool: pools('@Bean({"mailExecutor", "mailPool"}) StringBuilder mailExecutor()'),
  caffeine: cache([]),
  redis: cache(['data-redis']),
  redisWithCaffeine: cache(['data-redis'], 'spring.cache.type=caffeine'),
  console3: h2('3.5.16'),
  console4: h2('4.0.10'),
  console4Module: h2('4.0.10', 'org.springframework.boot:spring-boot-h2console'),
};
