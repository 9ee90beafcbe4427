/** Small services before and after a change. `probe` is the request that shows what the change really does. */
import { shop, sources, starters } from './running.ts';

const WEB = ['web.bind.annotation'];

function service(boot, dependencies, classes, more = {}) {
  const { annotations, resources, ...rest } = more;
  const files = { ...shop(annotations), ...sources(classes, WEB), ...resources };
  return { boot, dependencies: starters(...dependencies), files, ...rest };
}

function probe(body = '"ok"') {
  return {
    'shop.Probe': `@RestController public class Probe { public static class Order { public int orderId = 7; }
    @GetMapping("/probe") public Object probe() { return ${body}; } }`,
  };
}

function chain(matcher, more = {}) {
  const access = `@Configuration class Access { @Bean @org.springframework.core.annotation.Order(1)
    org.springframework.security.web.SecurityFilterChain chain(
    org.springframework.security.config.annotation.web.builders.HttpSecurity http) throws Exception {
    return http${matcher}.authorizeHttpRequests(a -> a.anyRequest().authenticated()).httpBasic(b -> {}).build(); } }`;
  return service('3.5.16', ['web', 'security'], { ...probe(), 'shop.Access': access, ...more });
}

function mapper(boot, jackson, type) {
  const json = `@Configuration class Json { @Bean ${jackson}.databind.${type} objectMapper() {
    return ${jackson}.databind.json.JsonMapper.builder()
      .propertyNamingStrategy(${jackson}.databind.PropertyNamingStrategies.SNAKE_CASE).build(); } }`;
  return service(boot, ['web'], { ...probe('new Order()'), 'shop.Json': json });
}

function functions(dependencies, properties = '') {
  const routes = `import org.springframework.web.reactive.function.server.*;
    @Configuration class Routes { @Bean RouterFunction<ServerResponse> orders() {
      return RouterFunctions.route().GET("/probe", r -> ServerResponse.ok().bodyValue("ok")).build(); } }`;
  const resources = properties ? { 'application.properties': properties } : {};
  return service('3.5.16', dependencies, { 'shop.Routes': routes }, { resources });
}

function batch(boot, annotation) {
  const job = boot.startsWith('2')
    ? 'new JobBuilder("j").repository(r).start(new StepBuilder("s").repository(r).transactionManager(t).tasklet(work).build())'
    : 'new JobBuilder("j", r).start(new StepBuilder("s", r).tasklet(work, t).build())';
  const nightly = `import org.springframework.batch.core.*; import org.springframework.batch.core.configuration.annotation.*;
    import org.springframework.batch.core.job.builder.*; import org.springframework.batch.core.step.builder.*;
    @Configuration ${annotation} class Nightly { static boolean ran;
    @Bean Job settle(org.springframework.batch.core.repository.JobRepository r, org.springframework.transaction.PlatformTransactionManager t) {
      org.springframework.batch.core.step.tasklet.Tasklet work = (a, b) -> { ran = true; return null; };
      return ${job}.build(); } }`;
  const classes = { ...probe('"job ran: " + Nightly.ran'), 'shop.Nightly': nightly };
  return service(boot, ['web', 'batch', 'com.h2database:h2'], classes);
}

function prometheus(version, exposed = 'health,prometheus') {
  const resources = { 'application.properties': `management.endpoints.web.exposure.include=${exposed}` };
  const dependencies = ['web', 'actuator', `io.micrometer:micrometer-registry-prometheus:${version}`];
  return service('3.2.12', dependencies, {}, { resources });
}

function views(paths, open) {
  const added = paths.map((path) => `views.addStatusController("${path}", org.springframework.http.HttpStatus.OK);`);
  const pages = `import org.springframework.web.servlet.config.annotation.*;
    @Configuration class Pages implements WebMvcConfigurer {
    public void addViewControllers(ViewControllerRegistry views) { ${added.join(' ')} }
    @Bean org.springframework.security.web.SecurityFilterChain chain(
    org.springframework.security.config.annotation.web.builders.HttpSecurity http) throws Exception {
    return http.authorizeHttpRequests(a -> a.requestMatchers("${open}").permitAll().anyRequest().authenticated())
      .httpBasic(b -> {}).build(); } }`;
  return service('3.5.16', ['web', 'security'], { 'shop.Pages': pages });
}

const OPEN_CHAIN = `@Configuration class Access { @Bean org.springframework.security.web.SecurityFilterChain chain(
  org.springframework.security.config.annotation.web.builders.HttpSecurity http) throws Exception {
  return http.authorizeHttpRequests(a -> a.anyRequest().permitAll()).build(); } }`;

