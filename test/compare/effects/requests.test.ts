import { describe, expect, test } from 'vitest';
import { judged } from './judged.ts';
import { recorded } from './recorded.ts';

const routeAt = ({ http }, path) => http.routes.find((route) => route.path === path);
const set = (path, answer) => (side) => Object.assign(routeAt(side, path), { authorities: undefined, ...answer });
const said = ({ alarms }) => alarms.map(({ level, title }) => `${level}: ${title}`);
const edited = (edit) => said(judged(recorded('asked'), recorded('asked', edit)));

describe('against a baseline that worked access out from the rules', () => {
  test('the same service is quiet, though its own guards and roles now show', () => {
    const [base, head] = [recorded('older'), recorded('asked')];
    const accesses = (path) => [base, head].map((side) => routeAt(side, path).access);
    expect([accesses('/public/staff'), accesses('/public/sales')]).toEqual([
      ['open', 'closed'],
      ['closed', 'role'],
    ]);
    const { alarms, notChecked } = judged(base, head);
    expect(alarms).toEqual([]);
    expect(notChecked).toContainEqual(expect.stringMatching(/roles.*which the baseline lacks/));
  });

  test('a route that Spring Security opens still warns, unless the service signs everybody in', () => {
    const base = recorded('older', set('/admin/users', { access: 'closed', decidedBy: 'rule' }));
    const opened = (more) => said(judged(base, recorded('asked', set('/admin/users', { access: 'open', ...more }))));
    expect(opened()).toEqual(['warn: GET /admin/users is now open to anyone.']);
    expect(opened({ signedInByService: true })).toEqual([]);
  });
});

test('a role is dropped only when a signed-in user was seen to get through', () => {
  expect(edited(set('/admin/users', { access: 'closed' }))).toEqual([]);
  expect(edited(set('/admin/users', { access: 'closed', anyUser: true }))).toEqual([
    'warn: GET /admin/users is now open to anyone who is signed in. The check looked for ROLE_ADMIN.',
  ]);
});

test('a route without an answer raises nothing, and is listed with its reason', () => {
  const head = recorded('asked', set('/profile', { access: 'unknown', unanswered: 'timeout' }));
  const { alarms, notChecked } = judged(recorded('asked'), head);
  expect(alarms).toEqual([]);
  expect(notChecked).toContain('who may reach GET /profile (a filter or interceptor did not answer in time)');
});

test.each([
  ['shutdown', 'fail'],
  ['health', 'warn'],
])('the endpoint %s that opens or is newly exposed is a %s', (endpoint, level) => {
  const closed = recorded('asked', set(`/actuator/${endpoint}`, { access: 'closed' }));
  const hidden = recorded('asked', ({ http }) => {
    http.routes = http.routes.filter((route) => route.endpoint !== endpoint);
  });
  expect([closed, hidden].map((base) => judged(base, recorded('asked')).alarms)).toMatchObject([
    [{ kind: 'route-opened', level }],
    [{ kind: 'endpoint-exposed', level }],
  ]);
});

test('a static file that now needs a user warns, and one that was deleted does not', () => {
  expect(edited(({ http }) => Object.assign(http.requests.files[1], { access: 'closed' }))).toEqual([
    'warn: GET /public/logo.svg now refuses anonymous requests.',
  ]);
  expect(edited(({ http }) => http.requests.files.splice(1, 1))).toEqual([]);
});

test('another default content type warns', () => {
  const asXml = ({ http }) => {
    http.requests.facts.find(({ about }) => about === 'content-type').answer = 'application/xml';
  };
  expect(edited(asXml)).toEqual([
    expect.stringMatching(/^warn: .* now written as application\/xml, not application\/json/),
  ]);
});

test.each([
  ['GET /admin/users', 'role', undefined],
  ['GET /admin/users', 'closed', undefined],
  ['GET /public/staff', 'closed', undefined],
  ['GET /admin/users', 'open', /^fail: .* but it is closed to anonymous requests/],
  ['GET /profile', 'role', /^fail: .* but it is open to anyone who is signed in/],
  ['GET /public/prices', 'role', /^fail: .* but it is open to anyone\.$/],
  ['GET /public/staff', 'role', /^warn: .* cannot tell which signed-in users may reach/],
])('expecting %s to be %s', (route, access, finding) => {
  const result = said(judged(undefined, recorded('asked'), { expect: [{ route, access }] }));
  expect(result).toEqual(finding ? [expect.stringMatching(finding)] : []);
});
