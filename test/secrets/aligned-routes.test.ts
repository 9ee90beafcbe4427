// biome-ignore-all lint/suspicious/noTemplateCurlyInString: These are Spring's placeholders.
import { expect, test } from 'vitest';
import { withAlignedRoutes } from '../../src/model/aligned-routes.ts';
import { checksumOf } from '../../src/model/route-paths.ts';

const route = (path, method = 'hook', maskedPath = undefined) => ({
  method: 'GET',
  kind: 'controller',
  context: '',
  handler: `shop.Web#${method}`,
  path,
  maskedPath,
});
const older = (routes, keys = []) => ({ http: { routes }, settings: { keys } });
const newer = (routes) => ({ http: { routes, hasPlaceholders: true }, settings: { keys: [] } });
const paths = ({ http }) => http.routes.map(({ path }) => path);
const aligned = (base, head) => paths(withAlignedRoutes({ base, head }).base);

const HOOK = route('/hook/${token}', 'hook', `/hook/${checksumOf('sesame')}`);

test("the checksum is the agent's", () => {
  expect(checksumOf('sesame')).toBe('#c0a');
});

test.each(['/hook/sesame', '/hook/other', '/hook/with/slashes'])(
  '%s becomes its placeholder, on either side',
  (path) => {
    expect(aligned(older([route(path)]), newer([HOOK]))).toEqual([HOOK.path]);
    expect(paths(withAlignedRoutes({ base: newer([HOOK]), head: older([route(path)]) }).head)).toEqual([HOOK.path]);
  },
);

test('a placeholder takes one route, and a bare one only that of its handler', () => {
  const base = older([route('/hook/status', 'status'), route('/hook/other'), route('/orders', 'orders')]);
  const head = newer([HOOK, route('/${page}', 'page', '/#0')]);
  expect(aligned(base, head)).toEqual(['/hook/status', HOOK.path, '/orders']);
});

test('a route that is gone keeps its words, and loses what may be a value', () => {
  const gone = ['/v2/sales-report/{id}', '/old/t0k3n', '/old/sesame', '/old/XyZw'].map((path) => route(path, 'old'));
  expect(aligned(older(gone), newer([HOOK]))).toEqual(['/v2/sales-report/{id}', '/old/…', '/old/…', '/old/…']);
  const withItsKey = older([route('/old/letmein', 'old')], [{ key: 'shop.word', inOwnCode: true }]);
  expect(aligned(withItsKey, newer([]))).toEqual(['/old/…']);
});

test('a renamed key, or a literal that moves into a setting, is no change', () => {
  expect(aligned(newer([{ ...HOOK, path: '/hook/${old}' }]), newer([HOOK]))).toEqual([HOOK.path]);
  expect(aligned(newer([route('/hook/sesame')]), newer([HOOK]))).toEqual([HOOK.path]);
  expect(aligned(newer([route('/hook/status')]), newer([HOOK]))).toEqual(['/hook/status']);
});

test('dry boots are aligned profile by profile', () => {
  const dry = (side, profile) => ({ ...side, dry: { profiles: [profile] } });
  const base = { ...older([]), dryProfiles: [dry(older([route('/hook/other')]), 'prod')] };
  const head = { ...newer([]), dryProfiles: [dry(newer([]), 'eu'), dry(newer([HOOK]), 'prod')] };
  expect(paths(withAlignedRoutes({ base, head }).base.dryProfiles[0])).toEqual([HOOK.path]);
});
