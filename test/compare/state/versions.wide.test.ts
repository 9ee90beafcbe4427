/** The direct observations on each generation of Boot, and the printed fix. */
import { expect, test } from 'vitest';
import { judge } from '../../../src/gate/judge.ts';
import { measureService } from '../../../src/gate/measure-service.ts';
import { readMeasurement } from '../../../src/measure/store.ts';
import { launchOf } from '../../../src/model/launch.ts';
import { defaultPolicy } from '../../../src/model/policy.ts';
import { plain } from '../../../src/model/text.ts';
import { buildService } from '../../support/service.ts';
import { SHOPS, sources } from './services.ts';
import { fixtureOf } from './shops.ts';

async function measure(spec, ...serviceArgs: string[]) {
  const javaArgs = ['-XX:TieredStopAtLevel=1', '--add-opens=java.base/java.lang=ALL-UNNAMED'];
  const launch = launchOf(
    { jar: await buildService(spec) },
    { javaArgs, serviceArgs: ['--server.port=0', ...serviceArgs] },
  );
  return measureService(launch, { runs: 1 });
}

const SECURITY = 'org.springframework.security';

test.each([
  ['1.5.22.RELEASE', 'web'],
  ['2.7.18', 'webflux'],
  ['3.5.16', 'web'],
  ['4.0.10', 'web'],
])('Boot %s with %s', async (boot, stack) => {
  const isOld = Number.parseInt(boot, 10) < 3;
  const enable = isOld ? 'EnableGlobalMethodSecurity(prePostEnabled = true)' : 'EnableMethodSecurity';
  const retry = boot.startsWith('4')
    ? 'org.springframework.resilience.annotation'
    : 'org.springframework.retry.annotation';
  const asking = {
    Transactional: '@Transactional',
    Cacheable: '@Cacheable("c")',
    Async: '@Async',
    PreAuthorize: `@${SECURITY}.access.prepost.PreAuthorize("denyAll()")`,
    Retryable: `@${retry}.Retryable`,
  };
  const methods = Object.entries(asking).map(
    ([name, code]) => `${code} public void with${name}() {} ${code} public final void final${name}() {}`,
  );
  const { state, failure } = await measure({
    boot,
    dependencies: [
      ...[stack, 'jdbc', 'security'].map((name) => `spring-boot-starter-${name}`),
      'com.h2database:h2',
      ...(boot.startsWith('4') ? [] : ['org.springframework.retry:spring-retry', 'spring-boot-starter-aop']),
    ],
    files: sources({
      'demo.Features': `@Configuration @EnableCaching @EnableAsync @EnableScheduling
        @${retry}.${boot.startsWith('4') ? 'EnableResilientMethods' : 'EnableRetry'}
        @${SECURITY}.config.annotation.method.configuration.${enable} class Features {
          @Bean org.springframework.cache.CacheManager caches() { return new org.springframework.cache.concurrent.ConcurrentMapCacheManager(); } }`,
      'demo.Ledger': `@Service public class Ledger { ${methods.join('\n')} }`,
      'demo.Jobs': '@Service public class Jobs { @Scheduled(fixedRate = 600000) public void close() {} }',
    }),
  });

  expect(failure?.sensitive).toBeUndefined();
  expect(state.gaps).toBeUndefined();
  expect(Object.fromEntries(state.advice.map(({ method, obstacle }) => [method, obstacle ?? 'applies']))).toEqual(
    Object.fromEntries(
      Object.keys(asking).flatMap((name) => [
        [`with${name}()`, 'applies'],
        [`final${name}()`, 'final'],
      ]),
    ),
  );
  expect(JSON.parse(state.json)).toMatchObject({ orderId: 7, coupon: null, status: 'ON_HOLD', items: [] });
  expect(state.logging).toMatch(/LogbackLoggingSystem$/);
  expect(state.executors.scheduled.threads).toBe(1);
  expect(state.executors.async).toMatchObject(
    boot.startsWith('1') ? { class: expect.stringMatching(/SimpleAsync/) } : { threads: 8 },
  );
  expect(state.beans.find(({ name }) => name === 'transactionManager').facts.dataSource).toBe('bean:dataSource');
});

test("the printed fix for a starter's side effect clears the finding", async () => {
  const base = await readMeasurement(fixtureOf('base'));
  const altered = (head) =>
    judge({ base, head, policy: defaultPolicy }).findings.filter(({ kind }) => kind === 'bean-altered');
  const [finding] = altered(await readMeasurement(fixtureOf('nullsDropped')));
  const [setting] = /spring\.autoconfigure\.exclude=[\w.]+\w/.exec(plain(finding.fix));
  expect(altered(await measure(SHOPS.nullsDropped, `--${setting}`))).toEqual([]);
});
