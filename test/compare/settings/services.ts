// biome-ignore-all lint/suspicious/noTemplateCurlyInString: these are Spring's placeholders.
import { compareSettings } from '../../../src/compare/settings/index.ts';
import { bootAnew, edited, java, readable } from '../wiring/services.ts';

export const SECRET = 'hunter2-7f3a9c';

const starters = (...names) => names.map((name) => (name.includes(':') ? name : `spring-boot-starter-${name}`));
const lines = (...each) => `${each.join('\n')}\n`;
const PROPERTIES = '@org.springframework.boot.context.properties.ConfigurationProperties';

/** Fails the boot unless the expression has the value of `--expected`, which shows what really happens. */
function probe(expression) {
  return java({
    'demo.Probe': `@Component class Probe implements ApplicationRunner {
      @Autowired org.springframework.context.ApplicationContext c;
      public void run(ApplicationArguments args) {
        String actual = "" + ${expression};
        if (!args.getOptionValues("expected").contains(actual)) throw new IllegalStateException("Found " + actual);
      }
    }`,
  });
}

export function expecting(value, service) {
  return { ...service, args: [`--expected=${value}`] };
}

const measurements = new Map();

export function boot(service) {
  const key = JSON.stringify(service);
  if (!measurements.has(key)) measurements.set(key, bootAnew(service));
  return measurements.get(key);
}

export async function settingsFindings(base, head) {
  return readable(compareSettings(await boot(base), await boot(head)));
}

/** The service after the renames that the fixes print, made in its `.properties` files. */
export function withRenames(service, findings) {
  const renames = findings.flatMap(({ fix }) => [...fix.matchAll(/(?:^Rename|,) (\S+) to ([\w.-]*\w)/g)]);
  const renamed = (text) =>
    renames.reduce((result, [, from, to]) => result.replace(`${from}=`, `${to}=`).replace(`${from}[`, `${to}[`), text);
  const files = Object.entries(service.files).filter(([name]) => name.endsWith('.properties'));
  return edited(service, Object.fromEntries(files.map(([name, text]) => [name, renamed(text)])));
}

export const redis27 = expecting(16391, {
  boot: '2.7.18',
  dependencies: starters('web', 'data-redis'),
  files: {
    'application.properties': lines(
      'spring.redis.host=127.0.0.1',
      'spring.redis.port=16391',
      'spring.redis.database=3',
      `spring.redis.password=${SECRET}`,
    ),
    ...probe('c.getBean(org.springframework.data.redis.connection.lettuce.LettuceConnectionFactory.class).getPort()'),
  },
});
export const redis30 = expecting(6379, { ...redis27, boot: '3.0.13' });

const LOGBACK = '<configuration><root level="INFO"/></configuration>';
const billing = { files: { 'config/application.yml': 'spring.jackson.time-zone: UTC\n' } };
export const pool = expecting(40, {
  dependencies: starters('web', 'jdbc', 'com.h2database:h2'),
  files: {
    'application.yml': 'server:\n  address: 127.0.0.1\nspring.datasource.hikari.maximum-pool-size: 40\n',
    'logback-spring.xml': LOGBACK,
    ...probe('c.getBean(com.zaxxer.hikari.HikariDataSource.class).getMaximumPoolSize()'),
  },
  libraries: { 'billing-client-2.0': billing },
});
export const poolWithLibrary = expecting(2, {
  ...pool,
  libraries: {
    'acme-client-1.0': {
      files: {
        'application.properties': lines(
          'spring.datasource.hikari.maximum-pool-size=2',
          'server.address=127.0.0.1',
          'acme.timeout=5',
        ),
        'config/application.yml': 'acme.region: eu\n',
        'logback.xml': LOGBACK,
      },
    },
    'billing-client-2.0': billing,
  },
});

const mail = (prefix, annotations = '') =>
  `@Component ${annotations} ${PROPERTIES}("${prefix}") public class Mail {
    private String replyTo; private java.util.List<String> copies;
    private final java.util.Map<String, String> headers = new java.util.HashMap<>();
    public void setReplyTo(String value) { replyTo = value; }
    public void setCopies(java.util.List<String> value) { copies = value; }
    public java.util.Map<String, String> getHeaders() { return headers; }
  }`;

export const shop = {
  dependencies: starters('web', 'jdbc', 'data-redis', 'com.h2database:h2'),
  files: {
    'application.properties': lines(
      'spring.datasource.url=jdbc:h2:tcp://127.0.0.1:1/shop',
      'spring.sql.init.mode=never',
      'spring.datasource.hikari.maximum-pool-size=40',
      'spring.data.redis.host=127.0.0.1',
      'server.port=8080',
      'server.compression.mime-types=text/html,text/css',
      'spring.servlet.multipart.max-file-size=5MB',
      'shop.mail.reply-to=a@shop.invalid',
      'shop.mail.copies[0]=b@shop.invalid',
      'shop.mail.headers.x-shop=1',
      'shop.page-size=20',
      'shop.banner=on',
      'shop.never-read=1',
    ),
    'limits.properties': 'limits.daily=5\n',
    ...java({
      'demo.Mail': mail('shop.mail'),
      'demo.Pages': `@Component class Pages {
        @Value("\${shop.page-size:10}") int size; @Value("\${limits.daily:1}") int daily;
        Pages(org.springframework.core.env.Environment environment) { environment.getProperty("shop.banner"); }
      }`,
      'demo.Limits': '@Configuration @PropertySource("classpath:limits.properties") class Limits {}',
    }),
  },
};

