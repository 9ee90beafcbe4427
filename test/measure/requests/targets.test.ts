import { expect, test } from 'vitest';
import { callFor, samplePath } from '../../../src/measure/requests/targets.ts';
import { answerOf } from '../../../src/measure/requests/visit.ts';

test.each([
  ['/orders/{id}/lines/*', '/orders/1/lines/1'],
  ['/files/{*rest}', '/files/1'],
  ['/years/{year:\\d{4}}', '/years/1111'],
  ['/{kind:cats|dogs}/{name:[a-z]+}.json', '/cats/a.json'],
  ['/{id:\\p{Alnum}++}', '/1'],
])('%s is asked as %s', (pattern, path) => expect(samplePath(pattern)).toBe(path));

test('a request has what its mapping asks for, and nothing that it forbids', () => {
  const server = { contextPath: '/shop', dispatcherPath: '/web', basePaths: [] };
  const target = {
    path: '/größe',
    params: ['q', 'kind=a b', '!old', 'x!=1'],
    headers: ['X-Tenant=7'],
    consumes: ['text/csv'],
  };
  expect(callFor(server, { kind: 'controller' }, target, 'POST')).toMatchObject({
    url: '/shop/web/gr%C3%B6%C3%9Fe?q=1&kind=a+b',
    headers: { 'X-Tenant': '7', 'content-type': 'text/csv' },
  });
});

const rule = { guard: 'org.springframework.security.web.access.intercept.AuthorizationFilter', guardKind: 'filter' };
const own = { guard: 'shop.Guard', guardKind: 'filter' };

test.each([
  ['an error in the body of a 200', { ...own, status: 200 }, 'closed'],
  ['a redirect to a login page', { ...own, status: 302 }, 'closed'],
  ['an exception', { ...own, status: 500, thrown: ['shop.NotSignedIn'] }, 'closed'],
  ['a 401 by a filter without a name', { status: 401 }, 'closed'],
  ['a redirect to HTTPS', { ...own, status: 302, wantsTls: true }, 'unknown'],
  ['a 429', { ...own, status: 429 }, 'unknown'],
  ['an exception that stands for a 429', { ...own, status: 200, thrown: ['shop.Busy'], thrownStatus: 429 }, 'unknown'],
  ['a database that is down', { ...own, status: 500, thrown: ['shop.Failed', 'java.sql.SQLException'] }, 'unknown'],
  ["Spring Security's logout", { ...own, guard: 'org.springframework.security.LogoutFilter', status: 302 }, 'unknown'],
  ['an entry point that throws its own exception', { ...rule, status: 200, thrown: ['shop.NoToken'] }, 'closed'],
  [
    'a rule that fails on the made-up user',
    { ...rule, signedIn: true, thrown: ['java.lang.ClassCastException'] },
    'unknown',
  ],
  ['a 404', { status: 404 }, 'unknown'],
])('whether it is a refusal: %s', (_, visit, access) => expect(answerOf(visit, () => true).access).toBe(access));
