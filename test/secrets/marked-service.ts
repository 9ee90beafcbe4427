/**
 * A service in which every property, variable and argument holds a marker. Whoever makes Bootgate record something
 * new adds a setting here that reaches it: `mark('name')` is all that the search needs.
 */
import { shop, sources, starters } from '../compare/effects/running.ts';
import { buildService, DEFAULT_BOOT } from '../support/service.ts';

/** For a setting that must be a number. */
const NUMBER = '471147114';

/** Any case, since Spring and Bootgate both change the case of names. */
export const MARKER = new RegExp(`zq7[a-z]*|${NUMBER}`, 'gi');

export function mark(name: string): string {
  return `zq7${name}`;
}

const PROPERTIES = {
  'spring.application.name': mark('application'),
  'server.address': '127.0.0.1',
  'server.servlet.context-path': `/${mark('context')}`,
  'spring.mvc.static-path-pattern': `/${mark('static')}/**`,
  'server.error.path': `/${mark('error')}`,
  'management.endpoints.web.base-path': `/${mark('actuator')}`,
  'management.endpoints.web.exposure.include': 'health,info',
  'management.endpoints.web.path-mapping.info': mark('info'),
  'spring.config.import': `optional:file:${mark('import')}/more.properties`,
  'spring.security.user.password': mark('password'),
  'shop.hook-token': mark('hook'),
  'shop.prefix': `/${mark('prefix')}/${mark('deeper')}`,
  'shop.expression': mark('expression'),
  'shop.added-prefix': `/${mark('added')}`,
  'shop.function': `\${SHOP_PART}-${mark('function')}`,
  'shop.short': mark(''),
  'shop.view': mark('view'),
  'shop.servlet': `/${mark('servlet')}/*`,
  'shop.threads': `${mark('thread')}-`,
  'shop.mode': mark('condition'),
  'shop.cron': '0 7 7 7 7 *',
  'shop.rules': `file:${mark('rules')}.json`,
  'shop.client.key': mark('bound'),
  'shop.limit': NUMBER,
  'spring.jackson.date-format': `'${mark('date')} ${NUMBER}' yyyy`,
  'shop.unread': mark('unread'),
  'shop.open': `${mark('open')}-\${shop.absent}`,
};

export const ENV = { SHOP_PART: mark('part'), SHOP_VARIABLE: mark('variable'), RAW_TOKEN: mark('raw') };
export const JAVA_ARGS = [`-Dshop.system=${mark('system')}`, `-XX:HeapDumpPath=1${mark('dump')}`];
export const SERVICE_ARGS = ['--server.port=0', `--shop.argument=${mark('argument')}`, mark('plain')];