export const shopTidied = edited(shop, {
  'application.properties': lines(
    'spring.datasource.url=jdbc:h2:tcp://${spring.datasource.host}:2/shop',
    'spring.datasource.host=127.0.0.1',
    'spring.sql.init.mode=never',
    'spring.datasource.hikari.maximumPoolSize=50',
    'server.port=8081',
    'server.error.audit=true',
    'server.tomcat.shop-note=later',
    'spring.servlet.multipart.enabled=false',
    'spring.servlet.multipart.max-file-size=5MB',
    'spring.kafka.client-id=shop',
    'spring.jackson.serialization.indent-output=true',
    'logging.level.demo.Pages=debug',
    'shop.page-size=30',
    'shop.banner=on',
    'shop.also-never-read=1',
    'limits.daily=5',
  ),
  'application.yml': lines(
    'spring.data.redis.host: 127.0.0.2',
    'server.compression.mime-types: [text/html, text/css, text/xml]',
    'shop.page-size: 25',
    'shop.mail: { replyTo: a@shop.invalid, copies: [b, c], headers: { x-shop: 1, "[x.y]": 2 } }',
    '---',
    'spring.config.activate.on-profile: prod',
    'shop.never-read: 1',
  ),
  'limits.properties': undefined,
  ...java({
    'demo.Mail': mail('shop.mail', '@Lazy'),
    'demo.Pages': `@Component class Pages {
      @Value("\${shop.pageSize:10}") int size; @Value("\${limits.daily:1}") int daily;
      @Autowired org.springframework.core.env.Environment environment;
      String onRequest() { return environment.getProperty("shop.banner") + environment.getProperty("server.tomcat.shop-note"); }
    }`,
    'demo.Limits': '@Configuration @ConditionalOnProperty(prefix = "server.error", name = "audit") class Limits {}',
  }),
});

export const shopBroken = edited(
  shop,
  {
    'application.properties':
      shop.files['application.properties'].replace('datasource.url', 'datasource.uri') +
      lines('server.tomcat.threads.mx=50', 'spring.resources.add-mappings=false', 'logging.levle.demo=warn'),
    ...java({
      'demo.Mail': mail('store.mail'),
      'demo.Pages': '@Component class Pages { @Value("${shop.items-per-page:10}") int size; }',
      'demo.Limits': '@Configuration class Limits { @Value("${limits.daily:1}") int daily; }',
    }),
  },
  { dependencies: starters('web', 'jdbc', 'com.h2database:h2') },
);

export const cloud23 = expecting('eu dev', {
  boot: '2.3.12.RELEASE',
  boms: ['org.springframework.cloud:spring-cloud-dependencies:Hoxton.SR12'],
  dependencies: starters('web', 'org.springframework.cloud:spring-cloud-starter'),
  files: {
    'bootstrap.yml': 'shop.region: eu\n',
    'application.properties': lines('spring.resources.add-mappings=false', 'spring.profiles.active=dev'),
    'application.yml': lines('spring.profiles: dev', 'shop.mode: dev', '---', 'shop.mode: plain'),
    ...probe('c.getEnvironment().getProperty("shop.region") + " " + c.getEnvironment().getProperty("shop.mode")'),
  },
});
export const cloud27 = expecting('null plain', {
  ...cloud23,
  boot: '2.7.18',
  boms: ['org.springframework.cloud:spring-cloud-dependencies:2021.0.9'],
});

export const metrics27 = {
  boot: '2.7.18',
  dependencies: starters('web', 'actuator'),
  files: {
    'application.properties': lines(
      'management.metrics.export.simple.step=30s',
      'management.metrics.tags.team=shop',
      'server.max-http-header-size=16KB',
    ),
  },
};
export const metrics32 = { ...metrics27, boot: '3.2.12' };

/** One of each fact, for every line of Boot. */
export function plainService(version) {
  return {
    boot: version,
    args: ['--shop.mode=argument'],
    files: {
      'application.properties': lines(
        'spring.profiles.active=dev',
        `shop.token=${SECRET}`,
        'shop.size=1',
        'shop.mode=file',
        'shop.idle=1',
        'banner.charset=UTF-8',
        // A private key that was pasted without backslashes.
        'shop.pem=-----BEGIN KEY-----',
        `${SECRET}MIIEvQ==`,
      ),
      'application-dev.yml': 'shop:\n  size: 2\n',
      'application-prod.yml': 'shop:\n  replicas: 3\n',
      'logback-spring.xml': LOGBACK,
      ...java({
        'demo.Shop': `@Component class Shop {
          @Value("\${shop.token}") String token; @Value("\${shop.size}") int size; @Value("\${shop.mode}") String mode;
        }`,
      }),
    },
  };
}

export const flyway35 = {
  dependencies: starters('jdbc', 'com.h2database:h2', 'org.flywaydb:flyway-core'),
  files: { 'application.properties': lines('spring.flyway.table=history', 'spring.liquibase.enabled=false') },
};
export const flyway40 = { ...flyway35, boot: '4.0.10' };
