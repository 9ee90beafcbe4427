import { expect, test } from 'vitest';
import { DEFAULT_BOOT } from '../../support/service.ts';
import { askAndConfirm } from './confirm.ts';
import { guardedServletService } from './services.ts';

test('every route is asked, and no handler, servlet or endpoint runs', async () => {
  const { routes, facts } = await askAndConfirm(guardedServletService(DEFAULT_BOOT));
  expect(routes).toMatchObject({
    'GET /admin/users': { authorities: ['ROLE_ADMIN'], chain: 'chain' },
    'GET /public/sales': { authorities: ['ROLE_SALES'] },
    'GET /public/staff': { access: 'closed', decidedBy: 'interceptor', guard: 'shop.Guards$Staff' },
    'GET /public/forwarded': { access: 'closed', decidedBy: 'filter' },
    'DELETE /public/stock/{id}': { access: 'open' },
    'POST /actuator/shutdown': { access: 'open' },
    '/raw/*': { access: 'open' },
  });
  expect(facts).toMatchObject({ 'trailing-slash': 'refused', 'content-type': 'application/json' });
});
