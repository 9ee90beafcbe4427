import { expect, test } from 'vitest';
import { DEFAULT_BOOT } from '../../support/service.ts';
import { askAndConfirm } from './confirm.ts';
import { guardedReactiveService, guardedServletService } from './services.ts';

test.each([
  ['1.5.22.RELEASE', 'served'],
  ['2.0.9.RELEASE', 'served'],
  ['2.7.18', 'served'],
  ['3.2.12', 'refused'],
  ['4.2.0', 'refused'],
])('a servlet service on Boot %s is asked, and nothing runs', async (boot, slash) => {
  const { routes, facts } = await askAndConfirm(guardedServletService(boot));
  expect(routes).toMatchObject({
    'GET /admin/users': { authorities: ['ROLE_ADMIN'] },
    'GET /public/sales': { authorities: ['ROLE_SALES'] },
    'GET /public/staff': { access: 'closed', guard: 'shop.Guards$Staff' },
    '/raw/*': { access: 'open' },
  });
  expect(facts).toMatchObject({ 'trailing-slash': slash, 'content-type': 'application/json' });
});

test.each(['2.0.9.RELEASE', '2.7.18', DEFAULT_BOOT, '4.2.0'])(
  'a reactive service on Boot %s is asked, and nothing runs',
  async (boot) => {
    const { routes } = await askAndConfirm(guardedReactiveService(boot));
    expect(routes).toMatchObject({
      'DELETE /public/stock/{id}': { access: 'open' },
      'POST /actuator/shutdown': { access: 'open' },
    });
  },
);

test.each(['Jetty', 'Undertow'])('a service on %s is asked, and nothing runs', async (server) => {
  const service = guardedServletService(DEFAULT_BOOT, [server.toLowerCase()]);
  const factory = `org.springframework.boot.web.embedded.${server.toLowerCase()}.${server}ServletWebServerFactory`;
  const choice = `package shop; @org.springframework.stereotype.Component class Server extends ${factory} {}`;
  const { http } = await askAndConfirm({ ...service, files: { ...service.files, 'shop/Server.java': choice } });
  expect(http.server).toBe(server);
});
