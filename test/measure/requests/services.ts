/** Services with every kind of guard. Whatever must never run for Bootgate's requests writes a line to a file. */
import { shop, sources, starters } from '../../compare/effects/running.ts';

const WEB = ['web.bind.annotation', 'http', 'security.access.prepost', 'security.access.annotation'];

export const TRACE = sources({
  'shop.Trace': `public class Trace { public static String ran(String what) {
    try (java.io.Writer out = new java.io.FileWriter(System.getenv("TRACE"), true)) { out.write(what + "\\n"); }
    catch (java.io.IOException failed) { throw new IllegalStateException(failed); }
    return "ok"; } }`,
});

const FILES = { 'static/site.css': 'a {}', 'static/public/logo.svg': '<svg/>', 'unserved/old.js': '' };

function controllers(type, wrap) {
  const handler = (annotations, name, parameters = '') =>
    `${annotations} public ${type} ${name}(${parameters}) { return ${wrap(`Trace.ran("${name}")`)}; }`;
  return sources(
    {
      'shop.Orders': `@RestController public class Orders { public static class Order { public int amount; }
        ${handler('@GetMapping("/public/orders") @CrossOrigin', 'list')}
        ${handler('@PostMapping("/public/orders")', 'place', '@RequestBody Order order')}
        ${handler('@DeleteMapping("/public/orders/{id}")', 'cancel')}
        ${handler('@GetMapping("/public/codes/{code:[a-z]{3}}")', 'code')}
        ${handler('@GetMapping(value = "/public/search", params = {"q", "kind=sale", "!old"}, headers = "X-Tenant")', 'search')}
        ${handler('@PostMapping(value = "/public/upload", consumes = "multipart/form-data")', 'upload')}
        ${handler('@RequestMapping("/basket")', 'basket')}
        ${handler('@GetMapping("/profile")', 'profile')}
        ${handler('@GetMapping("/admin/users")', 'users')}
        ${handler('@GetMapping("/denied")', 'denied')}
        ${handler('@GetMapping("/public/keyed")', 'keyed')}
        ${handler('@GetMapping("/public/staff")', 'staff')}
        ${handler('@GetMapping("/public/thrown")', 'thrown')}
        ${handler('@GetMapping("/public/forwarded")', 'forwarded')}
        ${handler('@GetMapping("/public/stripped")', 'stripped')}
        ${handler('@GetMapping("/public/outage")', 'outage')} }`,
      'shop.Reports': `@RestController public class Reports {
        ${handler(`@PreAuthorize("hasRole('SALES')") @GetMapping("/public/sales")`, 'sales')}
        ${handler('@PreAuthorize("isAuthenticated()") @GetMapping("/public/mine")', 'mine')}
        ${handler('@GetMapping("/public/prices")', 'prices')} }`,
      'shop.Errors': `@RestControllerAdvice public class Errors {
        @ModelAttribute("common") public String common() { return Trace.ran("model attribute"); }
        @InitBinder public void binder() { Trace.ran("binder"); }
        @ExceptionHandler(IllegalArgumentException.class) @ResponseStatus(HttpStatus.UNAUTHORIZED)
        public String refused() { return Trace.ran("exception handler"); }
        @ExceptionHandler(${type === 'String' ? 'org.springframework.http.converter.HttpMessageNotReadableException' : 'org.springframework.web.server.ServerWebInputException'}.class)
        public String unreadable() { return Trace.ran("exception handler"); } }`,
    },
    WEB,
  );
}

function users(major) {
  return major < 2
    ? ['--security.user.name=clerk', '--security.user.password=clerk', '--endpoints.shutdown.enabled=true']
    : [
        '--spring.security.user.name=clerk',
        '--spring.security.user.password=clerk',
        '--management.endpoints.web.exposure.include=health,shutdown',
        major < 4
          ? '--management.endpoint.shutdown.enabled=true'
          : '--management.endpoint.shutdown.access=unrestricted',
      ];
}

const OPEN = '"/public/**", "/raw/**", "/actuator/**", "/error"';

function servletRules(major) {
  const rules = (matchers) => `.${matchers}(${OPEN}).permitAll().${matchers}(HttpMethod.GET, "/basket").permitAll()
    .${matchers}("/admin/**").hasRole("ADMIN").${matchers}("/denied").denyAll().anyRequest().authenticated()`;
  return major < 3
    ? `@Configuration @EnableGlobalMethodSecurity(prePostEnabled = true) public class Access extends WebSecurityConfigurerAdapter {
      protected void configure(HttpSecurity http) throws Exception { http.csrf().ignoringAntMatchers("/actuator/**").and()
        .httpBasic().and().formLogin().permitAll().and().authorizeRequests()${rules('antMatchers')}; } }`
    : `@Configuration @EnableMethodSecurity public class Access {
      @Bean org.springframework.security.web.SecurityFilterChain chain(HttpSecurity http) throws Exception {
        return http.csrf(c -> c.ignoringRequestMatchers("/actuator/**")).httpBasic(b -> {}).formLogin(f -> f.permitAll())
          .authorizeHttpRequests(a -> a${rules('requestMatchers')}).build(); } }`;
}

