/** Services that hold every kind of route, rule and job that their version of Boot has. */
import { shop, sources, starters } from './running.ts';

const WEB = ['web.bind.annotation', 'http', 'security.access.prepost'];

const CONTROLLERS = sources(
  {
    'shop.Orders': `@RestController public class Orders {
      @GetMapping({"/orders", "/orders/{id}"}) public String list() { return "ok"; }
      @PostMapping("/orders") public String place() { return "ok"; }
      @RequestMapping("/basket") public String basket() { return "ok"; }
      @GetMapping("/admin/users") public String users() { return "ok"; }
      @GetMapping("/denied") public String denied() { return "ok"; }
      @GetMapping("/custom") public String custom() { return "ok"; }
      @GetMapping("/unnamed") public String unnamed() { return "ok"; } }`,
    'shop.Archive': `@RestController @Lazy public class Archive {
      public Archive() { System.out.println("CREATED archive"); }
      @GetMapping("/public/archive") public String all() { return "ok"; } }`,
  },
  WEB,
);

const REPORTS = sources(
  {
    'shop.Reports': `@RestController public class Reports {
      @PreAuthorize("hasRole('ADMIN')") @GetMapping("/public/sales") public String sales() { return "ok"; }
      @GetMapping("/public/prices") public String prices() { return "ok"; } }`,
  },
  WEB,
);

const JOBS = sources({
  'shop.Work': `@Configuration @EnableScheduling public class Work {
    @Bean CommandLineRunner importer() { return args -> {}; }
    @Scheduled(cron = "0 0 3 * * *") public void nightly() {}
    @Scheduled(cron = "\${never:0 0 4 * * *}") public void weekly() {} }`,
  'shop.Poller': `@Component public class Poller implements org.springframework.context.SmartLifecycle {
    public void start() {} public void stop() {} public void stop(Runnable done) { done.run(); }
    public boolean isRunning() { return false; } public boolean isAutoStartup() { return true; }
    public int getPhase() { return 0; } }`,
});

function pages(stack, handler) {
  return sources({
    'shop.Pages': `import org.springframework.web.${stack}.handler.SimpleUrlHandlerMapping;
    @Configuration class Pages { @Bean SimpleUrlHandlerMapping pageMapping() { ${handler}
      java.util.Map<String, Object> urls = new java.util.HashMap<>(); urls.put("/public/page", page); urls.put("/admin/page", page);
      SimpleUrlHandlerMapping mapping = new SimpleUrlHandlerMapping(); mapping.setUrlMap(urls); mapping.setOrder(1); return mapping; } }`,
  });
}

const ASKED = 'System.out.println("ASKED the service")';

function adapterRules(endpoints) {
  return `@Configuration @EnableGlobalMethodSecurity(prePostEnabled = true)
    public class Access extends WebSecurityConfigurerAdapter {
    public void configure(org.springframework.security.config.annotation.web.builders.WebSecurity web) {
      web.ignoring().antMatchers("/raw/**"); }
    protected void configure(HttpSecurity http) throws Exception {
      http.csrf().disable().httpBasic().and().authorizeRequests()${endpoints}
        .mvcMatchers("/public/**").permitAll().antMatchers(HttpMethod.GET, "/orders/**", "/basket").permitAll()
        .regexMatchers("/admin/.*").access("hasRole('ADMIN') and isAuthenticated()").antMatchers("/denied").denyAll()
        .antMatchers("/custom").access("@environment.containsProperty('open')")
        .antMatchers("/orders", "/basket", "/fn/**").authenticated(); } }`;
}

function chainRules(endpoints) {
  return `@Configuration @EnableMethodSecurity public class Access {
    @Bean WebSecurityCustomizer raw() { return web -> web.ignoring().requestMatchers("/raw/**"); }
    @Bean org.springframework.security.web.SecurityFilterChain chain(HttpSecurity http) throws Exception {
      return http.csrf(c -> c.disable()).httpBasic(b -> {}).authorizeHttpRequests(a -> a${endpoints}
        .requestMatchers("/public/**").permitAll().requestMatchers(HttpMethod.GET, "/orders/**", "/basket").permitAll()
        .requestMatchers("/admin/**").hasRole("ADMIN").requestMatchers("/denied").denyAll()
        .requestMatchers("/custom").access((user, request) -> { ${ASKED}; return null; })
        .requestMatchers("/orders", "/basket", "/fn/**").authenticated()).build(); } }`;
}

function management(major) {
  const prefix = major < 2 ? 'management' : 'management.server';
  return [
    `--${prefix}.port=MANAGEMENT_PORT`,
    `--${prefix}.address=127.0.0.1`,
    '--management.endpoints.web.exposure.include=health,loggers',
  ];
}

