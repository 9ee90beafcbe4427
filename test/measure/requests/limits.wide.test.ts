/** What must end as "Not checked:", and never as an answer or as a handler that ran. */
import { execFileSync } from 'node:child_process';
import { mkdtempSync, readFileSync, rmSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { expect, onTestFinished, test } from 'vitest';
import { bootOnce } from '../../../src/measure/boot.ts';
import { launchOf } from '../../../src/model/launch.ts';
import { shop, sources, starters, whileRunning } from '../../compare/effects/running.ts';
import { buildService } from '../../support/service.ts';
import { TRACE } from './services.ts';

const PATHS = ['/a', '/b', '/c', '/d', '/e', '/slow'];

function filtered(body, { dependencies = [], classes = {}, args = [], files = {} } = {}) {
  const own = {
    'shop.Pages': `@RestController public class Pages {
      @GetMapping({${PATHS.map((path) => `"${path}"`)}}) public String page() { return Trace.ran("page"); } }`,
    'shop.Guard': `import jakarta.servlet.*; import jakarta.servlet.http.*; @Component public class Guard extends HttpFilter {
      final java.util.concurrent.atomic.AtomicInteger seen = new java.util.concurrent.atomic.AtomicInteger();
      protected void doFilter(HttpServletRequest q, HttpServletResponse r, FilterChain next) throws java.io.IOException, ServletException {
        ${body} next.doFilter(q, r); } }`,
  };
  const all = { ...shop(), ...TRACE, ...files, ...sources({ ...own, ...classes }, ['web.bind.annotation']) };
  return { dependencies: starters('web', ...dependencies), args, files: all };
}

async function answersOf(service) {
  const { measurement, ran } = await whileRunning(service);
  expect(ran).toBe('');
  const routes = measurement.http.routes.filter(({ path }) => PATHS.includes(path));
  return routes.map(({ access, unanswered }) => unanswered ?? access);
}

function scratch() {
  const folder = mkdtempSync(join(tmpdir(), 'bootgate-requests-'));
  onTestFinished(() => rmSync(folder, { recursive: true }));
  return folder;
}

test('a filter that hangs costs only its own route', async () => {
  const hangs =
    'if (q.getRequestURI().equals("/slow")) java.util.concurrent.locks.LockSupport.parkNanos(60_000_000_000L);';
  const service = filtered(hangs, { args: ['--server.shutdown=immediate'] });
  expect(await answersOf(service)).toEqual(['open', 'open', 'open', 'open', 'open', 'timeout']);
});

test.each([429, 403])('a rate limiter that answers %i closes no route', async (status) => {
  const answers = await answersOf(filtered(`if (seen.incrementAndGet() > 3) { r.setStatus(${status}); return; }`));
  expect(answers.filter((answer) => answer !== 'unsteady' && answer !== 'error')).toEqual([]);
  expect(answers).toHaveLength(PATHS.length);
});

test('Jersey as a filter serves no request', async () => {
  const classes = {
    'shop.Rest': `@Component public class Rest extends org.glassfish.jersey.server.ResourceConfig { Rest() { register(A.class); }
      @jakarta.ws.rs.Path("/a") public static class A { @jakarta.ws.rs.GET public String get() { return Trace.ran("resource"); } } }`,
  };
  const service = filtered('', { dependencies: ['jersey'], classes, args: ['--spring.jersey.type=filter'] });
  expect(new Set(await answersOf(service))).toEqual(new Set(['elsewhere']));
});

test('a service is asked over TLS, below its context path and its servlet path', async () => {
  const store = join(scratch(), 'keys.p12');
  const pair = '-genkeypair -keyalg EC -dname CN=shop.example -storepass changeit -keystore';
  execFileSync('keytool', [...pair.split(' '), store], { stdio: 'ignore' });
  const args = [
    `--server.ssl.key-store=${store}`,
    '--server.ssl.key-store-password=changeit',
    '--server.servlet.context-path=/shop',
    '--spring.mvc.servlet.path=/web',
  ];
  expect(new Set(await answersOf(filtered('', { args })))).toEqual(new Set(['open']));
});

test('with requests turned off no filter runs, and the measurement says why access is missing', async () => {
  const [jar, trace] = [await buildService(filtered('Trace.ran("filter");')), join(scratch(), 'trace')];
  const boot = (noRequests) =>
    bootOnce(launchOf({ jar }, { serviceArgs: ['--server.port=0'], env: { TRACE: trace }, noRequests }));
  const { http } = await boot(true);
  expect(http.gaps).toEqual([{ part: 'access', reason: 'requests were turned off' }]);
  expect(http.routes.filter(({ access }) => access)).toEqual([]);
  expect(() => readFileSync(trace)).toThrow(/ENOENT/);
  await boot(false);
  expect(readFileSync(trace, 'utf8')).toMatch(/^(filter\n)+$/);
});
