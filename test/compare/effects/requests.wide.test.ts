/** Changes that only a request shows. Each is confirmed by a request without the mark, and each fix is applied. */
import { expect, test } from 'vitest';
import { judged } from './judged.ts';
import { shop, sources, starters, whileRunning } from './running.ts';

const PACKAGES = ['web.bind.annotation', 'http'];
const CLERK = { authorization: `Basic ${btoa('clerk:clerk')}` };
const has = (text) => expect.stringContaining(text);

function service(classes, { dependencies = ['web'], files, args = [], ...more } = {}) {
  const user = ['--spring.security.user.name=clerk', '--spring.security.user.password=clerk'];
  const all = { ...shop(), ...sources(classes, PACKAGES), ...files };
  return { dependencies: starters(...dependencies), files: all, args: [...user, ...args], ...more };
}

/** The real statuses of a request to each service, and the findings of each against the first. */
async function compare([method, path, headers], ...services) {
  const runs = [];
  for (const each of services) runs.push(await whileRunning(each, (send) => send(method, path, '', headers)));
  const [base, ...heads] = runs.map(({ measurement }) => measurement);
  const alarms = heads.map((head) => judged(base, head).alarms);
  return { statuses: runs.map(({ answer }) => answer.status), alarms };
}

function pages(...paths) {
  const handlers = paths.map((path, at) => `@GetMapping(${path}) public String page${at}() { return "page"; }`);
  return { 'shop.Pages': `@RestController public class Pages { ${handlers.join(' ')} }` };
}

function secured(rules, { enable = '', more = '', classes = {}, ...options } = {}) {
  const access = `import org.springframework.security.config.annotation.web.builders.HttpSecurity;
    import org.springframework.security.config.annotation.method.configuration.EnableMethodSecurity;
    @Configuration ${enable} class Access { @Bean org.springframework.security.web.SecurityFilterChain chain(HttpSecurity http) throws Exception {
      return http.authorizeHttpRequests(a -> a${rules}).httpBasic(b -> {})${more}.build(); } }`;
  return service({ 'shop.Access': access, ...classes }, { dependencies: ['web', 'security'], ...options });
}

test('a role that is dropped or replaced warns, and so do a CSRF check and a header that go', async () => {
  const classes = {
    ...pages('"/admin/users"', '"/admin/keys"', '"/reports"', '"/home"'),
    'shop.Forms': '@RestController public class Forms { @PostMapping("/forms") public String post() { return "ok"; } }',
  };
  const rules = (admin, reports) =>
    `.requestMatchers("/admin/**").${admin}.requestMatchers("/reports").hasRole("${reports}").anyRequest().authenticated()`;
  const more = '.csrf(c -> c.disable()).headers(h -> h.frameOptions(f -> f.disable()))';
  const before = secured(rules('hasRole("ADMIN")', 'ADMIN'), { classes });
  const after = secured(rules('authenticated()', 'USER'), { classes, more });
  expect(await compare(['GET', '/admin/users', CLERK], before, after)).toMatchObject({
    statuses: [403, 200],
    alarms: [
      [
        {
          kind: 'role-dropped',
          level: 'warn',
          title: has('GET /admin/keys and GET /admin/users are now open to anyone who is signed in.'),
          fix: has('hasRole("ADMIN") in Access#chain'),
        },
        { kind: 'role-changed', title: has('now looks for ROLE_USER, not ROLE_ADMIN') },
        { kind: 'csrf-changed', title: 'POST /forms no longer needs a CSRF token.' },
        { kind: 'response-changed', title: has('no longer carry X-Frame-Options') },
      ],
    ],
  });
});

test("narrowing one's own interceptor warns, and so do a new origin and a folder that is no longer served", async () => {
  const web = (pattern, more) => ({
    ...pages('"/about"', '"/staff/list"', '"/staff/pay/list"'),
    'shop.Web': `import org.springframework.web.servlet.config.annotation.*; import jakarta.servlet.http.*;
      @Configuration class Web implements WebMvcConfigurer { ${more} public void addInterceptors(InterceptorRegistry all) {
        all.addInterceptor(new org.springframework.web.servlet.HandlerInterceptor() {
          public boolean preHandle(HttpServletRequest q, HttpServletResponse r, Object handler) { r.setStatus(401); return false; }
        }).addPathPatterns("${pattern}"); } }`,
  });
  const files = { 'assets/site.css': 'a {}' };
  const serves = `public void addResourceHandlers(ResourceHandlerRegistry all) { all.addResourceHandler("/assets/**").addResourceLocations("classpath:/assets/"); }`;
  const allows = 'public void addCorsMappings(CorsRegistry all) { all.addMapping("/**"); }';
  const [before, after] = [service(web('/staff/**', serves), { files }), service(web('/staff/*', allows), { files })];
  expect(await compare(['GET', '/staff/pay/list'], before, after)).toMatchObject({
    statuses: [401, 200],
    alarms: [
      [
        {
          kind: 'route-opened',
          subject: 'GET /staff/pay/list',
          why: has('interceptor in Web refused the request with status 401'),
        },
        { title: has('GET /about can now be read by a page of any other origin') },
        { title: has('/assets/site.css is no longer served') },
      ],
    ],
  });
});