export function guardedServletService(boot, more = []) {
  const major = Number.parseInt(boot, 10);
  const api = major < 3 ? 'javax.servlet' : 'jakarta.servlet';
  const guards = `import ${api}.*; import ${api}.http.*; import java.io.IOException;
    @Configuration class Guards ${major < 2 ? 'extends WebMvcConfigurerAdapter' : 'implements WebMvcConfigurer'} {
    static class Keys extends org.springframework.web.filter.OncePerRequestFilter {
      protected void doFilterInternal(HttpServletRequest q, HttpServletResponse r, FilterChain next) throws IOException, ServletException {
        String path = q.getRequestURI();
        if (path.endsWith("/keyed")) r.sendError(401);
        else if (path.endsWith("/forwarded")) q.getRequestDispatcher("/public/prices").forward(q, r);
        else if (path.endsWith("/outage")) throw new java.net.ConnectException();
        else if (path.endsWith("/stripped")) next.doFilter(new HttpServletRequestWrapper(q) { public String getHeader(String name) { return null; } }, r);
        else next.doFilter(q, r); } }
    static class Staff implements HandlerInterceptor {
      public boolean preHandle(HttpServletRequest q, HttpServletResponse r, Object handler) {
        if (q.getRequestURI().endsWith("/thrown")) throw new IllegalArgumentException();
        r.setStatus(401); return false; }
      public void postHandle(HttpServletRequest q, HttpServletResponse r, Object handler, ModelAndView view) {}
      public void afterCompletion(HttpServletRequest q, HttpServletResponse r, Object handler, Exception thrown) {} }
    static class Raw extends GenericServlet { public void service(ServletRequest q, ServletResponse r) { Trace.ran("servlet"); } }
    @Bean Keys keys() { return new Keys(); }
    @Bean ServletRegistrationBean raw() { return new ServletRegistrationBean(new Raw(), "/raw/*"); }
    public void addInterceptors(InterceptorRegistry all) { all.addInterceptor(new Staff()).addPathPatterns("/public/staff", "/public/thrown"); } }`;
  const functions = `@Configuration class Functions { @Bean RouterFunction<ServerResponse> stock() {
    return RouterFunctions.route().DELETE("/public/stock/{id}", request -> ServerResponse.ok().body(Trace.ran("function"))).build(); } }`;
  const configuration = ['method.configuration', 'web.builders', 'web.configuration'];
  return {
    boot,
    dependencies: starters('web', 'security', 'actuator', ...more),
    args: users(major),
    files: {
      ...shop(),
      ...TRACE,
      ...FILES,
      ...controllers('String', (text) => text),
      ...sources({ 'shop.Guards': guards }, ['web.servlet', 'web.servlet.config.annotation', 'boot.web.servlet']),
      ...(boot >= '2.2' && sources({ 'shop.Functions': functions }, ['web.servlet.function'])),
      ...sources({ 'shop.Access': servletRules(major) }, [
        'http',
        ...configuration.map((name) => `security.config.annotation.${name}`),
      ]),
    },
  };
}

export function guardedReactiveService(boot) {
  const major = Number.parseInt(boot, 10);
  const rules = `.pathMatchers(${OPEN}).permitAll().pathMatchers(HttpMethod.GET, "/basket").permitAll()
    .pathMatchers("/admin/**").hasRole("ADMIN").pathMatchers("/denied").denyAll().anyExchange().authenticated()`;
  const chain =
    major < 3
      ? `http.httpBasic().and().authorizeExchange()${rules}.and()`
      : `http.httpBasic(b -> {}).authorizeExchange(a -> a${rules})`;
  const access = `import reactor.core.publisher.Mono; @Configuration @EnableReactiveMethodSecurity class Access {
    @Bean SecurityWebFilterChain chain(ServerHttpSecurity http) { return ${chain}.build(); }
    static class Keys implements WebFilter { public Mono<Void> filter(ServerWebExchange it, WebFilterChain next) {
      String path = it.getRequest().getPath().value();
      if (path.endsWith("/keyed")) { it.getResponse().setStatusCode(HttpStatus.UNAUTHORIZED); return Mono.empty(); }
      if (path.endsWith("/thrown")) return Mono.error(new ResponseStatusException(HttpStatus.UNAUTHORIZED));
      if (path.endsWith("/outage")) return Mono.error(new java.net.ConnectException());
      if (!path.endsWith("/stripped")) return next.filter(it);
      return next.filter(it.mutate().request(request -> request.headers(all -> all.remove("X-Bootgate"))).build()); } }
    @Bean Keys keys() { return new Keys(); }
    @Bean RouterFunction<ServerResponse> stock() { return RouterFunctions.route(RequestPredicates.DELETE("/public/stock/{id}"),
      request -> { Trace.ran("function"); return ServerResponse.ok().build(); }); } }`;
  return {
    boot,
    dependencies: starters('webflux', 'security', 'actuator'),
    args: users(major),
    files: {
      ...shop(),
      ...TRACE,
      ...FILES,
      ...controllers('reactor.core.publisher.Mono<String>', (text) => `reactor.core.publisher.Mono.just(${text})`),
      ...sources({ 'shop.Access': access }, [
        'http',
        'web.server',
        'security.web.server',
        'security.config.web.server',
        'security.config.annotation.method.configuration',
        'web.reactive.function.server',
      ]),
    },
  };
}
