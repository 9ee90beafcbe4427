import { expect, test } from 'vitest';
import { DEFAULT_BOOT } from '../../support/service.ts';
import { servletService } from './full-services.ts';
import { recordAndConfirm } from './recording.ts';

test('routes, access, filters and jobs are recorded as real requests find them', async () => {
  const { http, access } = await recordAndConfirm(servletService(DEFAULT_BOOT));
  expect(http).toMatchObject({ type: 'servlet', server: 'Tomcat', json: { bean: 'jacksonObjectMapper' } });
  expect(access).toMatchObject({
    'GET /public/sales': 'role',
    'GET /public/prices': 'open',
    'GET /unnamed': 'role',
    'GET /fn/stock/{id}': 'closed',
    '/raw/*': 'open',
    'GET /actuator/health': 'open',
    'POST /actuator/loggers/{name}': 'role',
  });
});
