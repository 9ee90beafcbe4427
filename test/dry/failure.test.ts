import { expect, test } from 'vitest';
import { blockedFailure, refusalsInLog } from '../../src/measure/dry-failure.ts';

const refusal = { action: 'connect', host: 'vault', port: 8200, by: 'shop.Secrets' };
const REFUSED = 'java.net.SocketException: A dry boot does not connect to vault port 8200, as shop.Secrets tried.';
const OVERRIDE = 'org.springframework.beans.factory.support.BeanDefinitionOverrideException';

const failed = (exceptionClass: string, stack: string) => ({
  failure: { reason: 'exception', cause: '', fix: '', exceptionClass, sensitive: { analysis: '', stack, log: stack } },
});

test.each([
  ['the refusal', failed('java.net.SocketException', REFUSED), [refusal], 'tried to connect to vault:8200'],
  ['a client that hides it', failed('acme.NoSecrets', 'No secrets'), [refusal], 'tried to connect to vault:8200'],
  ['a condition', failed('X', "Could not resolve placeholder 'api.key' in value"), [], 'value of api.key'],
  ['a placeholder that does not parse', failed('X', 'For input string: "$' + '{PORT}"'), [], 'value of PORT'],
  ['a command that sets profiles', { wiring: { profiles: ['ci'] } }, [], 'ran with ci in place of prod'],
])('a failure from %s says nothing against the service', (_, measurement, refused, cause) => {
  expect(blockedFailure(measurement, refused, ['prod'])?.cause).toContain(cause);
});

test("a clash of definitions is the service's fault, also after a refusal that the boot survived", () => {
  expect(blockedFailure(failed(OVERRIDE, 'Invalid bean definition'), [refusal], [])).toBeUndefined();
});

test('a refusal in main is read from the log', () => {
  expect(refusalsInLog(failed('', REFUSED).failure)).toEqual([refusal]);
});