export function servletService(boot) {
  const major = Number.parseInt(boot, 10);
  const api = major < 3 ? 'javax.servlet' : 'jakarta.servlet';
  const matchers = `org.springframework.boot.${major < 4 ? 'actuate.autoconfigure.security.servlet' : 'security.autoconfigure.actuate.web.servlet'}`;
  const endpoints = major < 2 ? '' : `.requestMatchers(${matchers}.EndpointRequest.to("health")).permitAll()`;
  const configuration = ['method.configuration', 'web.builders', 'web.configuration'];
  const functions = `import org.springframework.web.servlet.function.*;
    @Configuration class Functions { @Bean RouterFunction<ServerResponse> stock() { return RouterFunctions.route()
      .path("/fn", nested -> nested.GET("/stock/{id}", request -> ServerResponse.ok().body("ok"))).build(); } }`;
  return {
    boot,
    dependencies: starters('web', 'security', 'actuator'),
    args: management(major),
    files: {
      ...shop(),
      ...CONTROLLERS,
      ...REPORTS,
      ...JOBS,
      ...pages('servlet', 'org.springframework.web.HttpRequestHandler page = (request, response) -> {};'),
      ...(boot >= '2.2' && sources({ 'shop.Functions': functions })),
      ...sources({ 'shop.Access': major < 3 ? adapterRules(endpoints) : chainRules(endpoints) }, [
        'http',
        ...configuration.map((name) => `security.config.annotation.${name}`),
      ]),
      ...sources(
        {
          'shop.Plumbing': `import ${api}.http.*; @Configuration class Plumbing {
            static class Audit extends org.springframework.web.filter.CharacterEncodingFilter {}
            static class Raw extends HttpServlet { protected void service(HttpServletRequest q, HttpServletResponse r) {} }
            @Bean FilterRegistrationBean audit() { FilterRegistrationBean it = new FilterRegistrationBean(new Audit()); it.setOrder(-200); return it; }
            @Bean FilterRegistrationBean off() { FilterRegistrationBean it = new FilterRegistrationBean(new Audit()); it.setEnabled(false); return it; }
            @Bean ServletRegistrationBean rawServlet() { return new ServletRegistrationBean(new Raw(), "/raw/*"); } }`,
        },
        ['boot.web.servlet'],
      ),
    },
  };
}

export function reactiveService(boot) {
  const major = Number.parseInt(boot, 10);
  const matchers = `org.springframework.boot.${major < 4 ? 'actuate.autoconfigure.security.reactive' : 'security.autoconfigure.actuate.web.reactive'}`;
  const rules = `.matchers(${matchers}.EndpointRequest.to("health")).permitAll()
    .pathMatchers("/public/**").permitAll().pathMatchers(HttpMethod.GET, "/orders/**", "/basket").permitAll()
    .pathMatchers("/admin/**").hasRole("ADMIN").pathMatchers("/denied").denyAll()
    .pathMatchers("/custom").access((user, request) -> { ${ASKED}; return reactor.core.publisher.Mono.empty(); })
    .pathMatchers("/orders", "/basket", "/fn/**").authenticated()`;
  const chain =
    major < 3
      ? `http.csrf().disable().httpBasic().and().authorizeExchange()${rules}.and()`
      : `http.csrf(c -> c.disable()).httpBasic(b -> {}).authorizeExchange(a -> a${rules})`;
  return {
    boot,
    dependencies: starters('webflux', 'security', 'actuator'),
    args: management(major),
    files: {
      ...shop(),
      ...CONTROLLERS,
      ...JOBS,
      ...pages('reactive', 'org.springframework.web.server.WebHandler page = it -> it.getResponse().setComplete();'),
      ...sources(
        {
          'shop.Access': `@Configuration class Access {
            @Bean SecurityWebFilterChain chain(ServerHttpSecurity http) { return ${chain}.build(); }
            @Bean @org.springframework.core.annotation.Order(-200) org.springframework.web.server.WebFilter audit() { return (exchange, next) -> next.filter(exchange); }
            @Bean RouterFunction<ServerResponse> stock() { return RouterFunctions.nest(RequestPredicates.path("/fn"),
              RouterFunctions.route(RequestPredicates.GET("/stock/{id}"), request -> ServerResponse.ok().build())); } }`,
        },
        ['http', 'security.web.server', 'security.config.web.server', 'web.reactive.function.server'],
      ),
    },
  };
}

/** Its listeners try `brokerPort` on loopback, where nothing speaks their protocols. */
export function listeningService(boot, brokerPort) {
  return {
    boot,
    dependencies: starters('amqp', 'activemq', 'org.springframework.kafka:spring-kafka'),
    args: [
      `--spring.kafka.bootstrap-servers=127.0.0.1:${brokerPort}`,
      `--spring.rabbitmq.addresses=127.0.0.1:${brokerPort}`,
      `--spring.activemq.broker-url=tcp://127.0.0.1:${brokerPort}`,
    ],
    files: {
      ...shop(),
      ...sources(
        {
          'shop.Inbox': `@Component public class Inbox {
            @KafkaListener(topics = "orders", groupId = "shop") public void order(String message) {}
            @KafkaListener(topics = "old", groupId = "shop", autoStartup = "false") public void paused(String message) {}
            @RabbitListener(queues = "payments") public void payment(String message) {}
            @JmsListener(destination = "mail") public void mail(String message) {} }`,
        },
        ['kafka.annotation', 'amqp.rabbit.annotation', 'jms.annotation'],
      ),
    },
  };
}
