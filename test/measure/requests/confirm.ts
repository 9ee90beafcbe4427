import { expect } from 'vitest';
import { routeLabel } from '../../../src/model/effects.ts';
import { whileRunning } from '../../compare/effects/running.ts';

const CLERK = { authorization: `Basic ${btoa('clerk:clerk')}` };
const GUESSED_MARK = { 'x-bootgate': `${'0'.repeat(32)} 1 user` };

/** Checks what the services of `services.ts` have in common, and holds it against requests without the mark. */
export async function askAndConfirm(service) {
  const { measurement, faults, ran, ranInAll, answer, mark } = await whileRunning(service, async (send) => ({
    open: (await send('GET', '/public/prices', '', GUESSED_MARK)).status,
    guessed: (await send('GET', '/profile', '', GUESSED_MARK)).status,
    anyUser: (await send('GET', '/profile', '', CLERK)).status,
    role: (await send('GET', '/admin/users', '', CLERK)).status,
    method: (await send('GET', '/public/sales', '', CLERK)).status,
  }));
  const { http } = measurement;
  const routes = Object.fromEntries(http.routes.map((route) => [routeLabel(route), route]));
  const facts = Object.fromEntries(http.requests.facts.map(({ about, answer }) => [about, answer]));

  expect([...faults, ...(http.gaps ?? [])]).toEqual([]);
  expect(ran).toBe('');
  expect(ranInAll).toMatch(/prices[\s\S]*profile/);
  expect(answer).toEqual({ open: 200, guessed: expect.toBeOneOf([302, 401]), anyUser: 200, role: 403, method: 403 });
  expect(JSON.stringify(measurement)).not.toContain(mark);
  expect(routes).toMatchObject({
    'GET /public/orders': { access: 'open' },
    'POST /public/orders': { access: 'open', csrf: true },
    'DELETE /public/orders/{id}': { access: 'open', csrf: true },
    'GET /public/codes/{code:[a-z]{3}}': { access: 'open' },
    'GET /public/search': { access: 'open' },
    'POST /public/upload': { access: 'open' },
    'GET /public/stripped': { access: 'open' },
    '/basket': { access: 'open', accessByMethod: { POST: 'closed' } },
    'GET /profile': { access: 'closed', anyUser: true, decidedBy: 'rule' },
    'GET /admin/users': { access: 'role', decidedBy: 'rule' },
    'GET /denied': { access: 'role' },
    'GET /public/mine': { access: 'closed', anyUser: true, decidedBy: 'annotation' },
    'GET /public/sales': { access: 'role', decidedBy: 'annotation' },
    'GET /public/keyed': { access: 'closed', status: 401, guard: expect.stringMatching(/\$Keys$/) },
    'GET /public/thrown': { access: 'closed' },
    'GET /public/outage': { access: 'unknown', unanswered: 'error' },
  });
  expect(http.requests.files).toMatchObject([
    { file: 'static/site.css', path: '/site.css', access: 'closed' },
    { file: 'static/public/logo.svg', path: '/public/logo.svg', access: 'open' },
    { file: 'unserved/old.js' },
  ]);
  expect(facts).toMatchObject({
    headers: expect.stringContaining('x-frame-options'),
    'bad-body': 'shop.Errors#unreadable',
    'unknown-path': '',
  });
  return { http, routes, facts };
}
