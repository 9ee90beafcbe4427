import { once } from 'node:events';
import { type AddressInfo, createServer } from 'node:net';
import { expect, onTestFinished } from 'vitest';
import { renderedOnGitHub } from '../../support/fake-github/markdown.ts';
import { buildService } from '../../support/service.ts';
import { BASELINE, expectExit, type Stories, subjectsAt } from '../project.ts';

const SHARED_CACHE = `package acme.cache;
import org.springframework.context.annotation.*;
@Configuration(proxyBeanMethods = false) @Profile("prod")
public class SharedCacheSetup {
  public static class SharedCacheManager extends org.springframework.cache.support.SimpleCacheManager {}
  @Bean SharedCacheManager cacheManager() { return new SharedCacheManager(); }
}`;

/** Runs on H2, and under `prod` on PostgreSQL with a library's cache, for as long as it scans that library. */
async function built(scanned: boolean) {
  const jar = await buildService({
    dependencies: ['spring-boot-starter-jdbc', 'com.h2database:h2', 'org.postgresql:postgresql'],
    libraries: { 'acme-cache-1.0': { files: { 'acme/cache/SharedCacheSetup.java': SHARED_CACHE } } },
    files: {
      'demo/Caching.java': `package demo;
import org.springframework.context.annotation.*;
@Configuration(proxyBeanMethods = false) @org.springframework.cache.annotation.EnableCaching
${scanned ? '@ComponentScan("acme.cache")' : ''}
public class Caching {}`,
      'schema.sql': 'create table item (id int);',
      'application-prod.properties': `spring.datasource.url=jdbc:postgresql://127.0.0.1:\${DB_PORT}/shop
spring.datasource.password=\${DB_PASSWORD}
spring.sql.init.mode=always`,
    },
  });
  return { 'target/shop-1.0.jar': jar };
}

/** No database answers at production's address. This only counts who tries. */
async function absentDatabase() {
  const seen = { connections: 0 };
  const server = createServer((socket) => {
    seen.connections++;
    socket.destroy();
  });
  await once(server.listen(0, '127.0.0.1'), 'listening');
  onTestFinished(() => void server.close());
  return { seen, env: `DB_PORT=${(server.address() as AddressInfo).port}` };
}

export function dryStories({ more }: Stories): void {
  more('a `cacheManager` that is swapped under `prod` only fails, while the timed boot runs on H2', async (project) => {
    const { hub, check } = project;
    const { seen, env } = await absentDatabase();
    const inputs = { env, 'dry-profiles': 'prod, eu\n' };
    const push = hub.pushRun();
    expectExit(await check(push, [], { built: await built(true), with: inputs }), 0);
    expect(hub.artifactsOf(push, BASELINE)).toHaveLength(1);

    const pull = hub.openPull();
    const step = await check(hub.pullRun(pull), [], { built: await built(false), with: inputs });
    expectExit(step, 1);
    expect(step.result.findings.filter(({ level }) => level === 'fail')).toMatchObject([
      { kind: 'bean-replaced', subject: 'cacheManager', profiles: ['prod,eu'] },
    ]);
    expect(step.outputs['delta-ms']).toMatch(/^-?\d+$/);
    expect(pull.comments).toHaveLength(1);
    expect(renderedOnGitHub(pull.comments[0].body).unfolded).toMatch(/❌.*cacheManager[\s\S]*prod,eu/);
    expect(seen.connections).toBe(0);
  });

  more('`dry` checks a service that needs a database, and judges no time', async ({ hub, check }) => {
    const { seen, env } = await absentDatabase();
    const inputs = { env, dry: 'true', profiles: 'prod' };
    expectExit(await check(hub.pushRun(), [], { built: await built(true), with: inputs }), 0);

    const step = await check(hub.pullRun(hub.openPull()), [], { built: await built(false), with: inputs });
    expectExit(step, 1);
    expect(subjectsAt('fail', step)).toEqual(['cacheManager']);
    expect([step.result.dry, step.outputs.compared, step.outputs['delta-ms']]).toEqual([true, 'true', '']);
    expect(seen.connections).toBe(0);
  });
}