test('dropping securedEnabled says that @Secured is no longer applied', async () => {
  const classes = {
    'shop.Reports': `@RestController @org.springframework.security.access.prepost.PreAuthorize("permitAll()") public class Reports {
      @org.springframework.security.access.annotation.Secured("ROLE_ADMIN") @GetMapping("/reports") public String all() { return "ok"; } }`,
  };
  const [before, after] = ['(securedEnabled = true)', ''].map((option) =>
    secured('.anyRequest().permitAll()', { classes, enable: `@EnableMethodSecurity${option}` }),
  );
  expect(await compare(['GET', '/reports'], before, after)).toMatchObject({
    statuses: [401, 200],
    alarms: [
      [
        {
          kind: 'route-opened',
          subject: 'GET /reports',
          why: has('so @Secured is no longer applied'),
          fix: has('securedEnabled = true'),
        },
      ],
    ],
  });
});

test("a gateway's edited path warns, nothing is forwarded, and no token is stored", async () => {
  const gateway = (path) =>
    service(
      {},
      {
        boot: '3.4.1',
        dependencies: ['org.springframework.cloud:spring-cloud-starter-gateway:4.2.0'],
        files: {
          'application.yml': `token: hunter2hunter2
spring.cloud.compatibility-verifier.enabled: false
spring.cloud.gateway.routes:
  - { id: vets, uri: "forward:/pong", predicates: ["Path=${path}"] }
  - { uri: "forward:/pong", predicates: ["Path=/hook/\${token},/bootgate/**"] }`,
          ...sources(
            {
              'shop.Pong':
                '@RestController class Pong { @RequestMapping("/pong") String pong() throws Exception { new java.io.FileWriter(System.getenv("TRACE")).append("ran").close(); return "ok"; } }',
            },
            PACKAGES,
          ),
        },
      },
    );
  const ask = (send) => send('GET', '/api/vet/1');
  const [base, head] = [
    await whileRunning(gateway('/api/vet/**'), ask),
    await whileRunning(gateway('/api/vets/**'), ask),
  ];
  expect([base.answer.status, head.answer.status, base.ran, base.ranInAll]).toEqual([200, 404, '', 'ran']);
  expect(base.measurement.http.gateway).toEqual([
    { id: 'vets', path: '/api/vet/**' },
    { path: ['/hook/$', '{token}'].join('') },
    { path: '/bootgate/**' },
  ]);
  expect(judged(base.measurement, head.measurement).alarms).toMatchObject([
    { kind: 'gateway-route-lost', level: 'warn', subject: '/api/vet/**', why: has('vets now takes /api/vets/**') },
  ]);
});

test('Boot 3 drops the trailing slash, until both paths are mapped', async () => {
  const at = (boot, path) => service(pages(path), { boot });
  const services = [at('2.7.18', '"/orders"'), at('3.0.13', '"/orders"'), at('3.0.13', '{"/orders", "/orders/"}')];
  expect(await compare(['GET', '/orders/'], ...services)).toMatchObject({
    statuses: [200, 404, 200],
    alarms: [[{ level: 'warn', subject: 'GET /orders/', fix: has('{"/orders", "/orders/"}') }], []],
  });
});

test("Boot 3.2's exception handler outranks the service's own, until that is ordered", async () => {
  const at = (boot, order = '') => {
    const classes = {
      'shop.Orders': `@RestController public class Orders { record Order(int amount) {}
        @PostMapping("/orders") String place(@RequestBody Order order) { return "accepted"; } }`,
      'shop.Errors': `import org.springframework.core.*; import org.springframework.core.annotation.Order;
        @RestControllerAdvice ${order} class Errors { @ResponseStatus(HttpStatus.UNPROCESSABLE_ENTITY)
        @ExceptionHandler(org.springframework.http.converter.HttpMessageNotReadableException.class) String unreadable() { return "SHOP-17"; } }`,
    };
    return service(classes, { boot, files: { 'application.properties': 'spring.mvc.problemdetails.enabled=true' } });
  };
  const fix = '@Order(Ordered.HIGHEST_PRECEDENCE)';
  const request = ['POST', '/orders', { 'content-type': 'application/json' }];
  const { statuses, alarms } = await compare(request, at('3.1.6'), at('3.2.12'), at('3.2.12', fix));
  expect(statuses).toEqual([422, 400, 422]);
  expect(alarms).toMatchObject([
    [{ level: 'warn', title: expect.stringMatching(/ProblemDetailsExceptionHandler.*, not Errors#/), fix: has(fix) }],
    [],
  ]);
});
