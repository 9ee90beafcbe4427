import { expect } from 'vitest';
import { ANY_METHOD, jobLabel, routeLabel } from '../../../src/model/effects.ts';
import { whileRunning } from './running.ts';

const JSON_BODY = { 'content-type': 'application/json' };

/** Sends every route an anonymous request, and lists those whose recorded access the answer contradicts. */
async function contradictions(send, { http }) {
  const wrong = [];
  for (const route of http.routes.filter(({ path }) => !/dump/.test(path))) {
    for (const method of route.method === ANY_METHOD ? ['GET', 'POST'] : [route.method]) {
      const access = route.accessByMethod?.[method] ?? route.access;
      const { status } = await send(method, route.path.replace(/\{[^}]*\}|\*+/g, '1'), route.context, JSON_BODY);
      const real = status === 401 || status === 403 ? 'closed' : 'open';
      if ((access === 'role' ? 'closed' : access) !== real)
        wrong.push(`${method} ${route.path} is ${access}, but got ${status}`);
    }
  }
  return wrong;
}

/** Checks what every service of `full-services.ts` has, and gives the rest to the test. */
export async function recordAndConfirm(service) {
  const { measurement, log, faults, answer } = await whileRunning(service, contradictions);
  const { http, jobs } = measurement;
  const access = Object.fromEntries(http.routes.map((route) => [routeLabel(route), route.access]));

  expect([...faults, ...(http.gaps ?? []), ...(jobs.gaps ?? [])]).toEqual([]);
  expect(answer).toEqual([]);
  // The log is that of the inventory, which comes before any request.
  expect(log).not.toMatch(/CREATED|ASKED/);
  expect(access).toMatchObject({
    'GET /orders': 'open',
    'GET /orders/{id}': 'open',
    'POST /orders': 'closed',
    'GET /admin/users': 'role',
    'GET /denied': 'role',
    'GET /public/archive': 'open',
    'GET /custom': expect.stringMatching(/open|role/),
    '/public/page': 'open',
    '/admin/page': 'role',
  });
  expect(Object.keys(access).filter((label) => /webjars|favicon|(^| )\/\*\*$/.test(label))).toEqual([]);
  expect(http.routes.find(({ path }) => path === '/basket')).toMatchObject({
    method: ANY_METHOD,
    handler: 'shop.Orders#basket',
    bean: 'orders',
    access: 'open',
    accessByMethod: { POST: 'closed' },
  });
  expect(http.routes.find(({ endpoint }) => endpoint === 'loggers')).toMatchObject({ context: 'management' });
  expect(http.security).toBe(true);
  const filters = http.filters.filter(({ context }) => context === '').map(({ bean }) => bean);
  expect(filters.filter((bean) => /^(audit|off)$|Security.*Chain/.test(bean))).toEqual([
    'audit',
    expect.stringMatching(/Security/),
  ]);
  expect(jobs.started.filter((job) => job.class.startsWith('shop.')).map((job) => [job.kind, jobLabel(job)])).toEqual([
    ['runner', 'importer'],
    ['lifecycle', 'poller'],
    ['scheduled', 'shop.Work#nightly'],
    ['scheduled', 'shop.Work#weekly'],
  ]);
  return { http, access };
}
