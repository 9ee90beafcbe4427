import { expect, test } from 'vitest';
import { parsePolicy } from '../../../src/gate/policy/parse.ts';
import { judged } from './judged.ts';
import { recorded } from './recorded.ts';

function check(entry, head = recorded('3.5.16')) {
  const { all } = judged(undefined, head, parsePolicy(`expect:\n  - { ${entry} }`, '.bootgate.yml'));
  return all.map(({ level, title, why }) => `${level}: ${title} ${why}`.trim());
}

test.each([
  'route: GET /actuator/health',
  'route: get /orders',
  'route: "GET /orders/{number}", access: open',
  'route: POST /orders, access: closed',
  'route: POST /basket, access: closed',
  'route: /admin/*, access: closed',
])('%s holds', (entry) => {
  expect(check(entry)).toEqual([]);
});

test.each([
  [
    'route: GET /order',
    /^fail: The policy expects a route GET \/order, and there is none\. The nearest is GET \/orders\./,
  ],
  ['route: DELETE /orders', /^fail: .* there is none/],
  ['route: /nothing/*, access: closed', /^fail: .* there is none/],
  ['route: GET /basket, access: closed', /^fail: .* but \/basket is open to anyone/],
  [
    'route: /public/*, access: closed',
    /^fail: .* but GET \/public\/archive and GET \/public\/prices are open to anyone/,
  ],
  ['route: GET /denied, access: open', /^fail: .* but it is closed to anonymous requests/],
  ['route: GET /custom, access: closed', /^warn: .* was not checked: Bootgate cannot tell who may reach GET \/custom/],
])('%s does not', (entry, said) => {
  expect(check(entry)).toEqual([expect.stringMatching(said)]);
});

test('without Spring Security no route is closed', () => {
  expect(check('route: GET /probe, access: closed', recorded('reactive'))).toEqual([
    expect.stringContaining('Spring Security does not filter the requests'),
  ]);
});

test('a boot without routes warns that nothing was checked', () => {
  const head = recorded('3.5.16', (boot) => delete boot.http.routes);
  expect(check('route: /orders', head)).toEqual([expect.stringMatching(/^warn: .* no routes were recorded/)]);
});

test.each([
  ['route: orders', /must be a path/],
  ['route: /orders, access: shut', /Valid here: closed, open, role/],
  ['access: closed', /"route" \(with "access"\)/],
])('%s is refused', (entry, error) => {
  expect(() => check(entry)).toThrow(error);
});
