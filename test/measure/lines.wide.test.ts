/** One service for each line of Boot, on a JDK of its time. Its three boots are shared by all of the line's tests. */
import { beforeAll, describe, expect, test } from 'vitest';
import { judge } from '../../src/gate/judge.ts';
import { dryBoot } from '../../src/measure/dry.ts';
import { routeLabel } from '../../src/model/effects.ts';
import { defaultPolicy } from '../../src/model/policy.ts';
import { plain } from '../../src/model/text.ts';
import { shop, sources, starters } from '../compare/effects/running.ts';
import { condaTool } from '../support/conda.ts';
import { buildService } from '../support/service.ts';
import { requireTool } from '../support/tools.ts';
import { beanOf, bootHealthy, keysOf, quickly, REFRESH_STEPS, spanOf } from './scenarios.ts';

const LINES = [
  ['1.5.22.RELEASE', 8],
  ['2.0.9.RELEASE', 8],
  ['2.1.18.RELEASE', 11],
  ['2.3.12.RELEASE', 11],
  ['2.7.18', 8],
  ['3.0.13', 17],
  ['3.2.12', 21],
  ['3.5.16', 21],
  ['4.0.10', 17],
  ['4.2.0', 25],
];

const placeholder = (key) => `\${${key}}`;

function accessRules(major) {
  const rules = (matchers) => `.${matchers}("/public/**", "/error").permitAll()
    .${matchers}("/admin/**").hasRole("ADMIN").anyRequest().authenticated()`;
  return major < 3
    ? `@Configuration public class Access extends WebSecurityConfigurerAdapter {
      protected void configure(HttpSecurity http) throws Exception { http.httpBasic().and().authorizeRequests()${rules('antMatchers')}; } }`
    : `@Configuration public class Access { @Bean org.springframework.security.web.SecurityFilterChain chain(HttpSecurity http)
      throws Exception { return http.httpBasic(b -> {}).authorizeHttpRequests(a -> a${rules('requestMatchers')}).build(); } }`;
}

function buildShop(boot) {
  const classes = {
    'shop.Orders': `@RestController public class Orders { @Value("${placeholder('shop.currency')}") String currency;
      @GetMapping("/public/prices") public String prices() { return currency; }
      @GetMapping("/profile") public String profile() { return ""; }
      @GetMapping("/admin/users") public String users() { return ""; } }`,
    'shop.Jobs': '@Service public class Jobs { @Scheduled(fixedRate = 600000) public void close() {} }',
    'shop.Access': accessRules(Number.parseInt(boot, 10)),
  };
  const security = ['web.builders', 'web.configuration'].map((name) => `security.config.annotation.${name}`);
  const cacheSetup = `@Configuration public class CacheSetup { @Bean public org.springframework.cache.CacheManager cacheManager() {
    return new org.springframework.cache.concurrent.ConcurrentMapCacheManager("prices"); } }`;
  const features = '@EnableScheduling @org.springframework.cache.annotation.EnableCaching';
  return buildService({
    boot,
    dependencies: starters('web', 'security', 'cache'),
    libraries: { 'acme-cache-1.0': { files: sources({ 'acme.cache.CacheSetup': cacheSetup }) } },
    files: {
      ...shop(`${features} @ComponentScan("${placeholder('scanned')}")`),
      ...sources(classes, ['web.bind.annotation', 'beans.factory.annotation', ...security]),
      'application.properties': 'server.port=0\nserver.address=127.0.0.1\nscanned=shop,acme.cache',
      'application-dev.properties': 'shop.currency=EUR',
    },
  });
}

describe.each(LINES)('Boot %s on JDK %i', (boot, jdk) => {
  let launch;
  let base;

  beforeAll(async () => {
    const context = { skip: (reason) => expect.fail(reason) };
    const java = await (jdk === 17 || jdk === 25 ? requireTool : condaTool)(`jdk${jdk}`, context);
    launch = quickly(await buildShop(boot), { java, profiles: ['dev'] });
    base = await bootHealthy(launch, { state: true });
  });

  test('its phases, scans and beans are timed', () => {
    expect(base.wiring.bootVersion).toBe(boot);
    expect(base.environment.javaVersion).toMatch(new RegExp(`^(1\\.)?${jdk}\\b`));
    const phases = ['jvm', 'run', 'refreshContext', ...REFRESH_STEPS].map((name) => `phase:${name}`);
    expect(keysOf(base)).toEqual(expect.arrayContaining(phases));
    expect(spanOf(base, 'scan:acme.cache').scan).toMatchObject({ found: 1, askedBy: 'shop.App' });
    expect(spanOf(base, 'bean:orders').bytes).toBeGreaterThan(0);
  });

  test('its routes are asked what a request meets', () => {
    expect(base.http.gaps).toBeUndefined();
    expect(Object.fromEntries(base.http.routes.map((route) => [routeLabel(route), route.access]))).toMatchObject({
      'GET /public/prices': 'open',
      'GET /profile': 'closed',
      'GET /admin/users': 'role',
    });
  });

  test('what its beans hold is read', () => {
    expect(base.state.gaps).toBeUndefined();
    expect(base.state.beans.find(({ name }) => name === 'cacheManager').facts).toMatchObject({
      storeByValue: 'flag:false',
    });
    expect(JSON.parse(base.state.json)).toMatchObject({ orderId: 7, coupon: null });
    expect(base.state.executors.scheduled.threads).toBe(1);
  });

  test("a package that is no longer scanned fails for Boot's cacheManager, and for nothing else", async () => {
    const head = await bootHealthy({ ...launch, serviceArgs: ['--scanned=shop'] });
    expect(beanOf(head, 'cacheManager').origin.owner).toBe('auto-configuration');
    const failing = judge({ base, head, policy: defaultPolicy }).findings.filter(({ level }) => level === 'fail');
    expect(failing).toMatchObject([{ kind: 'bean-replaced', subject: 'cacheManager' }]);
    expect(plain(failing[0].why)).toContain('acme.cache is no longer scanned');
  });

  test('a dry boot finds the key that production lacks', async () => {
    const { dry, failure } = await dryBoot({ ...launch, profiles: ['prod'] });
    expect(failure).toBeUndefined();
    expect(dry.configuration).toMatchObject([{ fault: 'unresolved', name: 'shop.currency' }]);
    expect(dry.created.map(({ name }) => name)).not.toContain('orders');
  });
});