const TOOLS = sources(
  {
    'acme.tools.Console':
      '@RestController public class Console { @GetMapping("/console") public String show() { return "ok"; } }',
    'acme.tools.Audit':
      '@Component public class Audit extends org.springframework.web.filter.CommonsRequestLoggingFilter {}',
  },
  WEB,
);

/** One service with own routes, jobs and filters, and a library whose package it scans. */
function backOffice({ names = ['Orders', 'Reports', 'importer'], more = '', order = 1, annotations, args }) {
  const [controller, reports, runner] = names;
  const filter = (name, at) =>
    `@Component @org.springframework.core.annotation.Order(${at}) class ${name} extends org.springframework.web.filter.CommonsRequestLoggingFilter {}`;
  const classes = {
    [`shop.${controller}`]: `@RestController public class ${controller} { ${more}
      @org.springframework.security.access.prepost.PreAuthorize("hasRole('ADMIN')")
      @GetMapping("/probe") public String probe() { return "ok"; } }`,
    [`shop.${reports}`]: `@Component public class ${reports} { @Scheduled(cron = "0 0 3 * * *") public void nightly() {}
      @Bean CommandLineRunner ${runner}() { return args -> {}; } }`,
    'shop.Access': OPEN_CHAIN,
    'shop.Tenant': filter('Tenant', order),
    'shop.Quota': filter('Quota', 2),
  };
  const libraries = { 'acme-tools-1.0': { files: TOOLS } };
  return service('3.5.16', ['web', 'security'], classes, { annotations, libraries, args });
}

const BOOT_GROUP = '<groupId>org.springframework.boot</groupId>';
const WEB_WITHOUT_TOMCAT = `<dependency>${BOOT_GROUP}<artifactId>spring-boot-starter-web</artifactId><exclusions>
  <exclusion>${BOOT_GROUP}<artifactId>spring-boot-starter-tomcat</artifactId></exclusion></exclusions></dependency>`;

const METHOD_SECURITY = '@org.springframework.security.config.annotation.method.configuration.EnableMethodSecurity';
const SWITCHES = `@EnableScheduling ${METHOD_SECURITY} @ComponentScan({"shop", "acme.tools"})`;

export const services = {
  wholeChain: chain(''),
  narrowChain: chain('.securityMatcher("/admin/**")'),
  lastChain: chain('.securityMatcher("/admin/**")', {
    'shop.Rest': `@Configuration class Rest { @Bean org.springframework.security.web.SecurityFilterChain last(
      org.springframework.security.config.annotation.web.builders.HttpSecurity http) throws Exception {
      return http.authorizeHttpRequests(a -> a.anyRequest().authenticated()).httpBasic(b -> {}).build(); } }`,
  }),
  closedView: views(['/', '/probe'], '/'),
  openView: views(['/', '/probe'], '/*'),
  noViews: views([], '/'),
  unsecured: service('2.7.18', ['web'], probe()),
  secured: service('2.7.18', ['web', 'security'], probe()),
  permitted: service('2.7.18', ['web', 'security'], { ...probe(), 'shop.Access': OPEN_CHAIN }),
  ownMapper: mapper('3.5.16', 'com.fasterxml.jackson', 'ObjectMapper'),
  ignoredMapper: mapper('4.0.10', 'tools.jackson', 'ObjectMapper'),
  jsonMapper: mapper('4.0.10', 'tools.jackson', 'json.JsonMapper'),
  reactive: functions(['webflux']),
  servlet: functions(['webflux', 'web']),
  keptReactive: {
    ...functions(['webflux'], 'spring.main.web-application-type=reactive'),
    pom: { dependencies: WEB_WITHOUT_TOMCAT },
  },
  batch2: batch('2.7.18', '@EnableBatchProcessing'),
  batch3: batch('3.0.13', '@EnableBatchProcessing'),
  batch3Plain: batch('3.0.13', ''),
  prometheus12: prometheus('1.12.6'),
  prometheus13: prometheus('1.13.0'),
  envExposed: prometheus('1.12.6', 'health,prometheus,env'),
  envExcluded: prometheus('1.12.6', 'health,prometheus,env\nmanagement.endpoints.web.exposure.exclude=env'),
  backOffice: backOffice({ annotations: SWITCHES, more: '@GetMapping("/old") public void old() {}' }),
  refactored: backOffice({
    annotations: SWITCHES,
    names: ['OrderController', 'NightlyReports', 'loadPrices'],
    more: '@GetMapping("/new") public void fresh() {}',
  }),
  switchedOff: backOffice({ annotations: '', order: 3, more: '@GetMapping("/old") public void old() {}' }),
  lazy: backOffice({
    annotations: SWITCHES,
    more: '@GetMapping("/old") public void old() {}',
    args: ['--spring.main.lazy-initialization=true'],
  }),
};