const STAYS = {
  'shop.Hooks': `@RestController public class Hooks {
    @GetMapping("/hook/\${shop.hook-token}") public String hook() { return "ok"; }
    @GetMapping({"/by/\${shop.variable}/{id}", "/by/\${shop.system}", "/by/\${shop.argument}.json"}) public String by() { return "ok"; }
    @GetMapping("/spel/#{environment['shop.expression']}") public String spel() { return "ok"; }
    @GetMapping("/\${shop.unset:fallback}") public String fallback() { return "ok"; } }`,
  'shop.Orders': `@RestController @RequestMapping("\${shop.prefix}") public class Orders {
    @GetMapping("/orders") public String list() { return "ok"; } }`,
  'shop.Stock': '@RestController public class Stock { @GetMapping("/stock") public String list() { return "ok"; } }',
  'shop.Web': `import org.springframework.web.servlet.config.annotation.*; import org.springframework.web.servlet.function.*;
    @Configuration public class Web implements WebMvcConfigurer {
    @Autowired org.springframework.core.env.Environment env;
    public void configurePathMatch(PathMatchConfigurer paths) { paths.addPathPrefix(env.getProperty("shop.added-prefix"), Stock.class::equals); }
    public void addViewControllers(ViewControllerRegistry views) { views.addRedirectViewController("/view/" + env.getProperty("shop.view"), "/to/" + env.getProperty("shop.view")); }
    @Bean RouterFunction<ServerResponse> functions(@Value("\${shop.function}") String path, @Value("\${shop.short}") String pin) {
      HandlerFunction<ServerResponse> ok = request -> ServerResponse.ok().build();
      return RouterFunctions.route().GET("/fn/" + path, ok).GET("/pin/" + pin, ok).GET("/raw/" + System.getenv("RAW_TOKEN"), ok).build(); }
    static class Raw extends jakarta.servlet.http.HttpServlet {}
    @Bean org.springframework.boot.web.servlet.ServletRegistrationBean<Raw> raw(@Value("\${shop.servlet}") String path) {
      return new org.springframework.boot.web.servlet.ServletRegistrationBean<>(new Raw(), path); } }`,
  'shop.Limits': `@org.springframework.stereotype.Component public class Limits {
    @Value("\${shop.limit}") int maxAttempts; @Value("\${shop.limit}") Long timeout; @Value("\${shop.limit}") Object maxValue;
    @Value("\${shop.limit}") java.time.Duration ttl; @Value("\${shop.limit}") org.springframework.util.unit.DataSize maxSize;
    @Value("\${shop.limit}") java.util.List<Integer> limits; @Value("\${shop.limit}") java.util.Optional<Long> minSize;
    @Value("\${shop.mode}") char[] letters; @Value("#{{'\${shop.mode}': true}}") java.util.Map<String, Boolean> byName; }`,
  'shop.Work': `import org.springframework.boot.context.properties.*; import org.springframework.boot.autoconfigure.condition.*;
    @Configuration @EnableScheduling public class Work {
    public static class Client { String key; public void setKey(String key) { this.key = key; } public String getKey() { return key; } }
    @Bean @ConfigurationProperties("shop.client") Client client() { return new Client(); }
    @Bean @ConditionalOnProperty(name = "shop.mode", havingValue = "other") Object byProperty() { return 1; }
    @Bean @ConditionalOnExpression("'\${shop.mode}' != ''") Object byExpression(@Value("\${shop.rules}") org.springframework.core.io.Resource rules) { return rules; }
    @Scheduled(cron = "\${shop.cron}") public void yearly() {}
    @Bean @Lazy Object late() { return 2; }
    @Bean CommandLineRunner warm(org.springframework.context.ApplicationContext context, @Value("\${shop.threads}") String prefix) {
      return args -> { Thread thread = new Thread(() -> context.getBean("late"), prefix + 1); thread.start(); thread.join(); }; } }`,
};

/** What the pull request deletes. */
const GOES = {
  'shop.Legacy': `@RestController public class Legacy {
    @GetMapping("/legacy/\${shop.mode}") public String old() { return "ok"; } }`,
};

/** The pull request opens every route and deletes one, so that the reports have reason to name them. */
export function markedService(side: 'base' | 'head', boot = DEFAULT_BOOT): Promise<string> {
  const access = `@Configuration class Access { @Bean org.springframework.security.web.SecurityFilterChain chain(
    org.springframework.security.config.annotation.web.builders.HttpSecurity http) throws Exception {
    return http.authorizeHttpRequests(a -> a.anyRequest().${side === 'base' ? 'authenticated' : 'permitAll'}())
      .httpBasic(b -> {}).build(); } }`;
  const classes = { ...STAYS, ...(side === 'base' && GOES), 'shop.Access': access };
  return buildService({
    boot,
    dependencies: starters('web', 'security', 'actuator'),
    files: {
      ...shop(),
      ...sources(classes, ['web.bind.annotation', 'beans.factory.annotation']),
      'static/site.css': 'a {}',
      'application.properties': Object.entries(PROPERTIES)
        .map(([key, value]) => `${key}=${value}\n`)
        .join(''),
    },
  });
}
